"""Workers stepped by hand, so that each race happens for certain."""

import threading
from collections import Counter
from contextlib import closing

import pytest
from sqlalchemy import delete, func, select, update

from tests.support.api import import_study
from tests.support.runs import ByHand, result_of, start, working_client
from tests.support.services import wait_for
from tests.support.toy import BLOCKS, STEPS, UNSTEERED_BUDGET
from tests.support.toy_fixture import TOY_REQUEST
from windfirm.runs import sending, tasks, worker
from windfirm.runs.tasks import StepTasks
from windfirm.runs.worker import MAX_CRASHES
from windfirm.steps.cancellation import Cancelled, checkpoint
from windfirm.store import storms
from windfirm.store.tables.runs import RunDocumentRow, RunRow
from windfirm.store.tables.storms import StormRow, StormSetRow
from windfirm.store.tables.work import BlobRow, TaskRow
from windfirm.store.tasks import add_step_tasks, count_tasks, take_back_all

TASKS = STEPS + 3  # with the three turns of the run's own function


@pytest.fixture
def run(idle_client, toy):
    return start(idle_client, import_study(idle_client), **TOY_REQUEST)


@pytest.fixture
def instant_tasks(monkeypatch):
    """Priorities then follow what a test has written, and not how slow this machine is."""
    monkeypatch.setattr(worker, "add_work", lambda *_: None)


def execute(database, statement):
    with database.writing() as session:
        result = session.connection().execute(statement)
        return result.scalar() if result.returns_rows else None


def start_as(client, database, study, author, seed, work_seconds=0):
    run_id = int(start(client, study, **TOY_REQUEST | {"seed": seed}).rpartition("/")[2])
    execute(database, update(RunRow).filter_by(id=run_id).values(author=author, work_seconds=work_seconds))
    return run_id


def test_one_sweep_starts_a_run_and_its_tasks_send_the_rest(idle_client, run, toy, hand):
    hand.sweep()
    hand.sweep = lambda: None
    assert len(hand.drain()) == TASKS
    assert result_of(idle_client, run) == toy.expected


def test_any_worker_can_take_any_turn(idle_client, run, toy, hand):
    while hand.work_once():
        hand.replace_worker()
    assert result_of(idle_client, run) == toy.expected
    assert (toy.count("top"), toy.count("draw-0"), toy.count("score-0")) == (3, 1, 1)


def test_a_run_that_does_not_say_what_lies_ahead_is_taken_to_be_like_the_last(
    idle_client, run, toy, database, hand, monkeypatch
):
    def foreseen():
        hand.drain()
        return [batch["ahead"] for batch in execute(database, select(RunRow.batches).order_by(-RunRow.id))]

    monkeypatch.setattr("tests.support.toy.announce", lambda runner: None)
    assert foreseen() == [None, None]
    start(idle_client, import_study(idle_client), **TOY_REQUEST | {"seed": 4})
    assert foreseen() == [1, 0]


def test_runs_share_their_steps(idle_client, run, toy, hand):
    other = start(idle_client, import_study(idle_client), **TOY_REQUEST | {"budgets": [5]})
    hand.drain()
    assert result_of(idle_client, run) != result_of(idle_client, other)
    assert (toy.count("draw-0"), toy.count("score-0")) == (1, 2)


@pytest.mark.usefixtures("instant_tasks")
def test_a_step_is_not_started_while_another_run_computes_it(idle_client, toy, database, hand):
    study = import_study(idle_client)
    first, second = (start_as(idle_client, database, study, author, seed=3) for author in "ab")
    assert [hand.work_once().run_id, hand.work_once().run_id] == [first, second]
    assert [hand.lease() is not None for _ in range(4)] == [True, True, False, False]
    idle_client.post(f"/runs/{first}/cancel")
    hand.drain()
    assert result_of(idle_client, f"/runs/{second}") == toy.expected


def test_a_step_done_twice_does_no_harm(idle_client, run, toy, database, hand):
    hand.work_once()
    late = hand.lease()
    hand.expire_leases()
    hand.drain()
    with pytest.raises(Cancelled), database.writing() as session:
        StepTasks(database).compute(late)(session)
    assert toy.count("draw-0") == 2
    assert result_of(idle_client, run) == toy.expected


def test_every_message_may_come_again_at_any_later_time(idle_client, run, toy, hand):
    seen = []
    while message := hand.work_once():
        seen.append(message)
        for again in seen:
            hand.worker.perform(again.task_id, again.key)
    assert result_of(idle_client, run) == toy.expected
    assert (toy.count("top"), toy.count("draw-0"), toy.count("score-0")) == (1, 1, 1)


