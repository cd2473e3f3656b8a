"""The compose file's own services on real PostgreSQL and Redis, with each part killed in turn."""

import json
import os
import signal
from contextlib import closing
from dataclasses import dataclass
from itertools import count

import httpx2
import psutil
import psycopg
import pytest

from tests.support.api import API, import_study
from tests.support.compose import NativeStack
from tests.support.runs import ended, result_of, start
from tests.support.services import Postgres, Redis, is_gone, wait_for
from tests.support.toy import BLOCKS, UNSTEERED_BUDGET, Toy
from tests.support.toy_fixture import TOY_REQUEST, toy_result
from windfirm.runs.broker import STEP_TASK, Broker, celery_app
from windfirm.store.tasks import Message

_seeds = count()


@dataclass
class Deployment:
    stack: NativeStack
    postgres: Postgres
    database_url: str
    redis: Redis
    toy: Toy
    api: httpx2.Client
    api_process: object = None
    worker_process: object = None
    study: str = ""

    def start_api(self):
        self.api_process = self.stack.up("api")
        wait_for(lambda: self.api_process.poll() is not None or self.status("/ready") == 200, "the API")
        assert self.api_process.poll() is None, self.stack.log.read_text()

    def status(self, path):
        try:
            return self.api.get(path).status_code
        except httpx2.TransportError:
            return None

    def query(self, statement, *values):
        with psycopg.connect(self.database_url) as connection:
            return connection.execute(statement, values).fetchall()

    def start_toy(self, *orders):
        """A run that shares no step with an earlier one, and the result that it must give."""
        request = TOY_REQUEST | {"seed": next(_seeds)}
        expected = toy_result(self.toy, request)
        self.toy.order(*orders)
        return start(self.api, self.study, **request), expected

    def start_and_hold(self):
        run, expected = self.start_toy("hold-0")
        wait_for(lambda: self.toy.count("score-0"))
        return run, expected


@pytest.fixture(scope="module")
def deployment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deployment")
    toy = Toy(folder / "toy")
    with pytest.MonkeyPatch.context() as patch, Postgres() as postgres, Redis() as redis:
        for name, value in toy.environment.items():
            patch.setenv(name, value)
        settings = {"example": False, "worker_threads": 2, "lease_seconds": 3}
        database_url = postgres.empty_database()
        with NativeStack(folder, database_url, redis.url, **settings) as stack:
            migration = stack.run("migrate")
            assert migration.returncode == 0, migration.stderr
            worker = stack.up("worker")
            stack.run(
                "api", "windfirm", "user", "add", "ana", "--role", "planner", input=b"a long password 123\n"
            )
            token = json.loads(stack.run("api", "windfirm", "token", "add", "ana", "--json").stdout)["secret"]
            headers = {"Authorization": f"Bearer {token}"}
            url = f"http://127.0.0.1:{stack.port}{API}"
            with httpx2.Client(base_url=url, headers=headers, timeout=120, trust_env=False) as api:
                deployment = Deployment(stack, postgres, database_url, redis, toy, api, worker_process=worker)
                deployment.start_api()
                deployment.study = import_study(api)
                yield deployment


def test_the_services_are_healthy(deployment):
    run, expected = deployment.start_toy()
    assert result_of(deployment.api, run) == expected
    assert deployment.stack.is_healthy("api")
    wait_for(lambda: deployment.stack.is_healthy("worker"))
    assert deployment.api.get("/service").json()["mode"] == "server"


def test_events_arrive_while_the_run_goes_on(deployment):
    run, _ = deployment.start_and_hold()
    with deployment.api.stream("GET", f"{run}/events") as stream:
        states = (json.loads(line.removeprefix("data: "))["state"] for line in stream.iter_lines() if line)
        assert next(states) == "running"
        deployment.toy.withdraw("hold-0")
        assert list(states)[-1] == "succeeded"


def test_a_cancelled_step_is_stopped_though_it_reaches_no_checkpoint(deployment):
    run, expected = deployment.start_toy("stick-0")
    process = psutil.Process(wait_for(lambda: deployment.toy.processes("score-0"))[0])
    deployment.api.post(f"{run}/cancel")
    wait_for(lambda: is_gone(process), "the process to end itself")
    deployment.toy.withdraw("stick-0")
    deployment.api.post(f"{run}/retry")
    assert result_of(deployment.api, run) == expected


def test_steps_fan_out(deployment):
    toy = deployment.toy
    run, expected = deployment.start_toy("hold-0", "hold-1")
    wait_for(lambda: len({*toy.processes("score-0"), *toy.processes("score-1")}) == 2)
    toy.withdraw("hold-0", "hold-1")
    assert result_of(deployment.api, run) == expected


def test_celery_shows_each_step_with_its_key(deployment):
    run, expected = deployment.start_and_hold()

    def the_held_step():
        with celery_app(deployment.redis.url) as app:
            nodes = app.control.inspect(timeout=5, limit=1).active() or {}
        active = [task for tasks in nodes.values() for task in tasks]
        steps = deployment.query("SELECT key FROM tasks WHERE call IS NOT NULL")
        return next((task for task in active if (task["kwargs"]["key"],) in steps), None)

    task = wait_for(the_held_step)
    assert task["name"] == STEP_TASK
    assert task["kwargs"]["function"] == "tests.support.toy:score"
    deployment.toy.withdraw("hold-0")
    assert result_of(deployment.api, run) == expected


def test_idle_workers_leave_the_database_alone(deployment):
    run, expected = deployment.start_toy()
    assert result_of(deployment.api, run) == expected
    children = psutil.Process(deployment.worker_process.pid).children()
    ports = [connection.laddr.port for child in children for connection in child.net_connections()]
    silence = "SELECT now() - max(query_start) > '2 s' FROM pg_stat_activity WHERE client_port = ANY(%s)"
    wait_for(lambda: deployment.query(silence, ports)[0][0], "two seconds without a query")


