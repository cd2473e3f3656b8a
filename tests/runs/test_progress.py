from datetime import timedelta

import pytest

from windfirm.runs import progress
from windfirm.runs.progress import expected_stages
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow
from windfirm.workflows.registry import parse_request


@pytest.mark.parametrize(
    "asked",
    [
        {"kind": "optimize", "budgets": [1, 2]},
        {"kind": "appraise", "fresh": True, "sensitivity": True, "payoff": True, "annual_budget": 1},
        {"kind": "experiments"},
    ],
)
def test_a_run_at_a_steady_pace_is_told_its_true_time_left(asked, monkeypatch):
    request, slowness = parse_request(asked).model_dump(mode="json"), 7
    course = [
        (stage, usual.work) for stage, usual in expected_stages(request).items() for _ in range(usual.batches)
    ]
    whole = slowness * sum(work for _, work in course)
    run, elapsed, told = RunRow(request=request, state="running", batches=[], started_at=now()), 0, 0
    monkeypatch.setattr(progress, "now", lambda: run.started_at + timedelta(seconds=elapsed))
    for count, (_, work) in enumerate(course, start=1):
        run.batches = progress.extend_batches(run, [(stage, 4) for stage, _ in course[:count]])
        elapsed += slowness * work / 4
        estimate = progress.progress_of(run, steps_left=3)
        assert estimate.share == pytest.approx(min(elapsed / whole, 0.99))
        if estimate.seconds_left is not None:
            assert estimate.seconds_left == pytest.approx(whole - elapsed, abs=0.1)
            told += 1
        elapsed += slowness * work * 3 / 4
    assert told > len(course) / 2
