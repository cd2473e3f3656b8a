"""The full model for one scheme, storm by storm and segment by segment."""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.pattern import closure_chance_per_year, fallen_trees, repair_hours, tree_loss
from windfirm.planning.evaluation import PreparedStudy, evaluate_schemes, prepare_model
from windfirm.planning.outcome import Outcome
from windfirm.planning.rules import broken_rules
from windfirm.schemas.evaluation import EvaluateRequest, Evaluation, SegmentRisk, StormOutcome
from windfirm.steps.calls import Runner
from windfirm.study.scheme import plan_of, scheme_of, trees_after
from windfirm.study.study import Study


def run(runner: Runner, study: Study, request: EvaluateRequest) -> Evaluation:
    scheme = scheme_of(study, request.plan)
    prepared = prepare_model(runner, study, request.seed, request.historical)
    return describe(prepared, scheme, evaluate_schemes(runner, "evaluate", prepared, [scheme])[0])


def describe(prepared: PreparedStudy, scheme: Ints, outcome: Outcome) -> Evaluation:
    study, exposure = prepared.study, prepared.storms.exposure
    plan = plan_of(study, scheme)
    trees = trees_after(study.trees, scheme)
    closed = repair_hours(fallen_trees(exposure, study.species, trees), study.settings.model) > 0
    return Evaluation(
        **prepared.figures(scheme, outcome).model_dump(),
        plan=plan,
        years=exposure.years,
        storms=_storms(prepared, outcome),
        segments=SegmentRisk(
            id=list(study.network.segment_ids),
            closure_chance_per_year=closure_chance_per_year(exposure, closed).tolist(),
            expected_loss_per_year=(
                tree_loss(exposure, study.species, trees).sum(axis=0) / exposure.years
            ).tolist(),
            traffic=prepared.traffic.segment_flow.tolist(),
        ),
        warnings=prepared.warnings + (broken_rules(study, scheme) if plan else []),
    )


def _storms(prepared: PreparedStudy, outcome: Outcome) -> list[StormOutcome]:
    segment_ids, tracks = np.array(prepared.study.network.segment_ids, dtype=object), prepared.storms.tracks
    storms = []
    for storm, storm_id in enumerate(prepared.storms.exposure.storm_ids):
        order = outcome.repaired_segment[outcome.repairs_of(storm)]
        storms.append(
            StormOutcome(
                id=storm_id,
                name=tracks[storm].name if tracks else "",
                year=tracks[storm].year if tracks else None,
                max_wind_ms=_highest(tracks[storm].wind_ms) if tracks else None,
                loss=outcome.loss[storm],
                fallen_trees=outcome.fallen_trees[storm],
                closed=segment_ids[np.sort(order)].tolist(),
                robustness=outcome.robustness[storm],
                recovery_efficiency=outcome.recovery_efficiency[storm],
                service_days_lost=outcome.service_days_lost[storm],
                repair_order=segment_ids[order].tolist(),
                reopened_after_hours=outcome.reopened_after_hours[storm],
            )
        )
    return storms


def _highest(values: Floats) -> float | None:
    known = values[~np.isnan(values)]
    return float(known.max()) if len(known) else None