def test_short_work_passes_busy_workers_and_a_cancel_spares_their_processes(deployment):
    toy = deployment.toy
    run, _ = deployment.start_toy("hold-0", "hold-1")
    wait_for(lambda: toy.count("score-0") and toy.count("score-1"))
    processes = [psutil.Process(toy.processes(f"score-{block}")[0]) for block in (0, 1)]
    short = start(deployment.api, deployment.study, **TOY_REQUEST | {"budgets": [UNSTEERED_BUDGET]})
    # One is to count as short and the other as long, however slow this machine is.
    deployment.query(
        "UPDATE runs SET work_seconds = CASE state WHEN 'queued' THEN -1e6 ELSE 1e6 END RETURNING id"
    )
    short_worker = deployment.stack.up("short-worker")
    try:
        assert result_of(deployment.api, short)["budgets"][0]["budget"] == UNSTEERED_BUDGET
    finally:
        deployment.stack.kill(short_worker)
        assert deployment.api.post(f"{run}/cancel").json()["state"] == "cancelled"
    wait_for(lambda: all(process.pid in toy.processes(f"left-{n}") for n, process in enumerate(processes)))
    assert not any(map(is_gone, processes))


def test_a_stalled_worker_shows(deployment):
    os.killpg(deployment.worker_process.pid, signal.SIGSTOP)
    try:
        run, expected = deployment.start_toy()
        wait_for(lambda: "stalled" in deployment.api.get("/ready").text)
    finally:
        os.killpg(deployment.worker_process.pid, signal.SIGCONT)
    assert result_of(deployment.api, run) == expected
    assert deployment.status("/ready") == 200


def test_messages_delivered_twice_do_no_harm(deployment):
    run, expected = deployment.start_and_hold()
    tasks = deployment.query("SELECT id, run_id, key, call ->> 'name', 0, 0 FROM tasks")
    with closing(Broker(deployment.redis.url)) as broker:
        broker.send([Message(*task) for task in tasks] * 10)
    deployment.toy.withdraw("hold-0")
    assert result_of(deployment.api, run) == expected
    run_id = deployment.api.get(run).json()["id"]
    assert deployment.api.get(f"{deployment.study}/schemes?run_id={run_id}").json()["total"] == BLOCKS


def test_a_process_killed_mid_step(deployment):
    run, expected = deployment.start_and_hold()
    os.kill(deployment.toy.processes("score-0")[0], signal.SIGKILL)
    deployment.toy.withdraw("hold-0")
    assert result_of(deployment.api, run) == expected
    assert deployment.toy.count("score-0") >= 2


def test_a_whole_worker_killed_mid_step(deployment):
    run, expected = deployment.start_and_hold()
    deployment.stack.kill(deployment.worker_process)
    deployment.toy.withdraw("hold-0")
    deployment.worker_process = deployment.stack.up("worker")
    assert result_of(deployment.api, run) == expected
    assert deployment.toy.count("score-0") >= 2


def test_a_step_that_keeps_killing_its_worker_is_given_up(deployment):
    run, expected = deployment.start_toy("crash-2")
    failed = ended(deployment.api, run)
    assert failed["state"] == "failed"
    assert "stopped its worker" in failed["error"]["message"]
    deployment.toy.withdraw("crash-2")
    deployment.api.post(f"{run}/retry")
    assert result_of(deployment.api, run) == expected


def test_redis_restarted_empty(deployment):
    run, expected = deployment.start_and_hold()
    deployment.redis.stop()
    assert deployment.status("/ready") == 503
    unannounced = start(deployment.api, deployment.study, **TOY_REQUEST | {"budgets": [7]})
    deployment.redis.start()
    deployment.toy.withdraw("hold-0")
    assert result_of(deployment.api, run) == expected
    assert result_of(deployment.api, unannounced)["budgets"][0]["budget"] == 7
    run, expected = deployment.start_toy()
    assert result_of(deployment.api, run) == expected
    assert deployment.status("/ready") == 200


def test_a_worker_outlives_losing_redis_while_it_is_half_busy(deployment):
    """It then has a message unacknowledged and a read pending, which can break Celery's reconnecting."""
    for _ in range(3):
        run, expected = deployment.start_and_hold()
        deployment.redis.stop()
        deployment.redis.start()
        deployment.toy.withdraw("hold-0")
        assert result_of(deployment.api, run) == expected
    assert deployment.worker_process.poll() is None


def test_the_database_crashes_as_a_step_ends(deployment):
    run, expected = deployment.start_and_hold()
    deployment.postgres.stop()
    deployment.toy.withdraw("hold-0")
    wait_for(lambda: deployment.toy.count("left-0"))
    assert (deployment.status("/ready"), deployment.status(run), deployment.status("/health")) == (
        503,
        503,
        200,
    )
    deployment.postgres.start()
    assert result_of(deployment.api, run) == expected


def test_the_api_is_killed(deployment):
    run, expected = deployment.start_and_hold()
    deployment.stack.kill(deployment.api_process)
    assert not deployment.stack.is_healthy("api")
    deployment.toy.withdraw("hold-0")
    deployment.start_api()
    assert result_of(deployment.api, run) == expected


def test_every_line_of_the_log_is_json(deployment):
    run, expected = deployment.start_toy("chatter-0")
    assert result_of(deployment.api, run) == expected
    *lines, _being_written = deployment.stack.log.read_text().split("\n")
    assert {json.loads(line)["logger"] for line in lines} >= {"windfirm.runs.tasks", "windfirm.requests"}
