"""Budgets as planners give them, and the curve of what each buys."""

import pytest

from tests.support.cases import RING, RING_EXPECTED
from tests.support.cli import windfirm, windfirm_json
from tests.support.exact import SmallStudy
from tests.support.studies import StudyCopy
from windfirm.io.study_folder import read_study
from windfirm.schemas.optimization import BudgetCurveRequest
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.registry import run_request


def test_too_small_a_budget_gives_the_roads_as_planted_and_the_cheapest_step(tmp_path):
    study = SmallStudy(0)
    cheapest = min(study.cost(plan) for plan in study.plans(1e6) if plan)
    result = windfirm_json("optimize", study.write(tmp_path), "--budget", cheapest - 1, "--budget", cheapest)
    short, enough = result["budgets"]
    assert [scheme["plan"] for scheme in short["schemes"]] == [{}]
    assert short["schemes"][0]["expected_loss"] == result["baseline"]["expected_loss"]
    assert f"The cheapest step costs {cheapest:,.0f} CNY" in short["notes"][0]
    assert enough["schemes"][0]["cost"] == pytest.approx(cheapest)


@pytest.mark.parametrize("written", ["1500000", "1,500,000", "1.5e6", "1.5M", "1500k", "150万"])
def test_a_budget_is_read_as_people_write_it(written):
    assert windfirm_json("optimize", RING, "--budget", written)["budgets"][0]["budget"] == 1_500_000


@pytest.mark.parametrize("written", ["-5", "nan", "inf", "lots", "1,5", "1e99", ""])
def test_what_is_no_budget_is_refused(written):
    finished = windfirm("optimize", RING, "--budget", written)
    assert finished.code == 2
    assert "budget" in finished.err


def test_the_table_for_people_lists_every_scheme_and_writes_it_as_a_file(tmp_path):
    pareto = RING_EXPECTED["pareto"]
    printed = windfirm("optimize", RING, "--budget", pareto["budget"], "--out", tmp_path).out
    for scheme in pareto["schemes"]:
        assert f"{scheme['cost']:,.0f}" in printed
    losses = [
        windfirm_json("evaluate", RING, "--scheme", path)["expected_loss"] for path in tmp_path.iterdir()
    ]
    assert sorted(losses) == pytest.approx(sorted(scheme["expected_loss"] for scheme in pareto["schemes"]))


def test_storms_that_fell_nothing_are_no_reason_to_replant(tmp_path):
    study = StudyCopy(tmp_path / "calm").put("exposure.csv", "storm,segment,level,share\nT1,S1,10,0\n")
    (found,) = windfirm_json("optimize", study.folder, "--budget", "1M")["budgets"]
    assert [(scheme["plan"], scheme["cvar_robustness"]) for scheme in found["schemes"]] == [({}, 1)]
    assert "No replanting" in found["notes"][0]


def test_the_curve_holds_the_least_loss_of_each_budget(tmp_path):
    study = SmallStudy(3)
    curve = run_request(DirectRunner(), read_study(study.write(tmp_path)), BudgetCurveRequest(points=6))
    assert (curve.points[0].budget, curve.points[0].scheme.plan) == (0, {})
    losses = [(study.cost(plan), study.figures(plan)["expected_loss"]) for plan in study.plans(1e9)]
    for point in curve.points:
        least = min(loss for cost, loss in losses if cost <= point.budget + 1e-6)
        assert point.scheme.expected_loss == pytest.approx(least)
    assert curve.points[-1].scheme.expected_loss == pytest.approx(min(loss for _, loss in losses))
    assert 0 < curve.diminishing_from < curve.points[-1].budget
