"""The agency's rules on the ring, against enumeration; and rules that cannot be met."""

import json
from itertools import product

import numpy as np
import pytest

from tests.support.cases import RING, RING_EXPECTED
from tests.support.cli import windfirm, windfirm_json
from tests.support.studies import StudyCopy
from windfirm.io.study_folder import read_study
from windfirm.planning.choices import choices_of
from windfirm.planning.evaluation import prepare_model
from windfirm.planning.search.full_model import in_bulk
from windfirm.steps.direct import DirectRunner

BUDGET = RING_EXPECTED["pareto"]["budget"]
ROADS = {
    feature["properties"]["id"]: feature["properties"]
    for feature in json.loads((RING / "roads.geojson").read_text())["features"]
}
SPECIES = ["weak", "middling", "firm"]
PRICE = {"middling": 130, "firm": 260}


def ring_with(tmp_path, rules):
    return (
        StudyCopy(tmp_path / "ring").replace("study.toml", "[hazard]", f"[rules]\n{rules}\n[hazard]").folder
    )


def kilometres(plan, species):
    return sum(ROADS[segment]["length_km"] for segment in plan if plan[segment] == species)


@pytest.fixture(scope="module")
def every_scheme():
    """The ring's plans within the budget, under no rules, and their objectives."""
    options = [[None, *SPECIES[SPECIES.index(road["species"]) + 1 :]] for road in ROADS.values()]
    plans = [{s: name for s, name in zip(ROADS, row, strict=True) if name} for row in product(*options)]
    plans = [plan for plan in plans if sum(50 * kilometres(plan, s) * PRICE[s] for s in PRICE) <= BUDGET]
    picks = np.array([[SPECIES.index(plan.get(segment, "weak")) for segment in ROADS] for plan in plans])
    study = read_study(RING)
    return plans, in_bulk(prepare_model(DirectRunner(), study, 0).model, choices_of(study), picks).objectives


@pytest.mark.parametrize(
    ("rules", "honours"),
    [
        ('locked = ["S4", "S7"]', lambda plan: not {"S4", "S7"} & plan.keys()),
        ('decided = {S1 = "firm"}', lambda plan: plan.get("S1") == "firm"),
        (
            'allowed = {S4 = ["middling"], S5 = ["middling"]}',
            lambda plan: "firm" not in (plan.get("S4"), plan.get("S5")),
        ),
        (
            "max_species_share = 0.55",
            lambda plan: all(
                kilometres(plan, s) <= 0.55 * sum(kilometres(plan, t) for t in PRICE) for s in PRICE
            ),
        ),
    ],
    ids=["locked", "decided", "allowed", "capped"],
)
def test_the_search_and_the_proof_honour_a_rule(tmp_path, every_scheme, rules, honours):
    plans, objectives = every_scheme
    points = np.unique(objectives[[honours(plan) for plan in plans]].round(7), axis=0)
    front = points[(points[:, None] <= points).all(axis=2).sum(axis=0) == 1]
    result = windfirm_json("optimize", ring_with(tmp_path, rules), "--budget", BUDGET, "--max-schemes", 99)
    found = result["budgets"][0]
    assert all(honours(scheme["plan"]) for scheme in found["schemes"])
    assert np.array(
        [(s["expected_loss"], -s["cvar_robustness"], -s["recovery_efficiency"]) for s in found["schemes"]]
    ) == pytest.approx(front, abs=1e-6)
    assert found["least_loss"]["lower_bound"] == pytest.approx(front[0, 0])


@pytest.mark.parametrize(
    ("rules", "budget", "said"),
    [
        ('locked = ["S1"]\ndecided = {S1 = "firm"}', BUDGET, ["locked and decided", "'S1'"]),
        ('decided = {S1 = "firm"}\nallowed = {S1 = []}', BUDGET, ["allowed and decided", "'S1'"]),
        ('decided = {S1 = "weak"}', BUDGET, ["decided", "no higher fragility rank"]),
        ('locked = ["S11"]', BUDGET, ["locked", "no segment 'S11'", "S1"]),
        ('allowed = {S1 = ["frim"]}', BUDGET, ["allowed.S1", "no species 'frim'", "firm"]),
        ("max_species_share = 0.4", BUDGET, ["max_species_share", "middling, firm", "1/2"]),
        ('decided = {S1 = "firm"}', 1000, ["482,300 CNY", "Raise the budget"]),
        ('decided = {S1 = "firm"}\nmax_species_share = 0.5', 490_000, ["decided and max_species_share"]),
    ],
)
def test_an_impossible_rule_is_named(tmp_path, rules, budget, said):
    finished = windfirm("optimize", ring_with(tmp_path, rules), "--budget", budget)
    assert finished.code == 2
    for words in said:
        assert words in finished.err


def test_a_planners_own_scheme_may_break_a_rule_but_is_told_so(tmp_path):
    (tmp_path / "scheme.csv").write_text("segment,species\nS1,firm\n")
    study = ring_with(tmp_path, 'locked = ["S1"]\nmax_species_share = 0.5')
    result = windfirm_json("evaluate", study, "--scheme", tmp_path / "scheme.csv")
    assert result["cost"] == pytest.approx(37.1 * 50 * 260)
    assert "The scheme replants 'S1', which is locked." in result["warnings"]
    assert "'firm' makes up 100% of the new trees, above the cap of 50%." in result["warnings"]
