"""Progress and the time left, against cases worked by hand."""

from datetime import timedelta
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from windfirm.runs import progress
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow

STEPS = 4


def told(rounds, second, steps_left):
    """`rounds` gives for each the second at which it was reached, and how many were expected after it."""
    batches = [{"stage": "any", "steps": STEPS, "at": at, "ahead": ahead} for at, ahead in rounds]
    run = RunRow(state="running", batches=batches, started_at=now())
    with patch.object(progress, "now", lambda: run.started_at + timedelta(seconds=second)):
        found = progress.progress_of(run, steps_left)
    return found.share, found.seconds_left


@pytest.mark.parametrize(
    ("rounds", "second", "steps_left", "share", "seconds_left"),
    [
        # Four rounds of 20 s, and the second is half done.
        ([(0, 3), (20, 2)], 30, 2, 30 / 80, 50),
        # The same on a machine ten times as slow.
        ([(0, 3), (200, 2)], 300, 2, 30 / 80, 500),
        # The second will take 60 s, which makes the mean 40 s.
        ([(0, 3), (20, 2)], 50, 2, 0.25 + 0.75 * 30 / 140, 110),
        # No step of the second has ended, so it is taken to be like the first.
        ([(0, 3), (20, 2)], 25, 4, 0.25, 55),
        # The first was cached, and counts for nothing.
        ([(0, 3), (0, 2)], 10, 2, 10 / 60, 50),
        # Nothing has been computed, so there is no pace.
        ([(0, 3), (0, 2)], 5, 4, 0, None),
        # The run has not said what lies ahead, so no time is given.
        ([(0, None)], 10, 2, 0.1, None),
        # The bar is not full before the run has ended.
        ([(0, 0)], 10, 0, 0.99, None),
    ],
)
def test_the_time_left_follows_the_runs_own_pace(rounds, second, steps_left, share, seconds_left):
    assert told(rounds, second, steps_left) == pytest.approx((share, seconds_left))


@given(st.lists(st.tuples(st.integers(1, 100), st.none() | st.integers(0, 30)), min_size=1, max_size=6))
def test_the_bar_never_goes_back(plan):
    rounds, shares, second = [], [0], 0
    for seconds_a_step, ahead in plan:
        rounds.append((second, ahead))
        for steps_left in range(STEPS, 0, -1):
            shares += [told(rounds, second + wait, steps_left)[0] for wait in (0, seconds_a_step)]
            second += seconds_a_step
    rounded = [round(share, 9) for share in shares]
    assert rounded == sorted(rounded)
