"""What it costs to hand out a step, and how far the engine scales, with steps that only sleep."""

import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from unittest.mock import patch

import psutil

from benchmarks.measuring import report, sized, skipped, timed
from benchmarks.sleeping import request_for
from benchmarks.workers import carry_out
from tests.support.cases import RING
from tests.support.compose import NativeStack
from tests.support.services import Postgres, Redis, has_servers, migrated
from windfirm.config import Config, load_config
from windfirm.io.study_folder import read_study
from windfirm.runs.dispatch import dispatching
from windfirm.store.database import Database

PROCESSES = sized((1, 8, 32), quick=(1, 4))
ROUNDS = sized(50, quick=10)
EMPTY_STEPS = sized(300, quick=30)
STEPS_A_PROCESS = sized(8, quick=2)
SLEEP_SECONDS = sized(1.0, quick=0.2)

Timer = Callable[[int, int, float], float]  # rounds, steps in each, seconds of each step


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, _sleeping_for_optimize(Path(folder)):
        url = migrated(f"sqlite:///{folder}/embedded.db")
        with _timer(load_config(database_url=url, worker_threads=2)) as seconds_of:
            _report_costs("embedded", seconds_of)
        if not has_servers():
            skipped("Dispatching by Celery", "needs PostgreSQL with PostGIS, and Redis")
            return
        with Postgres() as postgres:
            _on_celery(postgres)


def _on_celery(postgres: Postgres) -> None:
    for processes in PROCESSES:
        url = postgres.migrated_database()
        with (
            Redis() as redis,
            tempfile.TemporaryDirectory() as folder,
            NativeStack(Path(folder), url, redis.url, worker_threads=processes) as stack,
            _timer(load_config(database_url=url, broker_url=redis.url)) as seconds_of,
        ):
            stack.up("worker")
            if processes == 1:
                _report_costs("one Celery process", seconds_of)
                continue
            seconds_of(1, 2 * processes, SLEEP_SECONDS)  # every process connects
            steps = STEPS_A_PROCESS * processes
            speed = steps * SLEEP_SECONDS / seconds_of(1, steps, SLEEP_SECONDS)
            what = f"{processes} Celery processes, {steps} steps that sleep {SLEEP_SECONDS:g} s: speed-up"
            report(what, speed, "times", at_least=0.8 * processes)
            report("The same with empty steps", EMPTY_STEPS / seconds_of(1, EMPTY_STEPS, 0), "a second")


def _report_costs(where: str, seconds_of: Timer) -> None:
    seconds_of(2, 4, 0)
    for what, rounds, steps in (("An empty step among many", 1, EMPTY_STEPS), ("A round of one", ROUNDS, 1)):
        seconds, cpu_seconds = timed(partial(seconds_of, rounds, steps, 0), clock=_cpu_of_the_service)
        report(f"{what}, {where}: wall time", 1000 * seconds / (rounds * steps), "ms")
        report(f"{what}, {where}: processor time", 1000 * cpu_seconds / (rounds * steps), "ms")


def _cpu_of_the_service() -> float:
    """Of the workers, PostgreSQL and Redis."""
    seconds = 0.0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            seconds += sum(process.cpu_times()[:4])
    return seconds


@contextmanager
def _timer(config: Config) -> Iterator[Timer]:
    study = read_study(RING)
    with closing(Database(config.database_url)) as database, dispatching(config) as dispatcher:

        def seconds_of(rounds: int, steps: int, seconds: float) -> float:
            request = request_for(rounds, steps, seconds, seed=time.time_ns() % 2**31)
            return carry_out(database, dispatcher, study, request)[0]

        yield seconds_of


@contextmanager
def _sleeping_for_optimize(folder: Path) -> Iterator[None]:
    """In every Python process that is started meanwhile."""
    (folder / "sitecustomize.py").write_text("from benchmarks import sleeping\nsleeping.install()\n")
    with patch.dict(os.environ, PYTHONPATH=os.pathsep.join([str(folder), *sys.path])):
        yield


if __name__ == "__main__":
    main()
