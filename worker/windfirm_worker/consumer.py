"""A consumer that outlives any failure of its connection to Redis."""

import logging
from typing import Any

from celery.worker import consumer

log = logging.getLogger(__name__)


class Consumer(consumer.Consumer):
    """When Redis goes, Kombu can leave a channel half closed. Using that again raises `AttributeError`, which
    Celery takes for fatal: the worker would exit just when it should connect anew.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.connection_errors += (AttributeError,)

    def connect(self) -> Any:
        connection = super().connect()
        # Closing would put unfinished messages back, through the dead connection. The sweep sees to them.
        connection.default_channel.do_restore = False
        return connection

    def on_connection_error_after_connected(self, exc: Exception) -> None:
        try:
            super().on_connection_error_after_connected(exc)
        except Exception:
            log.exception("The lost connection to the broker could not be closed")
            self.connection = None
