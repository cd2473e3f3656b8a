"""The example's search on one Celery worker and on two, each held to a core, with PostgreSQL and Redis."""

import os
import tempfile
import time
from contextlib import closing
from functools import partial
from pathlib import Path

from sqlalchemy import delete

from benchmarks.hainan import read_hainan
from benchmarks.measuring import report, sized, skipped
from tests.support.compose import NativeStack
from tests.support.services import Postgres, Redis, has_servers
from windfirm.config import load_config
from windfirm.runs.broker import BrokerDispatcher
from windfirm.runs.dispatch import Dispatcher
from windfirm.runs.submitting import submit_run
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.schemas.run import ACTIVE_STATES
from windfirm.store.database import Database
from windfirm.store.runs import RESULT, read_document
from windfirm.store.studies import add_study
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.work import BlobRow
from windfirm.study.study import Study
from windfirm.workflows.precompiling import BRIEF_SEARCH, with_years
from windfirm.workflows.registry import AnyRequest

# One budget keeps this short. It is the harder case: the steps that cannot be split are paid once a run.
SEARCH = OptimizeRequest(budgets=[50e6], effort=sized(1.0, quick=0.2))


def main() -> None:
    cores = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else []
    if len(cores) < 2 or not has_servers():
        skipped("Two workers against one", "needs Linux, two cores, PostgreSQL with PostGIS, and Redis")
        return
    with Postgres() as postgres:
        one, first = search_on(cores[:1], postgres.migrated_database())
        two, second = search_on(cores[:2], postgres.migrated_database())
    if first != second:
        raise RuntimeError("the results differ")
    report("The example at one budget, one worker on one core", one, "s")
    report("The same with the same result, two workers on a core each", two, "s")
    report("Two workers against one", one / two, "times", at_least=1.7)


def search_on(cores: list[int], database_url: str) -> tuple[float, str]:
    """The seconds and the result, with the kernels loaded and no step cached."""
    study = read_hainan()
    with (
        Redis() as redis,
        tempfile.TemporaryDirectory() as folder,
        NativeStack(Path(folder), database_url, redis.url, worker_threads=1) as stack,
        closing(Database(database_url)) as database,
        closing(BrokerDispatcher(load_config(database_url=database_url), redis.url)) as dispatcher,
    ):
        for core in cores:
            stack.up("worker", preexec_fn=partial(os.sched_setaffinity, 0, [core]))
        carry_out(database, dispatcher, with_years(study, 6), BRIEF_SEARCH)
        with database.writing() as session:
            session.execute(delete(BlobRow))
        return carry_out(database, dispatcher, study, SEARCH)


def carry_out(
    database: Database, dispatcher: Dispatcher, study: Study, request: AnyRequest
) -> tuple[float, str]:
    version = add_study(database, study, "benchmark")
    with database.writing() as session:
        run = submit_run(session, version.id, request, "benchmark")
    dispatcher.wake()
    while run.state in ACTIVE_STATES:
        time.sleep(0.5)
        with database.reading() as session:
            run = session.get_one(RunRow, run.id)
    with database.reading() as session:
        result = read_document(session, run.id, RESULT)
    if result is None or run.finished_at is None:
        raise RuntimeError(f"the run failed: {run.error}")
    return (run.finished_at - run.created_at).total_seconds(), result.json


if __name__ == "__main__":
    main()
