"""A catalogue's crossings and energy beside history's."""

from dataclasses import dataclass
from functools import reduce
from operator import add

from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate, respaced
from windfirm.hazard.fitting import fit_track_model
from windfirm.hazard.record import Record
from windfirm.hazard.storm_sets import (
    climate_of,
    historical_storms,
    prepare_record,
    prepare_storms,
    year_blocks,
)
from windfirm.hazard.track_model import TrackModel
from windfirm.schemas.validation import CatalogueSummary, LineCrossings, RecordSummary
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.hazard_settings import CheckGrid, TrackMethod
from windfirm.study.study import Study
from windfirm.study.track import Track
from windfirm.validation.storms.crossings import Tally, grid_for, tally, tally_history

YEARS_A_STEP = 500

_WARMED = "The catalogue is of a warmer climate and history is of today's, so they are meant to differ."


@dataclass(frozen=True, eq=False)
class Yardstick:
    """What a catalogue is held against."""

    grid: CheckGrid
    history: Tally
    record: RecordSummary
    warnings: tuple[str, ...]

    def summary(self, drawn: Tally, warnings: list[str]) -> CatalogueSummary:
        lines = [("lon", lon) for lon in self.grid.lons] + [("lat", lat) for lat in self.grid.lats]
        counts = zip(lines, self.history.crossings_a_year, drawn.crossings_a_year, strict=True)
        return CatalogueSummary(
            source="synthetic",
            storms=drawn.storms,
            years=drawn.years,
            crossing_error=drawn.crossing_error(self.history),
            ace_ratio=drawn.ace_ratio(self.history),
            box=self.grid.box,
            lines=[
                LineCrossings(axis=axis, degrees=degrees, history=history, catalogue=catalogue)
                for (axis, degrees), history, catalogue in counts
            ],
            record=self.record,
            warnings=[*warnings, *self.warnings],
        )


def draw_and_compare(runner: Runner, study: Study, seed: int) -> tuple[tuple[Track, ...], CatalogueSummary]:
    """The tracks that the study's runs use with this seed, and how they compare with history."""
    hazard, climate, warnings = study.settings.hazard, climate_of(study), list(study.warnings)
    if study.exposure is not None:
        table = respaced(study.exposure, climate)
        return (), CatalogueSummary(
            source="table", storms=table.storm_count, years=table.years, warnings=warnings
        )
    if study.uses_given_catalogue:
        given = prepare_storms(runner, study, seed)
        return given.tracks, CatalogueSummary(
            source="given", storms=len(given.tracks), years=given.exposure.years, warnings=warnings
        )
    record = prepare_record(runner, study)
    if hazard.catalogue == "historical":
        storms = historical_storms(runner, study, record, climate)
        return storms.tracks, CatalogueSummary(
            source="historical",
            storms=len(storms.tracks),
            years=storms.exposure.years,
            record=record_summary(record),
            warnings=[*warnings, *storms.warnings],
        )
    model = run_one(runner, "fit", call(fit, record, hazard.track_model))
    yardstick = run_one(runner, "fit", call(measure_history, record, hazard.check_grid))
    calls = [
        call(draw_and_tally, model, seed, first, count, climate, yardstick.grid)
        for first, count in year_blocks(hazard.years, YEARS_A_STEP)
    ]
    tracks, tallies = zip(*runner.run("storms", calls), strict=True)
    warnings += [_WARMED] * (climate != Climate())
    return sum(tracks, ()), yardstick.summary(reduce(add, tallies), [*warnings, *model.warnings])


def record_summary(record: Record) -> RecordSummary:
    years = record.years
    return RecordSummary(
        storms=len(record.entering), years=len(years), first_year=years[0], last_year=years[-1]
    )


@step
def fit(record: Record, method: TrackMethod) -> TrackModel:
    return fit_track_model(record, method)


@step
def measure_history(record: Record, stated: CheckGrid | None) -> Yardstick:
    grid = grid_for(record.region, stated)
    elsewhere = "The check_grid of [hazard] lies away from the roads, so one was laid over them."
    warnings = (elsewhere,) * (stated is not None and grid != stated)
    return Yardstick(grid, tally_history(record, grid), record_summary(record), warnings)


@step
def draw_and_tally(
    model: TrackModel, seed: int, first_year: int, count: int, climate: Climate, grid: CheckGrid
) -> tuple[tuple[Track, ...], Tally]:
    tracks = draw_years(model, seed, first_year, count, climate)
    return tracks, tally(tracks, count, grid, model.region)
