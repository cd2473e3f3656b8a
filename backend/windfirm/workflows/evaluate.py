"""The full model for one scheme, storm by storm and segment by segment."""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import closure_chance, closure_chance_per_year
from windfirm.damage.pattern import blocking_trees, tree_loss
from windfirm.planning.evaluation import PREPARING_ROUNDS, PreparedStudy, prepare_model
from windfirm.planning.model import numbered_draws
from windfirm.planning.outcome import Outcome
from windfirm.planning.rules import broken_rules
from windfirm.planning.valuation import evaluated, reported
from windfirm.schemas.evaluation import EvaluateRequest, Evaluation, SchemeWork, SegmentRisk, StormOutcome
from windfirm.steps.calls import Runner
from windfirm.study.scheme import plan_of, scheme_of
from windfirm.study.study import Study


def run(runner: Runner, study: Study, request: EvaluateRequest) -> Evaluation:
    scheme = scheme_of(study, request.plan)
    runner.expect(PREPARING_ROUNDS + 1)
    prepared = prepare_model(runner, study, request.seed, request.historical)
    baseline, found = evaluated(runner, "evaluate", prepared, [scheme])
    figures, value = reported(prepared, baseline, found)
    against_as_planted = {
        "net_present_value": value,
        "standard_errors": figures.standard_errors,
        "baseline": prepared.figures(baseline.scheme, baseline.outcome),
    }
    return describe(prepared, scheme, found.outcome).model_copy(
        update=against_as_planted if request.plan else {}
    )


def describe(prepared: PreparedStudy, scheme: Ints, outcome: Outcome) -> Evaluation:
    study, exposure, links = prepared.study, prepared.storms.exposure, prepared.roads.links
    plan, stand = plan_of(study, scheme), prepared.model.roadside.stand(scheme)
    chance, loss = np.empty((exposure.storm_count, links.network.segment_count)), np.zeros(len(scheme))
    storms: list[StormOutcome] = []
    for block in prepared.model.storm_blocks:
        own = exposure.select(block)
        chance[block] = closure_chance(links.summed(blocking_trees(own, stand)), study.settings.model)
        loss += tree_loss(own, stand).sum(axis=0)
        storms += _storms(prepared, outcome, block, chance[block])
    figures = prepared.figures(scheme, outcome)
    return Evaluation(
        **dict(figures),
        plan=plan,
        works=SchemeWork.listed(study, scheme),
        net_present_value=None if plan else 0,
        years=exposure.years,
        storms=storms,
        segments=SegmentRisk(
            id=list(study.network.segment_ids),
            closure_chance_per_year=closure_chance_per_year(exposure, chance)[links.of_segment].tolist(),
            expected_loss_per_year=(loss / exposure.years).tolist(),
            traffic=prepared.traffic.segment_flow[links.part_of_segment].tolist(),
        ),
        draws=prepared.draw_counts,
        warnings=prepared.warnings
        + prepared.imprecision([figures])
        + (broken_rules(study, scheme) if plan else []),
    )


def _storms(prepared: PreparedStudy, outcome: Outcome, block: Ints, chance: Floats) -> list[StormOutcome]:
    """`chance` is of each link closing in the storms of the block."""
    segment_ids, tracks = np.array(prepared.study.network.segment_ids, dtype=object), prepared.storms.tracks
    means, storms = outcome.by_storm, []
    for storm, own, turn in zip(
        block.tolist(), chance, _usual_turns(outcome, block, chance.shape[1]), strict=True
    ):
        order = likely = np.flatnonzero(own > 0.5)
        if len(likely):
            order = prepared.roads.links.segments_of(likely[np.argsort(turn[likely], kind="stable")])
        storms.append(
            StormOutcome(
                id=prepared.storms.exposure.storm_ids[storm],
                name=tracks[storm].name if tracks else "",
                year=tracks[storm].year if tracks else None,
                max_wind_ms=_highest(tracks[storm].wind_ms) if tracks else None,
                loss=outcome.loss[storm],
                fallen_trees=outcome.fallen_trees[storm],
                closed=segment_ids[np.sort(order)].tolist(),
                robustness=means.robustness[storm],
                recovery_efficiency=means.recovery_efficiency[storm],
                service_days_lost=means.service_days_lost[storm],
                repair_order=segment_ids[order].tolist(),
                reopened_after_hours=means.reopened_after_hours[storm],
                person_hours_cut_off=means.person_hours_cut_off[storm],
            )
        )
    return storms


def _usual_turns(outcome: Outcome, block: Ints, link_count: int) -> Floats:
    """[storm, link]: its mean place in the order of repair, from 0 to 1. Last if no draw closed it."""
    first, end = np.searchsorted(outcome.storm_of_draw, [block[0], block[-1] + 1])
    closed = outcome.by_draw.closed_links.astype(np.int64)
    draw, place = numbered_draws(closed[first:end])
    link = outcome.repaired_link[closed[:first].sum() :][: len(draw)]
    cells, size = (
        (outcome.storm_of_draw[first + draw] - block[0]) * link_count + link,
        len(block) * link_count,
    )
    total, count = (np.bincount(cells, each, size) for each in (place / closed[first + draw], None))
    return np.where(count > 0, total / np.maximum(count, 1), 1).reshape(-1, link_count)


def _highest(values: Floats) -> float | None:
    known = values[~np.isnan(values)]
    return float(known.max()) if len(known) else None
