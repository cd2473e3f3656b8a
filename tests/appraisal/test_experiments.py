import json

import numpy as np
import pytest
from matplotlib.image import imread
from scipy.stats import kendalltau

from tests.support.cases import RING, RING_EXPECTED
from tests.support.cli import windfirm, windfirm_json
from windfirm.io.study_folder import read_study
from windfirm.validation.experiments.patterns import correlate_closures
from windfirm.validation.experiments.regressors import folds, random_split, storm_split
from windfirm.validation.experiments.states import discordant_share


@pytest.fixture(scope="module")
def ring_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("experiments")
    sizes = ["--states", 600, "--patterns", 80, "--fold-patterns", 30, "--budget", "500k", "--budget", "900k"]
    finished = windfirm("experiments", RING, "--out", folder, *sizes)
    assert finished.code == 0, finished.err
    return folder, json.loads((folder / "experiments.json").read_text()), finished.out


def test_all_six_are_drawn_and_the_best_regressor_is_named(ring_run):
    folder, found, printed = ring_run
    for name in ("states", "regressors", "correlation", "recovery", "budgets", "searches"):
        assert imread(folder / f"{name}.png")[..., :3].std() > 0.05
    scores = found["regressors"]["scores"]
    assert len({score["name"] for score in scores}) == 10
    assert (found["regressors"]["patterns"], found["regressors"]["fold_patterns"]) == (80, 30)
    assert f"split: {min(scores, key=lambda score: score['test_mse'])['name']}." in printed


def test_states_run_from_intact_to_all_closed_and_fall_into_two_groups(ring_run):
    states = ring_run[1]["states"]
    served, time_ratio, performance = (
        np.array(states[column]) for column in ("served_share", "travel_time_ratio", "performance")
    )
    assert (len(served), performance[0], performance[-1]) == (600, pytest.approx(1, abs=1e-3), 0)
    whole = served == 1
    assert performance[whole] == pytest.approx(0.5 + 0.5 / time_ratio[whole], abs=1e-4)
    assert performance[~whole] == pytest.approx(served[~whole] / 2, abs=1e-4)
    assert states["most_disconnected_performance"] < 0.5 < states["least_connected_performance"]


def test_recovery_and_budgets_rest_on_the_exact_figures(ring_run):
    found, exact = ring_run[1], RING_EXPECTED["as_planted"]
    closing = [storm["recovery_efficiency"] for storm in exact["storms"] if storm["closed"]]
    assert found["recovery"]["recovery_efficiency"] == pytest.approx(closing, abs=1e-5)
    assert found["budgets"]["baseline"]["expected_loss"] == pytest.approx(exact["expected_loss"])
    small, large = (each["schemes"][0] for each in found["budgets"]["budgets"])
    assert large["expected_loss"] < small["expected_loss"] < exact["expected_loss"]
    first = found["budgets"]["budgets"][0]
    assert (
        f"{first['schemes'][first['recommended']]['expected_loss'] / exact['expected_loss'] - 1:+.1%}"
        in ring_run[2]
    )


def test_two_searches_that_try_everything_are_equal_and_say_so(ring_run):
    found = ring_run[1]
    for search in (found["searches"]["three_level"], found["searches"]["surrogate"]):
        assert search["hypervolume"] == pytest.approx(1)
        assert search["undominated"] == len(search["schemes"])
        assert search["seconds"] == pytest.approx(sum(search["seconds_by_stage"].values()))
        assert search["seconds"] > 0
    assert "cannot differ" in found["warnings"][-1]


def test_a_study_whose_roads_never_close_says_what_was_left_out(fork, tmp_path):
    (fork / "study.toml").write_text("[model]\nblocking_share = 0\n")
    found = windfirm_json("experiments", fork, "--out", tmp_path / "out", "--states", 10, "--patterns", 50)
    assert (found["regressors"], found["correlation"], found["recovery"]["correlation"]) == (None, None, None)
    assert sum("was left out" in warning for warning in found["warnings"]) == 2
    assert [each["budget"] for each in found["budgets"]["budgets"]] == [2250, 4500, 6750]


def test_a_folder_in_use_is_refused_before_the_work_begins(fork):
    finished = windfirm("experiments", fork, "--out", fork)
    assert (finished.code, "not empty" in finished.err, "Running" in finished.err) == (2, True, False)


def test_no_split_tests_on_what_it_trained_on():
    train, test = random_split(30_000, 0)
    assert (len(train), len(test), len({*train, *test})) == (21_000, 9_000, 30_000)
    assert sorted(np.concatenate([tested for _, tested in folds(train)])) == sorted(train)
    assert all(not {*trained} & {*tested} for trained, tested in folds(train))
    storm = np.arange(300) % 20
    seen, unseen = storm_split(storm, 200, 0)
    assert (len({*storm[unseen]}), {*storm[seen]} & {*storm[unseen]}) == (6, set())
    assert len(seen) == 200


def test_pairs_that_go_the_other_way_agree_with_kendalls_tau():
    first, noise = np.random.default_rng(0).random((2, 200))
    assert discordant_share(first, first + noise) == pytest.approx(
        (1 - kendalltau(first, first + noise)[0]) / 2
    )


def test_segments_that_close_together_are_correlated_and_steady_ones_left_out():
    closed = np.zeros((4, 8), dtype=bool)
    closed[:, 0] = closed[:, 1] = [1, 1, 0, 0]
    closed[:, 4] = [1, 0, 1, 0]
    found = correlate_closures(read_study(RING).network, closed)
    assert sorted(found.segments) == ["S1", "S2", "S5"]
    assert (found.mean, found.strong_share) == pytest.approx((1 / 3, 1 / 3))