def test_lost_messages_are_sent_again_but_do_not_pile_up(idle_client, run, toy, database, hand):
    def sweep_much_later():
        execute(database, update(TaskRow).where(TaskRow.sent_at > 0).values(sent_at=1))
        execute(database, update(RunRow).values(created_at=long_ago, worked_at=long_ago))
        hand.sweep()

    long_ago = execute(database, select(RunRow.created_at)).replace(year=2000)
    hand.work_once()
    lost, hand.messages = hand.messages, []
    assert hand.work_once() is None
    sweep_much_later()
    sweep_much_later()
    assert [message.key for message in hand.messages] == [message.key for message in lost]
    hand.drain()
    assert result_of(idle_client, run) == toy.expected


def test_a_step_that_keeps_crashing_is_given_up(idle_client, run, toy, hand):
    hand.work_once()
    key = hand.messages[0].key
    for crashes in range(MAX_CRASHES):
        hand.messages.sort(key=lambda message: message.key != key)
        assert hand.lease().crashes == crashes
        hand.expire_leases()
    hand.drain()
    failed = idle_client.get(run).json()
    assert failed["state"] == "failed"
    assert f"{MAX_CRASHES} times" in failed["error"]["message"]
    idle_client.post(f"{run}/retry")
    hand.drain()
    assert result_of(idle_client, run) == toy.expected


def test_a_lease_is_renewed_and_a_slow_worker_is_not_counted_as_crashed(run, toy, database):
    toy.order("hold-0")
    with closing(ByHand(database, lease_seconds=1)) as hand:
        thread = threading.Thread(target=hand.drain)
        thread.start()
        wait_for(lambda: toy.count("score-0"))
        first = execute(database, select(func.max(TaskRow.leased_until)))
        wait_for(lambda: execute(database, select(func.max(TaskRow.leased_until))) > first)
        execute(
            database, update(TaskRow).where(TaskRow.owner.is_not(None)).values(owner="another", crashes=1)
        )
        wait_for(lambda: execute(database, select(func.max(TaskRow.crashes))) == 0)
        toy.withdraw("hold-0")
        thread.join()


@pytest.mark.parametrize("turns", [1, 3, BLOCKS + 2, STEPS + 2])
def test_a_run_outlives_the_loss_of_the_cache(idle_client, run, toy, database, hand, turns):
    for _ in range(turns):
        hand.work_once()
    execute(database, delete(BlobRow))
    hand.replace_worker()
    hand.drain()
    assert result_of(idle_client, run) == toy.expected


def test_steps_queued_by_another_release_are_queued_afresh(idle_client, run, toy, database, hand):
    hand.work_once()
    stale = {"program": "older", "name": "windfirm.gone:step", "args": [], "kwargs": {}}
    execute(database, update(TaskRow).where(TaskRow.call.is_not(None)).values(call=stale))
    hand.drain()
    assert result_of(idle_client, run) == toy.expected


def test_a_run_that_an_upgrade_interrupts_keeps_nothing_of_the_old_release(idle_client, database, hand):
    run = start(idle_client, import_study(idle_client), kind="optimize", budgets=[1], surrogate="none")
    while "baseline" not in idle_client.get(run).json()["parts"]:
        assert hand.work_once()
    baseline = idle_client.get(f"{run}/parts/baseline").json()
    execute(database, update(RunDocumentRow).values(json="{}", program="older"))
    execute(database, update(StormSetRow).values(digest="older"))
    execute(database, update(StormRow).values(id="older"))
    hand.replace_worker()
    hand.drain()
    assert idle_client.get(f"{run}/parts/baseline").json() == baseline
    assert idle_client.get(f"{run}/storms").json()["items"][0]["id"] == baseline["storms"][0]["id"]


@pytest.mark.parametrize("is_retried", [False, True])
def test_a_cancel_gets_through_while_storms_are_stored(idle_client, database, hand, monkeypatch, is_retried):
    def cancel_halfway(storm_set):
        first, *others = storms.storm_rows(storm_set)
        yield first
        assert idle_client.get(f"{run}/storms").json()["total"] == 0
        idle_client.post(f"{run}/cancel")
        wait_for(is_told_to_stop)
        yield from others

    def is_told_to_stop():
        try:
            checkpoint()
        except Cancelled:
            return True

    def stored():
        return execute(database, select(func.count()).select_from(StormRow))

    run = start(idle_client, import_study(idle_client), kind="evaluate")
    monkeypatch.setattr(storms, "_ROWS_AT_ONCE", 1)
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "storm_rows", cancel_halfway)
        while idle_client.get(run).json()["state"] != "cancelled":
            assert hand.work_once()
    assert stored() == 1
    if is_retried:
        idle_client.post(f"{run}/retry")
    hand.drain()
    expected = len(result_of(idle_client, run)["storms"]) if is_retried else 0
    assert stored() == idle_client.get(f"{run}/storms").json()["total"] == expected


