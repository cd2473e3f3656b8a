"""Starting the service: the port, the database, the example, the workers, and then the requests."""

import errno
import logging
import os
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import closing

import uvicorn

from windfirm.api.app import create_app
from windfirm.api.first_start import load_example_once
from windfirm.api.origins import is_loopback
from windfirm.config import Config
from windfirm.errors import InputError, Problem
from windfirm.runs.dispatch import dispatching
from windfirm.store.database import Database
from windfirm.store.migrating import open_database
from windfirm.store.users import any_user

_MAKE_AN_ADMIN = "Make one with 'windfirm user add NAME --role admin'"
_GRACE_SECONDS = 2  # streams of events never end of their own accord

log = logging.getLogger(__name__)


def run_service(config: Config, host: str, port: int, on_listening: Callable[[str], None]) -> None:
    """Serve until interrupted. `on_listening` is given the address to open."""
    # Leave by an exception, so that the worker process is stopped too.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(0))
    with closing(open_database(config.database_url)) as database:
        config = access_for(config, database, host)
        with _bind(host, port) as listener:
            if config.example:
                load_example_once(database)
            with dispatching(config) as dispatcher:
                settings = uvicorn.Config(
                    create_app(config, database, dispatcher),
                    log_config=None,
                    access_log=False,
                    server_header=False,
                    ws="none",
                    forwarded_allow_ips=config.trusted_proxies,
                    timeout_keep_alive=30,
                    timeout_graceful_shutdown=_GRACE_SECONDS,
                )
                on_listening(_address_of(listener))
                uvicorn.Server(settings).run(sockets=[listener])


def access_for(config: Config, database: Database, host: str) -> Config:
    """Listening beyond this machine always needs a login."""
    with database.reading() as session:
        has_accounts = any_user(session)
    if config.login_required:
        if not has_accounts:
            log.warning("No one can log in, as there is no user yet. %s.", _MAKE_AN_ADMIN)
        return config
    if is_loopback(host):
        return config
    if not has_accounts:
        cause = "Windfirm will not listen beyond this machine without accounts"
        raise InputError(Problem(f"--host {host}", cause, f"{_MAKE_AN_ADMIN}, or leave --host out"))
    return config.model_copy(update={"require_login": True})


def _bind(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None)
        if number == errno.EADDRINUSE:
            cause = f"port {port} is in use, perhaps by a Windfirm that is already running"
            raise InputError(Problem("--port", cause, "Stop that program, or give another --port")) from None
        cause = os.strerror(number) if number and number > 0 else "there is no such address"
        remedy = "Give an address of this machine as --host, and a --port from 1024 up"
        raise InputError(Problem(f"--host {host} --port {port}", cause, remedy)) from None
    # Connections inherit this. Without it, each small answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
