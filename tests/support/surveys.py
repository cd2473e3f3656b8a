"""Surveys simulated from known curves."""

from dataclasses import replace

import numpy as np

from windfirm.damage.pattern import fallen_trees
from windfirm.damage.stand import stand_of
from windfirm.study.species import lognormal_blowdown


def simulated_survey(study, exposure, curves, seed=0):
    """CSV text. `curves` gives each species' true (median, dispersion)."""
    truth = replace(study.species, blowdown=np.array([lognormal_blowdown(*curve) for curve in curves]))
    expected, trees = fallen_trees(exposure, stand_of(replace(study, species=truth))), study.trees.sum(axis=1)
    rng, lines = np.random.default_rng(seed), ["storm,segment,standing,fallen"]
    for storm, segment in np.argwhere(expected > 0):
        standing = round(trees[segment])
        fallen = rng.binomial(standing, expected[storm, segment] / trees[segment])
        lines.append(f"{exposure.storm_ids[storm]},{study.network.segment_ids[segment]},{standing},{fallen}")
    return "\n".join(lines) + "\n"