def test_the_cache_is_pruned_after_a_cancel_but_for_what_active_runs_stored(idle_client, run, toy, database):
    def blobs_of(run_id):
        return execute(database, select(func.count()).select_from(BlobRow).filter_by(run_id=run_id))

    other = start(idle_client, import_study(idle_client), **TOY_REQUEST | {"seed": 4})
    with closing(ByHand(database, step_cache_mb=0)) as hand:
        while not (blobs_of(1) and blobs_of(2)):
            hand.work_once()
        kept = blobs_of(1)
        idle_client.post(f"{other}/cancel")
        hand.sweep()
        assert (blobs_of(1), blobs_of(2)) == (kept, 0)
        hand.drain()
    assert result_of(idle_client, run) == toy.expected
    assert blobs_of(1) == 0


def test_few_tasks_wait_in_the_broker_yet_many_workers_are_filled(run, database, hand):
    with database.writing() as session:
        add_step_tasks(session, 1, {f"step {number}": {"name": "any"} for number in range(100)})
    hand.sweep()
    assert len(hand.messages) == 2
    running = hops = 0
    while running < 32:
        running += len([hand.lease() for _ in list(hand.messages)])
        hops += 1
        hand.sweep()
    with database.reading() as session:
        counts = count_tasks(session)
    assert hops <= 6
    assert counts == {"running": running, "waiting": 2 + running // 2, "held": 99 - running - running // 2}


@pytest.mark.usefixtures("instant_tasks")
@pytest.mark.parametrize(
    ("others", "author", "work_seconds"), [(1, "viewer", 600), (1, "planner", 600), (20, "viewer", 0)]
)
def test_short_work_passes_long_work_and_floods(
    idle_client, toy, database, hand, others, author, work_seconds
):
    study = import_study(idle_client)
    for seed in range(others):
        start_as(idle_client, database, study, author, seed, work_seconds)
    for _ in range(3):
        hand.work_once()
    short = start_as(idle_client, database, study, "planner", seed=99)
    hand.sweep()
    assert [hand.work_once().run_id for _ in range(TASKS)] == [short] * TASKS
    assert idle_client.get(f"/runs/{short}").json()["state"] == "succeeded"


@pytest.mark.usefixtures("instant_tasks")
def test_users_share_alike_however_many_long_runs_they_have(idle_client, toy, database, hand):
    study = import_study(idle_client)
    *_, single = [
        start_as(idle_client, database, study, name, seed, 600) for seed, name in enumerate("aaaaab")
    ]
    turns = Counter(hand.work_once().run_id == single for _ in range(2 * TASKS))
    assert turns[True] >= TASKS - 3  # its own function's turns cannot run beside its steps


@pytest.mark.usefixtures("instant_tasks")
def test_a_starved_run_is_moved_up(idle_client, toy, database, hand):
    start_as(idle_client, database, import_study(idle_client), "a", seed=1, work_seconds=600)
    hand.sweep()
    execute(database, update(TaskRow).values(sent_at=1))
    hand.sweep()
    assert [message.priority for message in hand.messages] == [sending.SHORT_WORK + 1, sending.PRIORITIES[-1]]


@pytest.mark.usefixtures("instant_tasks")
def test_embedded_short_work_does_not_wait_for_a_free_core(sqlite_url, toy):
    toy.order("hold-0")
    with working_client(sqlite_url, worker_threads=1) as client:
        study = import_study(client)
        long_run = start(client, study, **TOY_REQUEST)
        wait_for(lambda: toy.count("score-0"))
        result_of(client, start(client, study, **TOY_REQUEST | {"budgets": [UNSTEERED_BUDGET]}))
        assert client.get(long_run).json()["state"] == "running"


def test_embedded_steps_that_crashed_together_are_retried_one_at_a_time(
    idle_client, run, toy, database, hand
):
    for _ in range(BLOCKS + 2):
        hand.work_once()
    assert [hand.lease().crashes for _ in range(2)] == [0, 0]
    with database.writing() as session:
        take_back_all(session)
    toy.order("hold-0", "hold-1")
    with working_client(database.url.render_as_string()):
        wait_for(lambda: toy.count("left-2"))
        assert toy.count("score-0") + toy.count("score-1") <= 1
        toy.withdraw("hold-0", "hold-1")
        assert result_of(idle_client, run) == toy.expected
