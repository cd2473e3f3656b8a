"""Workers stepped by hand, so that each race happens for certain."""

import threading

import pytest
from sqlalchemy import delete, func, select, update

from tests.support.api import import_study
from tests.support.runs import result_of, start, working_client
from tests.support.services import wait_for
from tests.support.toy import BLOCKS, STEPS
from tests.support.toy_fixture import TOY_REQUEST
from windfirm.config import load_config
from windfirm.runs.leases import Leases
from windfirm.runs.tasks import StepTasks
from windfirm.runs.worker import MAX_CRASHES, Worker
from windfirm.store.tables.runs import RunDocumentRow
from windfirm.store.tables.storms import StormRow, StormSetRow
from windfirm.store.tables.work import BlobRow, TaskRow
from windfirm.store.tasks import ORDINARY, URGENT, expire_leases


@pytest.fixture
def new_worker(database):
    workers = []

    def make(**settings):
        workers.append(Worker(database, load_config(**settings), announce=lambda: None))
        return workers[-1]

    yield make
    for worker in workers:
        worker.close()


@pytest.fixture
def run(idle_client, toy):
    return start(idle_client, import_study(idle_client), **TOY_REQUEST)


def drain(worker):
    done = 0
    while worker.work_once():
        done += 1
    return done


def execute(database, statement):
    with database.writing() as session:
        result = session.connection().execute(statement)
        return result.scalar() if result.returns_rows else None


def die_holding(database, tasks=1):
    leases = Leases(database, 600)
    held = [leases.claim(ORDINARY) for _ in range(tasks)]
    with database.writing() as session:
        expire_leases(session)
    return held


def test_any_worker_can_take_any_turn(idle_client, run, toy, new_worker):
    while new_worker().work_once():
        pass
    assert result_of(idle_client, run) == toy.expected
    assert (toy.count("top"), toy.count("draw-0"), toy.count("score-0")) == (3, 1, 1)


def test_runs_share_their_steps(idle_client, run, toy, new_worker):
    other = start(idle_client, import_study(idle_client), **TOY_REQUEST | {"budgets": [5]})
    drain(new_worker())
    assert result_of(idle_client, run) != result_of(idle_client, other)
    assert (toy.count("draw-0"), toy.count("score-0")) == (1, 2)


def test_a_step_is_not_started_while_another_run_computes_it(idle_client, run, database, new_worker):
    start(idle_client, import_study(idle_client), **TOY_REQUEST)
    worker, leases = new_worker(), Leases(database, 600)
    assert worker.work_once()
    assert worker.work_once()
    held = [leases.claim(ORDINARY) for _ in range(BLOCKS + 1)]
    assert held.pop() is None
    assert len({task.key for task in held}) == BLOCKS


def test_a_step_done_twice_does_no_harm(idle_client, run, toy, database, new_worker):
    worker = new_worker()
    worker.work_once()
    [late] = die_holding(database)
    drain(worker)
    assert StepTasks(database).perform(late.key, late.call) == 0
    assert toy.count("draw-0") == 2
    assert result_of(idle_client, run) == toy.expected
    assert drain(worker) == 0
    assert (
        idle_client.get(f"/studies/{idle_client.get(run).json()['study_id']}/schemes").json()["total"]
        == BLOCKS
    )


def test_a_step_that_keeps_crashing_is_given_up(idle_client, run, toy, database, new_worker):
    worker = new_worker()
    worker.work_once()
    assert [die_holding(database)[0].crashes for _ in range(MAX_CRASHES)] == list(range(MAX_CRASHES))
    drain(worker)
    failed = idle_client.get(run).json()
    assert failed["state"] == "failed"
    assert f"{MAX_CRASHES} times" in failed["error"]["message"]
    idle_client.post(f"{run}/retry")
    drain(worker)
    assert result_of(idle_client, run) == toy.expected


def test_the_steps_of_a_crashed_process_are_retried_one_at_a_time(run, database, new_worker):
    new_worker().work_once()
    die_holding(database, tasks=2)
    assert [task and task.crashes for task in die_holding(database, tasks=BLOCKS)] == [1, 0, 0, None]


def test_a_lease_is_renewed_while_its_step_runs(run, toy, database, new_worker):
    toy.order("hold-0")
    thread = threading.Thread(target=drain, args=(new_worker(lease_seconds=1),))
    thread.start()
    wait_for(lambda: toy.count("score-0"))
    first = execute(database, select(func.max(TaskRow.leased_until)))
    wait_for(lambda: execute(database, select(func.max(TaskRow.leased_until))) > first)
    toy.withdraw("hold-0")
    thread.join()


@pytest.mark.parametrize("turns", [1, 3, BLOCKS + 2, STEPS + 2])
def test_a_run_outlives_the_loss_of_the_cache(idle_client, run, toy, database, new_worker, turns):
    worker = new_worker()
    for _ in range(turns):
        worker.work_once()
    execute(database, delete(BlobRow))
    drain(new_worker())
    assert result_of(idle_client, run) == toy.expected


def test_steps_queued_by_another_release_are_queued_afresh(idle_client, run, toy, database, new_worker):
    new_worker().work_once()
    stale = {"program": "older", "name": "windfirm.gone:step", "args": [], "kwargs": {}}
    execute(database, update(TaskRow).where(TaskRow.call.is_not(None)).values(call=stale))
    drain(new_worker())
    assert result_of(idle_client, run) == toy.expected


def test_a_run_that_an_upgrade_interrupts_keeps_nothing_of_the_old_release(idle_client, database, new_worker):
    run = start(idle_client, import_study(idle_client), kind="optimize", budgets=[1], surrogate="none")
    worker = new_worker()
    while "baseline" not in idle_client.get(run).json()["parts"]:
        assert worker.work_once()
    baseline = idle_client.get(f"{run}/parts/baseline").json()
    execute(database, update(RunDocumentRow).values(json="{}", program="older"))
    execute(database, update(StormSetRow).values(digest="older"))
    execute(database, update(StormRow).values(id="older"))
    drain(new_worker())
    assert idle_client.get(f"{run}/parts/baseline").json() == baseline
    assert idle_client.get(f"{run}/storms").json()["items"][0]["id"] == baseline["storms"][0]["id"]


def test_pruning_spares_results_and_what_active_runs_need(idle_client, run, toy, database, new_worker):
    other = start(idle_client, import_study(idle_client), **TOY_REQUEST | {"seed": 4})
    assert drain(new_worker(step_cache_mb=0)) == 2 * (STEPS + 3)
    assert execute(database, select(func.count()).select_from(BlobRow)) == 0
    assert result_of(idle_client, run) == toy.expected != result_of(idle_client, other)


def test_an_interactive_run_goes_first(idle_client, run, database, new_worker):
    new_worker().work_once()
    urgent = start(idle_client, import_study(idle_client), kind="evaluate")
    leases = Leases(database, 600)
    assert f"/runs/{leases.claim(ORDINARY).run_id}" == urgent
    assert leases.claim(URGENT) is None


def test_an_interactive_run_does_not_wait_for_a_free_core(sqlite_url, toy):
    toy.order("hold-0")
    with working_client(sqlite_url, worker_threads=1) as client:
        study = import_study(client)
        long_run = start(client, study, **TOY_REQUEST)
        wait_for(lambda: toy.count("score-0"))
        assert result_of(client, start(client, study, kind="evaluate"))["cost"] == 0
        assert client.get(long_run).json()["state"] == "running"
