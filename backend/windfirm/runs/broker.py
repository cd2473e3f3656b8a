"""Tells Celery's workers that there is work. A message carries nothing: the queue is in the database."""

import logging
import threading

from celery import Celery
from kombu.exceptions import KombuError
from redis.exceptions import RedisError

WORK_TASK = "windfirm.work"
_TIMEOUT_SECONDS = 2
_MESSAGE_LIFE_SECONDS = 120
_OUTAGES = (KombuError, RedisError, OSError)

log = logging.getLogger(__name__)


def celery_app(broker_url: str) -> Celery:
    app = Celery("windfirm", broker=broker_url, set_as_current=False)
    app.conf.update(
        task_default_queue="windfirm",
        task_ignore_result=True,
        # Together these keep a busy worker from holding a message that an idle one could act on.
        task_acks_late=True,
        worker_prefetch_multiplier=1,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_transport_options={"socket_connect_timeout": _TIMEOUT_SECONDS, "socket_keepalive": True},
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_proc_alive_timeout=60,
    )
    return app


class Broker:
    """Sends from a thread of its own, so that nobody waits for a broker that is down."""

    def __init__(self, broker_url: str) -> None:
        self._app = celery_app(broker_url)
        self._app.conf.broker_transport_options |= {"max_retries": 0, "socket_timeout": _TIMEOUT_SECONDS}
        self._due = threading.Event()
        self._closed = False
        threading.Thread(target=self._send_when_due, name="broker", daemon=True).start()

    def wake(self) -> None:
        self._due.set()

    def is_ready(self) -> bool:
        try:
            with self._app.connection_for_write() as connection:
                connection.ensure_connection(max_retries=0)
        except _OUTAGES:
            return False
        return True

    def close(self) -> None:
        self._closed = True
        self._due.set()

    def _send_when_due(self) -> None:
        while self._due.wait() and not self._closed:
            self._due.clear()
            try:
                self._app.send_task(WORK_TASK, expires=_MESSAGE_LIFE_SECONDS, retry_policy={"max_retries": 1})
            except _OUTAGES as error:
                log.warning("The broker did not answer: %s", error)
        self._app.close()
