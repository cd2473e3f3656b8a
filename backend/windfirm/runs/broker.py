"""Celery's side of the service: its queues, its settings, and the sending of tasks."""

import logging
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

import kombu
from celery import Celery

from windfirm.config import Config
from windfirm.runs.sending import PRIORITIES, SHORT_WORK
from windfirm.runs.sweep import Sweep
from windfirm.store.database import Database
from windfirm.store.tasks import Message

STEP_TASK, ADVANCE_TASK = "windfirm.step", "windfirm.advance"
# A worker takes from both, unless it is given `--queues`.
MAIN_QUEUE, SHORT_QUEUE = "windfirm", "windfirm.short"
_TIMEOUT_SECONDS = 2

Result = TypeVar("Result")

log = logging.getLogger(__name__)


def celery_app(broker_url: str) -> Celery:
    app = Celery("windfirm", broker=broker_url, set_as_current=False)
    app.conf.update(
        task_queues=[kombu.Queue(name, kombu.Exchange(name), name) for name in (MAIN_QUEUE, SHORT_QUEUE)],
        task_default_queue=MAIN_QUEUE,
        task_ignore_result=True,
        # Together these keep a busy process from holding a message, without which priorities would not hold.
        task_acks_late=True,
        worker_prefetch_multiplier=1,
        worker_enable_prefetch_count_reduction=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_transport_options={
            "priority_steps": list(PRIORITIES),
            # The sweep sends lost tasks again, so Redis need not keep what it has delivered.
            "ack_emulation": False,
            "socket_connect_timeout": _TIMEOUT_SECONDS,
            "socket_keepalive": True,
        },
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_proc_alive_timeout=60,
    )
    return app


class Broker:
    def __init__(self, broker_url: str) -> None:
        self._app = celery_app(broker_url)
        self._app.conf.broker_transport_options |= {"max_retries": 0, "socket_timeout": _TIMEOUT_SECONDS}
        self._lock = threading.Lock()
        self._producer: Any = None

    def send(self, messages: Sequence[Message]) -> None:
        if messages:
            self._attempt(partial(self._publish, messages))

    def backlog(self) -> int | None:
        return self._attempt(_count_waiting)

    def answers(self) -> bool:
        """On a connection of its own, so that those who ask hold up neither the sending nor each other."""
        with suppress(Exception), self._app.connection_for_write() as connection:
            return bool(connection.ensure_connection(max_retries=0))
        return False

    def close(self) -> None:
        producer, self._producer = self._producer, None
        if producer:
            with suppress(Exception):
                producer.connection.release()

    def _publish(self, messages: Sequence[Message], producer: Any) -> None:
        for message in messages:
            about = {"function": message.function} if message.function else {}
            self._app.send_task(
                STEP_TASK if message.function else ADVANCE_TASK,
                kwargs={"key": message.key, **about, "run": message.run_id, "task": message.task_id},
                queue=SHORT_QUEUE if message.priority <= SHORT_WORK else MAIN_QUEUE,
                priority=message.priority,
                producer=producer,
                ignore_result=True,
                retry=False,
            )

    def _attempt(self, action: Callable[[Any], Result]) -> Result | None:
        """A connection that has failed in any way is never used again. An old one gets a second try."""
        with self._lock:
            while True:
                is_new = self._producer is None
                try:
                    if is_new:
                        connection = self._app.connection_for_write()
                        self._producer = self._app.amqp.Producer(
                            connection.default_channel, auto_declare=False
                        )
                    return action(self._producer)
                except Exception as error:
                    self.close()
                    if is_new:
                        log.warning("The broker did not answer: %s", error)
                        return None


def _count_waiting(producer: Any) -> int:
    return sum(producer.channel.queue_declare(name).message_count for name in (MAIN_QUEUE, SHORT_QUEUE))


class BrokerDispatcher:
    """For the API. The sweep's thread does the sending, so no request waits for a broker that is down."""

    def __init__(self, config: Config, broker_url: str) -> None:
        self._database = Database(config.database_url)
        self._broker = Broker(broker_url)
        self._sweep = Sweep(self._database, config, self._broker)
        self._sweep.start()

    def wake(self) -> None:
        self._sweep.wake()

    def is_ready(self) -> bool:
        return self._broker.answers()

    def close(self) -> None:
        self._sweep.close()
        self._broker.close()
        self._database.close()
