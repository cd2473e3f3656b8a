"""What the full model needs to evaluate a scheme, and the damage by segment and choice."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.pattern import fallen_trees, repair_hours
from windfirm.planning.choices import Choices
from windfirm.study.beaufort import GALE, LEVELS, STORM
from windfirm.study.exposure import Exposure
from windfirm.study.scheme import trees_after
from windfirm.study.settings import ModelSettings
from windfirm.study.species import Species
from windfirm.traffic.model import TrafficModel


@dataclass(frozen=True, eq=False)
class Model:
    settings: ModelSettings
    species: Species
    trees: Floats  # [segment, species], as planted
    exposure: Exposure
    traffic: TrafficModel

    def repair_hours(self, scheme: Ints, storms: Ints) -> Floats:
        """[storm, segment] under a scheme; 0 where the segment stays open."""
        fallen = fallen_trees(self.exposure.select(storms), self.species, trees_after(self.trees, scheme))
        return repair_hours(fallen, self.settings)


def loss_by_choice(model: Model, choices: Choices) -> Floats:
    """[segment, choice]: the segment's mean loss per storm."""
    exposure, species = model.exposure, model.species
    mean_share = np.zeros((len(model.trees), len(LEVELS)))
    np.add.at(mean_share, (exposure.segment, exposure.level), exposure.share / exposure.storm_count)
    # Gales are added last, so that where they are empty they change no digit.
    falls = [np.einsum("el,kl->ek", mean_share[:, at], species.blowdown[:, at]) for at in (STORM, GALE)]
    per_tree = sum(falls) * (species.price + species.removal_fee)
    return np.column_stack(
        [(trees_after(model.trees, scheme) * per_tree).sum(axis=1) for scheme in _uniform(choices)]
    )


def hours_by_choice(model: Model, choices: Choices, storms: Ints) -> Floats:
    """[segment, choice, storm]: hours to reopen the segment; 0 where it stays open."""
    return np.ascontiguousarray(
        np.stack([model.repair_hours(scheme, storms).T for scheme in _uniform(choices)], axis=1)
    )


def _uniform(choices: Choices) -> list[Ints]:
    """For each choice, the scheme in which every segment takes it."""
    return [np.full(len(choices.trees), species) for species in choices.species]
