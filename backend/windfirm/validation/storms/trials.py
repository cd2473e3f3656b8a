"""Long catalogues under each form of the track model, and one fitted to half of history."""

from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np

from windfirm.arrays import Floats
from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate
from windfirm.hazard.fitting import can_fit, fit_track_model
from windfirm.hazard.legs import WindModel
from windfirm.hazard.record import Record
from windfirm.hazard.storm_sets import year_blocks
from windfirm.hazard.track_model import TrackModel
from windfirm.schemas.validation import Trial, TrialFigures, ValidateRequest
from windfirm.steps.calls import Runner, call, step
from windfirm.study.hazard_settings import CheckGrid, HazardSettings, TrackMethod
from windfirm.validation.storms.crossings import Tally, tally, tally_history
from windfirm.validation.storms.return_levels import Sites, yearly_peaks
from windfirm.validation.storms.summary import YEARS_A_STEP, Yardstick


@dataclass(frozen=True, eq=False)
class Trials:
    model: TrackModel  # the study's own
    drawn: Tally
    yearly_peaks: Floats
    figures: list[TrialFigures]


def run_trials(
    runner: Runner,
    record: Record,
    yardstick: Yardstick,
    sites: Sites,
    hazard: HazardSettings,
    request: ValidateRequest,
) -> Trials | None:
    """None where the storms are too few to fit."""
    own = hazard.track_model
    odd_years = tuple(year for year in record.years if year % 2)
    other: TrackMethod = "paper" if own == "analogue" else "analogue"
    plans: dict[Trial, tuple[tuple[int, ...], TrackMethod]] = {
        own: (record.years, own),
        other: (record.years, other),
        "odd_on_even": (odd_years, own),
    }
    fitted = runner.run("fit", [call(_fit_if_possible, record, *plan) for plan in plans.values()])
    models = {trial: model for trial, model in zip(plans, fitted, strict=True) if model}
    if own not in models:
        return None
    blocks, wind = year_blocks(request.years, YEARS_A_STEP), WindModel.of(hazard)
    calls = [
        call(_judge, model, request.seed, first, count, yardstick.grid, sites if trial == own else None, wind)
        for trial, model in models.items()
        for first, count in blocks
    ]
    tallies, peaks = zip(*runner.run("validate", calls), strict=True)
    drawn = {
        trial: reduce(add, tallies[at * len(blocks) : (at + 1) * len(blocks)])
        for at, trial in enumerate(models)
    }
    figures = [_figures(method, drawn[method], yardstick.history) for method in (own, other)]
    if "odd_on_even" in drawn and len(odd_years) < len(record.years):
        odd, even = runner.run(
            "validate", [call(_tally_half, record, parity, yardstick.grid) for parity in (1, 0)]
        )
        figures += [
            _figures("odd_on_even", drawn["odd_on_even"], even),
            _figures("history_odd_on_even", odd, even),
        ]
    return Trials(models[own], drawn[own], np.concatenate(peaks[: len(blocks)]), figures)


def _figures(trial: Trial, judged: Tally, history: Tally) -> TrialFigures:
    return TrialFigures(
        trial=trial, crossing_error=judged.crossing_error(history), ace_ratio=judged.ace_ratio(history)
    )


@step
def _fit_if_possible(record: Record, years: tuple[int, ...], method: TrackMethod) -> TrackModel | None:
    part = record if years == record.years else record.only(years)
    return fit_track_model(part, method) if can_fit(part) else None


@step
def _tally_half(record: Record, parity: int, grid: CheckGrid) -> Tally:
    return tally_history(record.only([year for year in record.years if year % 2 == parity]), grid)


@step
def _judge(
    model: TrackModel,
    seed: int,
    first_year: int,
    count: int,
    grid: CheckGrid,
    sites: Sites | None,
    wind: WindModel,
) -> tuple[Tally, Floats | None]:
    tracks, years = (
        draw_years(model, seed, first_year, count, Climate()),
        range(first_year, first_year + count),
    )
    peaks = yearly_peaks(tracks, years, sites.lon, sites.lat, wind) if sites else None
    return tally(tracks, count, grid, model.region), peaks
