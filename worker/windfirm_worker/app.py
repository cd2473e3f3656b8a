"""The Celery application: `celery -A windfirm_worker.app worker`.

A message names a task and its key. The arguments and the result are in the database, which also says whether
the task is still to do, so a message that is lost or delivered twice does no harm.
"""

import os
import threading
from functools import cache, partial
from typing import Any

import billiard
from celery import signals

from windfirm.config import load_config
from windfirm.logs import configure_logging
from windfirm.runs.broker import ADVANCE_TASK, STEP_TASK, Broker, celery_app
from windfirm.runs.worker import Worker, prepare_process
from windfirm.steps.cache import program_fingerprint
from windfirm.steps.direct import usable_cores
from windfirm.store.database import Database
from windfirm.workflows.precompiling import precompile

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
app.conf.worker_consumer = "windfirm_worker.consumer:Consumer"


@app.task(name=STEP_TASK)
def step(key: str, function: str, run: int, task: int) -> None:
    """Compute one step. `function` and `run` are there for whoever inspects the worker."""
    _worker().perform(task, key)


@app.task(name=ADVANCE_TASK)
def advance(key: str, run: int, task: int) -> None:
    """Take a run's function on to its next steps, or to its result."""
    _worker().perform(task, key)


@cache
def _worker() -> Worker:
    """Made after the fork, which neither connections nor threads survive."""
    # Celery replaces a child of its pool. With `--pool solo` there is none, and nobody to replace this.
    restart = None if os.getpid() == _MAIN_PROCESS else partial(os._exit, 0)
    if config.warm_up:
        threading.Thread(target=precompile, name="precompiling", daemon=True).start()
    return Worker(Database(config.database_url), config, Broker(broker_url), restart)


@signals.setup_logging.connect
def _set_up(**_: Any) -> None:
    """That this signal has a receiver keeps Celery from replacing our log."""
    billiard.get_logger().propagate = True  # the pool reports its children's deaths there
    program_fingerprint()  # before the fork, so that every child has the same


@signals.worker_process_init.connect
def _start(**_: Any) -> None:
    prepare_process()
    # HiGHS writes stray lines there, which a container would mix into the log.
    os.dup2(os.open(os.devnull, os.O_WRONLY), _STANDARD_OUTPUT)
    _worker()


@signals.worker_process_shutdown.connect
def _stop(**_: Any) -> None:
    _worker().close()
