"""Whether fresh draws with no shortcuts confirm the gains that format 2 promises on the example.

The storms stay the same. Traffic is settled in every draw, and repairs are ordered as in format 1.
An argument sets the number of crews.
"""

import sys
from dataclasses import replace

import numpy as np

from benchmarks.hainan import BUDGETS, read_hainan
from benchmarks.measuring import report, sized
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.model import Draws, Model
from windfirm.planning.search.sketch import spread_sample
from windfirm.planning.valuation import evaluated, reported
from windfirm.recovery.heuristic import greedy_order
from windfirm.recovery.repairs import Shortcuts, sum_up
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.direct import DirectRunner
from windfirm.study.scheme import KEEP, scheme_of
from windfirm.workflows.registry import run_request

FIGURES = ("worst_storms_served_share", "service_days_lost", "person_hours_cut_off")
MORE_CONNECTION_DRAWS, RECOVERY_DRAWS, GAP = 10, 2, 1e-4
STORMS, FINE_TOLERANCE = 60, 1e-5


def reopenings_skipped(model: Model) -> None:
    """Traffic is settled at only some reopenings. Settling at nearly all also finds a better order."""
    severe = spread_sample(np.argsort(-model.severity)[: model.windy.sum() // 2], STORMS)
    hours = model.repair_hours(np.full(len(model.roadside.trees), KEEP), severe)
    traffic = model.traffic._replace(solver=model.traffic.solver._replace(gap=GAP))
    orders, curves = zip(*(greedy_order(traffic, row, FINE_TOLERANCE) for row in hours), strict=True)
    offsets, before = np.cumsum([0, *map(len, orders)]), np.concatenate([curve[:-1] for curve in curves])
    fine, usual = sum_up(hours, np.concatenate(orders), before, offsets, 1), model.repairs(hours)
    for figure in ("service_days_lost", "delay_days"):
        error = getattr(usual, figure).sum() / getattr(fine, figure).sum() - 1
        report(f"{figure} above that with traffic settled at nearly every reopening", 100 * error, "%")


def main(crews: int = 1) -> None:
    study, runner = read_hainan(format=2), DirectRunner()
    model = study.settings.model.model_copy(update={"crews": crews})
    study = replace(study, settings=study.settings.model_copy(update={"model": model}))
    result = run_request(runner, study, OptimizeRequest(budgets=[BUDGETS[0]], effort=sized(1, quick=0.1)))
    chosen = {mark: scheme for scheme in result.budgets[0].schemes for mark in scheme.marks}
    chosen = {mark: chosen[mark] for mark in ("recommended", "most_robust") if mark in chosen}

    prepared = prepare_model(runner, study, seed=0)
    if crews == 1:
        reopenings_skipped(prepared.model)
    connection = MORE_CONNECTION_DRAWS * prepared.draws.connection
    prepared = replace(prepared, draws=Draws(1, "report", RECOVERY_DRAWS, connection, Shortcuts(gap=GAP)))
    schemes = [scheme_of(study, scheme.plan) for scheme in chosen.values()]
    baseline, *others = evaluated(runner, "evaluate", prepared, schemes)
    before = prepared.figures(baseline.scheme, baseline.outcome)
    for figure in FIGURES[1:]:
        error = getattr(result.baseline, figure) / getattr(before, figure) - 1
        report(f"As planted: {figure} above the confirmed", 100 * error, "%")
    for (mark, scheme), found in zip(chosen.items(), others, strict=True):
        after, value = reported(prepared, baseline, found)
        for figure in FIGURES:
            promised = getattr(scheme, figure) - getattr(result.baseline, figure)
            confirmed = getattr(after, figure) - getattr(before, figure)
            error = abs(confirmed / promised - 1) if promised else 0
            report(f"{mark}: error of the gain in {figure}", 100 * error, "%", at_most=5)
        if value:
            report(f"{mark}: value above the confirmed", 100 * (scheme.net_present_value / value - 1), "%")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
