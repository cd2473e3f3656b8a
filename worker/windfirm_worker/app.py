"""The Celery application: `celery -A windfirm_worker.app worker`.

A message only says that there is work. Which step comes next, who holds it and what it gave are all in the
database, so a message that is lost or delivered twice does no harm.
"""

import os
import threading
import time
from dataclasses import dataclass
from functools import cache, partial
from itertools import count
from typing import Any

import billiard
from celery import signals

from windfirm.config import load_config
from windfirm.logs import configure_logging
from windfirm.runs.broker import WORK_TASK, Broker, celery_app
from windfirm.runs.worker import Worker, yield_to_the_page
from windfirm.steps.cache import program_fingerprint
from windfirm.steps.direct import usable_cores
from windfirm.store.database import Database
from windfirm.store.tasks import URGENT
from windfirm.workflows.precompiling import precompile

_SHIFT_SECONDS = 2.0
_TICK_SECONDS = 0.2
_TICKS_PER_SWEEP = 5
_MAIN_PROCESS = os.getpid()
_STANDARD_OUTPUT = 1

config = load_config()
if config.broker_url is None:
    raise SystemExit(
        "Error: a worker needs WINDFIRM_BROKER_URL and WINDFIRM_DATABASE_URL, as set for the service."
    )
broker_url = config.broker_url
configure_logging(config)

app = celery_app(broker_url)
app.conf.worker_concurrency = config.worker_threads or usable_cores()


@dataclass(frozen=True)
class _Process:
    worker: Worker
    broker: Broker


@cache
def _process() -> _Process:
    """Made after the fork, which neither connections nor threads survive."""
    broker = Broker(broker_url)
    # Celery replaces a child of its pool. With `--pool solo` there is none, and nobody to replace this.
    restart = None if os.getpid() == _MAIN_PROCESS else partial(os._exit, 0)
    process = _Process(Worker(Database(config.database_url), config, broker.wake, restart), broker)
    threading.Thread(target=_look_out, args=(process,), name="lookout", daemon=True).start()
    threading.Thread(target=precompile, name="precompiling", daemon=True).start()
    return process


@app.task(name=WORK_TASK)
def work() -> None:
    """Work for a moment. Finding work sends the message on, so that idle workers join in one by one."""
    worker, broker = _process().worker, _process().broker
    end = time.monotonic() + _SHIFT_SECONDS
    found = worker.work_once(on_claim=broker.wake)
    while found and time.monotonic() < end:
        found = worker.work_once()
    if found:
        broker.wake()


def _look_out(process: _Process) -> None:
    """While busy, slip urgent tasks in. While idle, make up for lost messages and dead workers."""
    for tick in count():
        time.sleep(_TICK_SECONDS)
        if process.worker.is_busy:
            while process.worker.work_once(URGENT):
                pass
        elif tick % _TICKS_PER_SWEEP == 0 and process.worker.sees_work():
            process.broker.wake()


@signals.setup_logging.connect
def _set_up(**_: Any) -> None:
    """That this signal has a receiver keeps Celery from replacing our log."""
    billiard.get_logger().propagate = True  # the pool reports its children's deaths there
    program_fingerprint()  # before the fork, so that every child has the same


@signals.worker_process_init.connect
def _start(**_: Any) -> None:
    yield_to_the_page()
    # HiGHS writes stray lines there, which a container would mix into the log.
    os.dup2(os.open(os.devnull, os.O_WRONLY), _STANDARD_OUTPUT)
    _process()


@signals.worker_process_shutdown.connect
def _stop(**_: Any) -> None:
    _process().worker.close()
