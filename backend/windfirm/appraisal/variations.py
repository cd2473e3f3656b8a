"""The assumptions that the sensitivity chart varies, one at a time."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from windfirm.arrays import Floats, Ints
from windfirm.study.scheme import KEEP
from windfirm.study.section import Section
from windfirm.study.species import Species
from windfirm.study.study import Study

# A low and a high multiplier. Those of fragility scale the wind that the trees feel.
MULTIPLIERS = {
    "fragility": (0.9, 1.1),
    "new_tree_fragility": (0.9, 1.1),
    "curve_spread": (0.9, 1.3),  # the range of format 2's fit, up to what the surveys alone give
    "prices": (0.75, 1.25),
    "blocking_share": (0.5, 1.5),
    "repair_rate": (0.5, 2.0),
    "value_of_time": (0.5, 1.5),
    "value_per_trip": (0.5, 1.5),
    "discount_rate": (0.5, 1.5),
}
_USUAL_DISPERSION = 0.3  # for a species given by its probabilities
_PIVOT = ndtri(0.1)  # curves turn about the wind that fells a tenth, where the surveys fix them best


def cases(study: Study) -> list[tuple[str, float]]:
    """Each factor with each multiplier, cut down where it would block more trees than fall."""
    most = {"blocking_share": 1 / (study.settings.model.blocking_share or 1e-9)}
    return [
        (factor, min(multiplier, most.get(factor, multiplier)))
        for factor, pair in MULTIPLIERS.items()
        if factor != "curve_spread" or study.settings.format > 1
        for multiplier in pair
    ]


def vary(study: Study, schemes: list[Ints], factor: str, multiplier: float) -> tuple[Study, list[Ints]]:
    """The study with a factor other than prices multiplied, and the schemes as they read in it."""
    species, model = study.species, study.settings.model
    match factor:
        case "fragility":
            return replace(study, species=replace(species, blowdown=_in_wind(species, multiplier))), schemes
        case "curve_spread":
            probits = _PIVOT + (ndtri(species.blowdown) - _PIVOT) / multiplier
            return replace(study, species=replace(species, blowdown=ndtr(probits))), schemes
        case "new_tree_fragility":
            return _with_new_trees_apart(study, schemes, _in_wind(species, multiplier))
        case "blocking_share":
            changes = {"model": _scaled(model, multiplier, "blocking_share")}
        case "repair_rate":
            changes = {"model": _scaled(model, 1 / multiplier, "repair_setup_hours", "repair_hours_per_tree")}
        case _:
            changes = {"economics": _scaled(study.settings.economics, multiplier, factor)}
    return replace(study, settings=study.settings.model_copy(update=changes)), schemes


def best_choice(net_present_values: list[float]) -> int | None:
    """The scheme of highest value, or None if leaving the roads as planted is no worse."""
    return int(np.argmax(net_present_values)) if max(net_present_values, default=0) > 0 else None


def _scaled(section: Section, multiplier: float, *keys: str) -> Section:
    return section.model_copy(update={key: getattr(section, key) * multiplier for key in keys})


def _in_wind(species: Species, multiplier: float) -> Floats:
    """Blowdown in a wind so many times stronger: exactly so for a lognormal curve."""
    dispersion = np.nan_to_num(species.dispersion, nan=_USUAL_DISPERSION)
    return ndtr(ndtri(species.blowdown) + np.log(multiplier) / dispersion[:, None])


def _with_new_trees_apart(study: Study, schemes: list[Ints], blowdown: Floats) -> tuple[Study, list[Ints]]:
    """List every species twice, so that newly planted trees can follow other curves than standing ones."""
    species = study.species
    twice: dict[str, Any] = {
        name: column * 2 if isinstance(column, tuple) else np.concatenate([column, column])
        for name, column in vars(species).items()
    }
    both = replace(Species(**twice), blowdown=np.vstack([species.blowdown, blowdown]))
    trees = np.hstack([study.trees, np.zeros_like(study.trees)])
    moved = [np.where(scheme == KEEP, KEEP, scheme + len(species.ids)) for scheme in schemes]
    return replace(study, species=both, trees=trees), moved
