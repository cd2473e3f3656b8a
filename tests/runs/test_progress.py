"""Progress against the batches that real runs report, and the time left against cases worked by hand."""

from dataclasses import replace
from datetime import timedelta

import pytest

from windfirm.io.study_folder import read_example
from windfirm.runs import progress
from windfirm.runs.progress import StageEstimate, expected_stages, extend_batches, progress_of
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.studies import StudyVersionRow
from windfirm.study.settings import Settings
from windfirm.workflows.precompiling import with_years
from windfirm.workflows.registry import parse_request, run_request

SCHEMES = [{"name": "One road", "plan": {"S001": "narra"}}]
EVERY_PART = {"fresh": True, "sensitivity": True, "payoff": True, "annual_budget": 1e6}
REQUESTS = {
    "evaluate": {"kind": "evaluate"},
    "two budgets": {"kind": "optimize", "budgets": [5e6, 25e6], "effort": 0.02, "max_schemes": 6},
    "budget curve": {"kind": "budget-curve", "points": 3},
    "plain appraisal": {"kind": "appraise", "schemes": SCHEMES},
    "whole appraisal": {"kind": "appraise", "schemes": SCHEMES, **EVERY_PART},
    "validate": {"kind": "validate", "years": 10},
}


def running(request, settings, batches):
    version = StudyVersionRow(settings=settings.model_dump(mode="json"))
    return RunRow(request=request, version=version, state="running", batches=batches, started_at=now())


def brief_example(format):
    study = with_years(read_example(format), 6)
    model = study.settings.model.model_copy(update={"draws": 2})
    return replace(study, settings=study.settings.model_copy(update={"model": model}))


@pytest.fixture(scope="module")
def batches_of(tmp_path_factory):
    cache = FileCache(tmp_path_factory.mktemp("steps"))

    def carry_out(study, request):
        reports = []
        run_request(DirectRunner(cache, on_progress=lambda *report: reports.append(report)), study, request)
        return [(stage, steps) for stage, done, steps in reports if done == 0]

    return carry_out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "format"), [*((name, 1) for name in REQUESTS), ("two budgets", 2), ("budget curve", 2)]
)
def test_a_real_run_fills_the_bar_and_not_before_its_end(name, format, batches_of):
    request, study = parse_request(REQUESTS[name]), brief_example(format)
    batches = batches_of(study, request)
    run = running(request.model_dump(mode="json"), study.settings, [])
    shares = []
    for count, (_, steps) in enumerate(batches, start=1):
        run.batches = extend_batches(run, batches[:count])
        shares += [progress_of(run, steps_left).share for steps_left in (steps, 0)]
    expected = expected_stages(run.request, run.version.settings)
    foreseen = {stage for stage, estimate in expected.items() if estimate.batches}
    assert {stage for stage, _ in batches} == foreseen
    assert shares == sorted(shares)
    assert shares[0] == 0
    assert shares[-1] > 0.9
    assert shares[2 * int(0.8 * len(batches))] < 0.99


@pytest.mark.parametrize(
    ("reached", "second", "steps_left", "share", "seconds_left"),
    [
        # The storms took 20 s for a fifth of the work, and the search keeps that pace.
        ([("storms", 0), ("search", 20)], 40, 2, 0.4, 60),
        # The search is slower: 80 s for two fifths in all.
        ([("storms", 0), ("search", 20)], 80, 2, 0.4, 120),
        # The storms were cached, so the pace is the search's alone: 30 s for a fifth.
        ([("storms", 0), ("search", 0)], 30, 2, 0.4, 90),
        # Nothing has been computed, so there is no pace.
        ([("storms", 0), ("search", 0)], 5, 4, 0.2, None),
        # A batch more than was foreseen: nearly done, with no time given.
        ([("storms", 0), ("search", 20), ("search", 60), ("search", 100)], 110, 2, 0.99, None),
    ],
)
def test_the_time_left_follows_the_pace(monkeypatch, reached, second, steps_left, share, seconds_left):
    outline = {"storms": StageEstimate(batches=1, work=1), "search": StageEstimate(batches=2, work=2)}
    batches = [{"stage": stage, "steps": 4, "at": at} for stage, at in reached]
    run = running({}, Settings(), batches)
    monkeypatch.setattr(progress, "expected_stages", lambda request, settings: outline)
    monkeypatch.setattr(progress, "now", lambda: run.started_at + timedelta(seconds=second))
    told = progress_of(run, steps_left)
    assert (told.share, told.seconds_left) == pytest.approx((share, seconds_left))
