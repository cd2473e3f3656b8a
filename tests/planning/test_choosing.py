"""The knapsack, Pareto sets and CVaR against brute force, on random inputs."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.planning.choices import Choices
from windfirm.planning.objectives import cvar
from windfirm.planning.search.full_model import all_picks
from windfirm.planning.search.least_loss import least_loss
from windfirm.planning.search.nsga import random_picks, within_limits
from windfirm.planning.search.pareto import best_balanced, non_dominated, representatives

SEEDS = st.integers(0, 2**31)
CAPS = st.sampled_from([1, 1, 0.7, 0.5])


def random_choices(random, cap, segments=6):
    trees = random.integers(1, 40, segments).astype(float)
    allowed = random.random((segments, 4)) < [0.9, 0.7, 0.7, 0.7]
    allowed[:, 0] |= ~allowed.any(axis=1)
    return Choices(np.arange(-1, 3), np.arange(-1, 3), allowed, np.outer(trees, [0, 10, 14, 25]), trees, cap)


def feasible_by_hand(choices, budget):
    for picks in product(*map(np.flatnonzero, choices.allowed)):
        planted = np.bincount(picks, choices.trees, 4)[1:]
        cost = sum(choices.cost[segment, pick] for segment, pick in enumerate(picks))
        if cost <= budget and planted.max() <= choices.max_species_share * planted.sum() + 1e-9:
            yield picks


@given(SEEDS, CAPS, st.integers(0, 2500))
def test_the_least_loss_is_the_least_of_all_schemes(seed, cap, budget):
    random = np.random.default_rng(seed)
    choices, loss = random_choices(random, cap), random.random((6, 4)) * 10.0 ** random.integers(-3, 9)
    feasible = set(feasible_by_hand(choices, budget))
    assert set(map(tuple, all_picks(choices, budget, 10_000))) == feasible
    proof = least_loss(choices, loss, budget)
    if feasible:
        least = min(loss[range(6), picks].sum() for picks in feasible)
        assert tuple(proof.picks) in feasible
        assert (proof.loss, proof.lower_bound) == pytest.approx((least, least), rel=1e-8)
    else:
        assert proof is None


@pytest.mark.parametrize("seed", [0, 2, 3])
def test_the_least_loss_of_many_segments_is_that_of_dynamic_programming(seed):
    random = np.random.default_rng(seed)
    choices, budget = random_choices(random, 1, segments=150), 25_000
    # Returns are nearly alike, so that many choices are in doubt.
    loss = 1000 - choices.cost * random.uniform(1 - 0.1**seed / 2, 1, (150, 4))
    least_within = np.zeros(budget + 1)
    for allowed, costs, losses in zip(choices.allowed, choices.cost.astype(int), loss, strict=True):
        options = zip(costs[allowed], losses[allowed], strict=True)
        least_within = np.min(
            [
                np.append(np.full(cost, np.inf), least_within[: budget + 1 - cost] + own)
                for cost, own in options
            ],
            axis=0,
        )
    proof = least_loss(choices, loss, budget)
    assert choices.is_feasible(proof.picks, budget)
    assert proof.lower_bound <= least_within[-1] * (1 + 1e-10)
    assert proof.loss == pytest.approx(least_within[-1], rel=1e-6)


@given(SEEDS, CAPS, st.integers(0, 10_000))
def test_any_scheme_is_brought_within_the_limits(seed, cap, budget):
    random = np.random.default_rng(seed)
    choices = random_choices(random, cap, segments=30)
    choices.allowed[:, 0] = True
    picks = random_picks(choices, 0.8, random)
    trimmed = within_limits(choices, picks, budget, np.zeros(30, dtype=int), random)
    assert choices.is_feasible(trimmed, budget)
    assert ((trimmed == picks) | (trimmed == 0)).all()


@given(SEEDS)
def test_the_front_is_the_cheapest_of_each_unbeaten_point(seed):
    random = np.random.default_rng(seed)
    points, cost = random.integers(0, 5, (40, 3)).astype(float), random.random(40)
    unbeaten = {
        tuple(point)
        for point in points
        if not any((other <= point).all() and (other < point).any() for other in points)
    }
    rows = non_dominated(points + 1e-13 * random.random(points.shape), cost)
    assert [tuple(point) for point in points[rows]] == sorted(unbeaten)
    assert all(cost[row] == cost[(points == points[row]).all(axis=1)].min() for row in rows)


@given(SEEDS, st.integers(3, 12))
def test_a_short_list_holds_the_best_on_each_objective(seed, count):
    points = np.random.default_rng(seed).dirichlet([1, 1, 1], 20)
    rows = representatives(points, np.ones(3), count)
    assert len(set(rows)) == count
    assert set(points.argmin(axis=0)) <= set(rows)


def test_the_balanced_scheme_has_the_strongest_weakest_objective():
    assert best_balanced(np.array([[0, 100, 1], [10, 0, 0], [4, 45, 0.5], [1, 10, 0.8]])) == 2


@pytest.mark.parametrize(("alpha", "mean"), [(0.01, 0.1), (0.25, 0.1), (0.375, (0.1 + 0.2) / 1.5), (1, 0.55)])
def test_the_storm_on_the_boundary_counts_fractionally(alpha, mean):
    assert cvar(np.array([0.7, 0.1, 1.0, 0.4]), np.ones(4), 4 * alpha) == pytest.approx(mean)
