"""The search of a study too large to enumerate: the example, with a short catalogue."""

from dataclasses import replace

import numpy as np
import pytest

from tests.support.cases import RING, RING_EXPECTED
from tests.support.cli import windfirm_json
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.io.tracks import read_tracks
from windfirm.planning.search import full_model
from windfirm.schemas.evaluation import EvaluateRequest, Figures
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.registry import run_request

BUDGETS = [25e6, 50e6, 75e6]


def with_settings(study, **sections):
    changed = {name: getattr(study.settings, name).model_copy(update=new) for name, new in sections.items()}
    return replace(study, settings=study.settings.model_copy(update=changed))


def objectives(schemes):
    return np.array([(s.expected_loss, -s.cvar_robustness, -s.recovery_efficiency) for s in schemes])


def assert_sound(found):
    points = objectives(found.schemes)
    assert ((points[:, None] <= points).all(axis=2).sum(axis=0) == 1).all()
    assert all(scheme.cost <= found.budget for scheme in found.schemes)
    assert -points[:, 1].min() <= found.robustness_upper_bound
    assert found.least_loss.lower_bound == pytest.approx(points[0, 0], rel=1e-6)


@pytest.fixture(scope="module")
def example():
    return with_settings(read_study(EXAMPLE_FOLDER), hazard={"years": 40})


@pytest.fixture(scope="module")
def runner(tmp_path_factory):
    return DirectRunner(FileCache(tmp_path_factory.mktemp("steps")))


@pytest.fixture(scope="module")
def searched(runner, example):
    return run_request(runner, example, OptimizeRequest(budgets=BUDGETS, effort=0.1))


def test_each_budget_has_a_choice_of_unbeaten_schemes(searched):
    for found in searched.budgets:
        assert 8 <= len(found.schemes) <= 12
        assert_sound(found)
    assert searched.surrogate.pattern_rmse < 0.05


def test_a_larger_budget_never_has_a_worse_best(searched):
    bests = [objectives(found.schemes).min(axis=0) for found in searched.budgets]
    assert (np.diff([objectives([searched.baseline])[0], *bests], axis=0) <= 0).all()


def test_evaluating_a_found_scheme_gives_the_same_figures(example, searched):
    for scheme in [found.schemes[-1] for found in searched.budgets]:
        again = run_request(DirectRunner(), example, EvaluateRequest(plan=scheme.plan))
        assert Figures(**dict(again)) == Figures(**dict(scheme))


def test_the_number_of_cores_changes_nothing(example):
    short = with_settings(example, hazard={"years": 15})
    request = OptimizeRequest(budgets=[25e6], effort=0.02, max_schemes=4, seed=5)
    assert run_request(DirectRunner(threads=1), short, request) == run_request(
        DirectRunner(threads=3), short, request
    )


@pytest.mark.parametrize("surrogate", ["forest", "none"])
def test_the_search_honours_the_rules(runner, example, searched, surrogate):
    favoured = list(searched.budgets[0].schemes[0].plan.items())
    locked, (decided, limited) = dict(favoured[:5]), favoured[5:7]
    rules = {
        "locked": tuple(locked),
        "decided": dict([decided]),
        "allowed": {limited[0]: ()},
        "max_species_share": 0.6,
    }
    study = with_settings(example, rules=rules, model={"crews": 3, "recovery_objective": "service_days_lost"})
    request = OptimizeRequest(budgets=[25e6], effort=0.03, max_schemes=4, surrogate=surrogate)
    (found,) = run_request(runner, study, request).budgets
    trees = dict(zip(study.network.segment_ids, study.trees.sum(axis=1), strict=True))
    assert len(found.schemes) > 1
    for scheme in found.schemes:
        plan = scheme.plan
        planted = [sum(trees[each] for each in plan if plan[each] == name) for name in set(plan.values())]
        assert scheme.cost <= 25e6
        assert not plan.keys() & {*locked, limited[0]}
        assert decided in plan.items()
        assert max(planted) <= 0.6 * sum(planted) * (1 + 1e-9)


def test_the_search_runs_on_the_cma_tracks(example, reference_data):
    tracks = [
        track for track in read_tracks([reference_data / "tracks" / "cma"]).tracks if track.year <= 2015
    ]
    request = OptimizeRequest(budgets=[25e6], effort=0.05)
    result = run_request(DirectRunner(), replace(example, tracks=tuple(tracks)), request)
    assert len(result.budgets[0].schemes) >= 8
    assert_sound(result.budgets[0])
    assert result.budgets[0].schemes[0].expected_loss < result.baseline.expected_loss


@pytest.fixture
def without_enumeration(monkeypatch):
    monkeypatch.setattr(full_model, "_affordable_schemes", lambda verifier: 0)


def assert_is_the_rings_front(result):
    (found,) = result["budgets"]
    exact = sorted(RING_EXPECTED["pareto"]["schemes"], key=lambda scheme: scheme["expected_loss"])
    assert not found["exhaustive"]
    assert [scheme["plan"] for scheme in found["schemes"]] == [scheme["plan"] for scheme in exact]


def test_the_search_finds_the_rings_front_without_enumerating_it(without_enumeration):
    budget = RING_EXPECTED["pareto"]["budget"]
    assert_is_the_rings_front(
        windfirm_json("optimize", RING, "--budget", budget, "--surrogate", "none", "--effort", 3)
    )


@pytest.mark.parametrize("seed", [0, 1])
def test_the_default_search_finds_the_rings_front_with_its_forest(without_enumeration, seed):
    result = windfirm_json("optimize", RING, "--budget", RING_EXPECTED["pareto"]["budget"], "--seed", seed)
    assert result["surrogate"]["training_patterns"] > 0
    assert_is_the_rings_front(result)
