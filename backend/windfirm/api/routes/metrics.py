"""Metrics for Prometheus. They are read from the database at each scrape, so they cover every worker."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

from fastapi import Response
from fastapi.responses import PlainTextResponse
from prometheus_client import CollectorRegistry, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import ConfigDep, DatabaseDep, DispatcherDep
from windfirm.api.routing import api_router
from windfirm.runs.trouble import find_trouble
from windfirm.schemas.run import RunState
from windfirm.store.clean_up import database_bytes
from windfirm.store.columns import now
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.work import BlobRow
from windfirm.store.tasks import count_tasks, leased_lately

router = api_router("service")

_TEXT_FORMAT = "text/plain; version=0.0.4"


@dataclass(eq=False)
class _Readings:
    gauges: list[GaugeMetricFamily]

    def collect(self) -> list[GaugeMetricFamily]:
        return self.gauges


@router.get("/metrics", dependencies=[VIEWER], response_class=PlainTextResponse)
def read_metrics(database: DatabaseDep, dispatcher: DispatcherDep, config: ConfigDep) -> Response:
    """The queue, the workers, the runs and the storage, in Prometheus's text format."""
    trouble = find_trouble(database, config.lease_seconds)
    gauges = [
        _gauge("dispatcher_up", "Whether the broker or the embedded worker answers.", dispatcher.is_ready()),
        _gauge("workers_stalled", "Whether runs wait, and no worker is at work.", trouble == "stalled"),
        _gauge("disk_full", "Whether runs wait for room on a disk.", trouble == "disk_full"),
        _gauge("database_bytes", "The size of the database on its disk.", database_bytes(database)),
    ]
    with database.reading() as session:
        gauges += [*_work(session), *_runs(session)]
    registry = CollectorRegistry()
    registry.register(_Readings(gauges))
    ProcessCollector(registry=registry)
    return Response(generate_latest(registry), media_type=_TEXT_FORMAT)


def _work(session: Session) -> Iterator[GaugeMetricFamily]:
    tasks = GaugeMetricFamily("windfirm_queue_tasks", "Tasks that active runs still need.", labels=["state"])
    for state, count in count_tasks(session).items():
        tasks.add_metric([state], count)
    yield tasks
    oldest = session.scalar(select(func.min(RunRow.created_at)).filter_by(state="queued"))
    waited = (now() - oldest).total_seconds() if oldest else 0
    yield _gauge("queue_oldest_seconds", "The age of the oldest run that has not started.", waited)
    yield _gauge("workers_busy", "Workers that hold a task and are alive.", len(leased_lately(session, 0)))
    yield _gauge(
        "step_cache_bytes", "The cache of steps.", session.scalar(select(func.sum(BlobRow.size))) or 0
    )


def _runs(session: Session) -> Iterator[GaugeMetricFamily]:
    """Gauges and not counters, since runs can be deleted."""
    counts = dict.fromkeys(get_args(RunState), 0)
    counts |= dict(session.execute(select(RunRow.state, func.count()).group_by(RunRow.state)).all())
    runs = GaugeMetricFamily("windfirm_runs", "Stored runs.", labels=["state"])
    for state, count in counts.items():
        runs.add_metric([state], count)
    yield runs
    work = GaugeMetricFamily("windfirm_runs_work_seconds", "Workers' time on stored runs.", labels=["kind"])
    for kind, seconds in session.execute(
        select(RunRow.kind, func.sum(RunRow.work_seconds)).group_by(RunRow.kind)
    ):
        work.add_metric([kind], seconds)
    yield work


def _gauge(name: str, meaning: str, value: float) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"windfirm_{name}", meaning, value=value)
