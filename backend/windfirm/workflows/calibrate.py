"""A survey of fallen trees beside the study's curves, and the curves refitted to it."""

from collections.abc import Iterator

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.schemas.calibration import CalibrateRequest, Calibration, SurveyRow
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.exposure import lowest_level
from windfirm.study.names import index_of
from windfirm.study.study import Study
from windfirm.validation.fragility.adoption import was_adopted
from windfirm.validation.fragility.counts import Counts, level_shares
from windfirm.validation.fragility.curves import Curves
from windfirm.validation.fragility.describe import species_fits, totals
from windfirm.validation.fragility.refit import Refit, refit

_FEW_ROWS = 8
_MOST_PROBLEMS = 50


def run(runner: Runner, study: Study, request: CalibrateRequest) -> Calibration:
    survey, network, species = request.survey, study.network, study.species
    if problems := list(_problems(study, survey)):
        raise InputError(*problems[:_MOST_PROBLEMS])
    segments = index_of(network.segment_ids)
    segment = np.array([segments[row.segment] for row in survey])
    levels = level_shares(runner, study, survey, segment)
    lowest = lowest_level(study.settings.hazard, study.exposure)
    windy = levels.sum(axis=1) > 0
    if not windy.any():
        remedy = "Check the storms and segments, or give the wind that was measured in a level column"
        raise InputError(
            Problem("survey", f"no surveyed segment met Beaufort {lowest}, where trees fall", remedy)
        )
    rows = [row for row, used in zip(survey, windy, strict=True) if used]
    standing, fallen = np.array([(row.standing, row.fallen) for row in rows]).T
    counts = Counts.of(standing, fallen, _mixes(study, rows, study.trees[segment[windy]]), levels[windy])
    fit = run_one(runner, "calibrate", call(_refit, counts, Curves.of(species), request.prior_weight))
    columns = {
        "standing": standing,
        "fallen": fallen,
        "predicted_fallen": standing * counts.rates(species.blowdown),
        "refitted_fallen": standing * counts.rates(fit.blowdown[0]),
    }
    storm_names = {track.id: f"{track.name} {track.year}" for track in study.tracks if track.name}
    segment_names = dict(zip(network.segment_ids, network.segment_names, strict=True))
    calibration = Calibration(
        rows=len(rows),
        standing=standing.sum(),
        fallen=fallen.sum(),
        predicted_fallen=columns["predicted_fallen"].sum(),
        prior_weight=request.prior_weight,
        correlation=fit.correlation,
        species=species_fits(species, counts, fit, lowest),
        storms=totals([row.storm for row in rows], storm_names, columns),
        segments=totals([row.segment for row in rows], segment_names, columns),
    )
    calm = [row for row, used in zip(survey, windy, strict=True) if not used]
    return calibration.model_copy(update={"warnings": list(_caveats(study, calibration, calm, lowest))})


def _problems(study: Study, survey: list[SurveyRow]) -> Iterator[Problem]:
    """Rows sent as JSON have passed no reader."""
    storms = {*(study.exposure.storm_ids if study.exposure else ()), *(track.id for track in study.tracks)}
    has_trees = dict(zip(study.network.segment_ids, study.trees.sum(axis=1) > 0, strict=True))
    for number, row in enumerate(survey, 1):
        place = f"survey, row {number}"
        if row.level is None and row.storm not in storms:
            yield Problem(place, f"there is no storm '{row.storm}'", "Use a storm's id, or give the level")
        if row.segment not in has_trees:
            yield Problem(place, f"there is no segment '{row.segment}'", "Use an id from the study's roads")
        elif row.species is None and not has_trees[row.segment]:
            yield Problem(place, f"the study has no trees on segment '{row.segment}'", "Give the species")
        if row.species is not None and row.species not in study.species.ids:
            yield Problem(place, f"there is no species '{row.species}'", "Use an id from the species table")


def _mixes(study: Study, rows: list[SurveyRow], trees: Floats) -> Floats:
    """[row, species]: the row's own species, or the shares on its segment."""
    named = np.array([[row.species == kind for kind in study.species.ids] for row in rows])
    mix = np.where(named.any(axis=1, keepdims=True), named, trees)
    return mix / mix.sum(axis=1, keepdims=True)


def _caveats(study: Study, calibration: Calibration, calm: list[SurveyRow], lowest: int) -> Iterator[str]:
    if lost := sum(row.fallen for row in calm):
        yield (
            f"Rows left out, since the wind stayed below level {lowest} there: {len(calm):,}. "
            f"Yet {lost:,.0f} trees fell in them. If the wind was stronger, give it in a level column."
        )
    if few := [fit.id for fit in calibration.species if fit.rows < _FEW_ROWS]:
        yield (
            f"Fewer than {_FEW_ROWS} rows speak for {', '.join(few)}. So few cannot show how much segments "
            "differ, and the intervals may be too narrow."
        )
    if not calibration.fallen:
        yield "No tree fell in the survey, so it shows only that the trees are at least this firm."
    if was_adopted(study, calibration):
        yield "The study's curves were already refitted to this survey. Adopting again would count it twice."


@step
def _refit(counts: Counts, current: Curves, prior_weight: float) -> Refit:
    return refit(counts, current, prior_weight)
