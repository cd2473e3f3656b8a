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
from windfirm.study.works import Measure

# A low and a high multiplier. Those of fragility scale the wind that the trees feel.
MULTIPLIERS = {
    "fragility": (0.9, 1.1),
    "new_tree_fragility": (0.9, 1.1),
    "curve_spread": (0.9, 1.3),  # the range of format 2's fit, up to what the surveys alone give
    "measure_wind_factor": (0.0, 2.0),  # on its gain: one study of a real storm found that pruning did little
    "prices": (0.75, 1.25),
    "measure_prices": (0.5, 1.5),
    "blocking_share": (0.5, 1.5),
    "repair_rate": (0.5, 2.0),
    "value_of_time": (0.5, 1.5),
    "value_per_trip": (0.5, 1.5),
    "discount_rate": (0.5, 1.5),
}
_USUAL_DISPERSION = 0.3  # for a species given by its probabilities
_PIVOT = ndtri(0.1)  # curves turn about the wind that fells a tenth, where the surveys fix them best


def cases(study: Study, schemes: list[Ints]) -> list[tuple[str, float]]:
    """Each factor that applies with each multiplier, cut down where it would block more trees than fall."""
    most = {"blocking_share": 1 / (study.settings.model.blocking_share or 1e-9)}
    taken = measures_taken(study, schemes)
    applies = {
        "curve_spread": study.settings.format > 1,
        "measure_wind_factor": any(measure.wind_factor != 1 for measure in taken),
        "measure_prices": any(measure.cost_per_tree for measure in taken),
    }
    return [
        (factor, min(multiplier, most.get(factor, multiplier)))
        for factor, pair in MULTIPLIERS.items()
        for multiplier in pair
        if applies.get(factor, True)
    ]


def measures_taken(study: Study, schemes: list[Ints]) -> set[Measure]:
    return {study.works[work].measure for scheme in schemes for work in np.unique(scheme[scheme != KEEP])}


def varied_wind_factor(measure: Measure, multiplier: float) -> float:
    """A factor below 1 is multiplied as its inverse is, so that it stays above 0."""
    if measure.wind_factor < 1:
        return 1 / (1 + (1 / measure.wind_factor - 1) * multiplier)
    return 1 + (measure.wind_factor - 1) * multiplier


def vary(study: Study, schemes: list[Ints], factor: str, multiplier: float) -> tuple[Study, list[Ints]]:
    """The study with a factor multiplied, and the schemes as they read in it."""
    species, model = study.species, study.settings.model
    match factor:
        case "fragility":
            return replace(study, species=replace(species, blowdown=_in_wind(species, multiplier))), schemes
        case "curve_spread":
            probits = _PIVOT + (ndtri(species.blowdown) - _PIVOT) / multiplier
            return replace(study, species=replace(species, blowdown=ndtr(probits))), schemes
        case "new_tree_fragility":
            return _with_new_trees_apart(study, schemes, _in_wind(species, multiplier))
        case "measure_wind_factor":
            measures = (
                replace(each, wind_factor=varied_wind_factor(each, multiplier)) for each in study.measures
            )
            return replace(study, measures=tuple(measures)), schemes
        case "prices":
            return _repriced(study, multiplier, 1), schemes
        case "measure_prices":
            return _repriced(study, 1, multiplier), schemes
        case "blocking_share" if model.blocking_share is None:
            # Geometry has no one share to scale. More trees, each cheaper alike, change only how many block.
            cheaper = _repriced(study, 1 / multiplier, 1 / multiplier)
            return replace(cheaper, trees=study.trees * multiplier), schemes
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


def _repriced(study: Study, of_trees: float, of_measures: float) -> Study:
    species = study.species
    return replace(
        study,
        species=replace(species, price=species.price * of_trees, removal_fee=species.removal_fee * of_trees),
        measures=tuple(
            replace(each, cost_per_tree=each.cost_per_tree * of_measures) for each in study.measures
        ),
    )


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
    heights = None if study.surveyed_height_m is None else np.tile(study.surveyed_height_m, 2)
    trees = np.hstack([study.trees, np.zeros_like(study.trees)])
    varied = replace(study, species=both, trees=trees, surveyed_height_m=heights)
    number = {(work.measure, work.species): at for at, work in enumerate(varied.works)}
    moved = [
        number[work.measure, work.species + work.measure.replants * len(species.ids)] for work in study.works
    ]
    return varied, [np.array([*moved, KEEP])[scheme] for scheme in schemes]
