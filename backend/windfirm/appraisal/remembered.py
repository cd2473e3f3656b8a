"""What a scheme would have changed for towns in a storm that people remember."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.errors import InputError
from windfirm.hazard.storm_sets import climate_of, historical_storms, prepare_record
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.model import Model
from windfirm.recovery.access import hours_cut_off
from windfirm.schemas.explanation import RememberedStorm
from windfirm.steps.calls import Runner, call, run_one, step
from windfirm.study.exposure import StormSet
from windfirm.study.scheme import as_planted
from windfirm.study.study import Study
from windfirm.study.track import is_about

_DRAWS = 400
_RIVALS = 5  # of the storms that fell the most trees across roads


def remembered_storm(
    runner: Runner, prepared: PreparedStudy, schemes: Sequence[Ints]
) -> list[RememberedStorm | None]:
    """For each scheme. None where the study has no towns, or the storm cuts none off."""
    study = prepared.study
    if not study.zones.ids or not schemes:
        return [None] * len(schemes)
    storms = _recorded_storms(runner, study) or prepared.storms
    model, planted = replace(prepared.model, exposure=storms.exposure), as_planted(study)
    storm = _latest_reported(study, storms)
    if storm is None:
        storm = run_one(runner, "explain", call(_worst_for_towns, model, planted))
    model = replace(model, exposure=storms.exposure.select(np.array([storm])))
    before, *afters = runner.run(
        "explain", [call(_towns_cut_off, model, each) for each in (planted, *schemes)]
    )
    track = storms.tracks[storm] if storms.tracks else None
    return [
        RememberedStorm(
            id=storms.exposure.storm_ids[storm],
            name=track.name if track else "",
            year=track.year if track and storms is not prepared.storms else None,
            towns_cut_off_before=before,
            towns_cut_off_after=after,
        )
        if before >= 0.5
        else None
        for after in afters
    ]


def _recorded_storms(runner: Runner, study: Study) -> StormSet | None:
    if study.exposure is None and study.tracks:
        with suppress(InputError):  # a given catalogue needs no recorded storm
            return historical_storms(runner, study, prepare_record(runner, study), climate_of(study))
    return None


def _latest_reported(study: Study, storms: StormSet) -> int | None:
    for report in sorted(study.settings.hazard.reports, key=lambda report: -report.year):
        for storm, track in enumerate(storms.tracks):
            if is_about(report, track):
                return storm
    return None


@step
def _worst_for_towns(model: Model, planted: Ints) -> int:
    blocking = model.blocking(planted, np.arange(model.exposure.storm_count)).sum(axis=1)
    rivals = np.argsort(-blocking, kind="stable")[:_RIVALS].tolist()
    return max(rivals, key=lambda storm: (_chances(model, planted, storm) * model.roads.access.size).sum())


@step
def _towns_cut_off(model: Model, scheme: Ints) -> float:
    """In the model's only storm."""
    return round(float(_chances(model, scheme, 0).sum()), 3)


def _chances(model: Model, scheme: Ints, storm: int) -> Floats:
    """[zone]: of being cut off before any repair."""
    draws = np.arange(_DRAWS if model.settings.closure == "chance" else 1)
    mean_trees = model.links.summed(model.blocking(scheme, np.array([storm])))
    hours = model.drawn_hours(mean_trees.repeat(len(draws), axis=0), np.full(len(draws), storm), draws)
    return (hours_cut_off(model.roads.access, (hours > 0).astype(np.float64)) > 0).mean(axis=0)
