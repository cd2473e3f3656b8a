"""The service: how soon its map shows, and how it answers 50 clients who read the map during a run."""

import asyncio
import itertools
import os
import tempfile
import time
from contextlib import closing
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlsplit

import httpx2
import numpy as np

from benchmarks.hainan import BUDGETS, write_hainan
from benchmarks.measuring import report, sized, skipped
from tests.support.accounts import add_user
from tests.support.api import API, import_study
from tests.support.browser import chromium, find_chromium
from tests.support.compose import NativeStack
from tests.support.runs import start
from tests.support.services import Postgres, Redis, has_servers, wait_for
from tests.support.serving import serving
from windfirm.store.database import Database

CLIENTS = 50
SECONDS = sized(10, quick=2)
ROADS_ARE_PAINTED = """() => {
    const canvas = document.querySelector(".leaflet-roads-pane canvas");
    const pixels = canvas?.width && canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return pixels && pixels.data.some(Boolean);
}"""


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        time_to_map(Path(folder, "first"))
        with serving(Path(folder, "embedded")) as served:
            read_during_run("embedded", served.api)
        if has_servers():
            read_in_server_mode(Path(folder))
        else:
            skipped("Map readers, server mode", "needs PostgreSQL with PostGIS, and Redis")


def time_to_map(home: Path) -> None:
    """With the example that the service itself loads."""
    if not find_chromium():
        skipped("Serve until the map shows", "needs Chromium")
        return
    # With no kernel cached, the worker compiles all the while.
    with chromium() as browser, patch.dict(os.environ, NUMBA_CACHE_DIR=str(home / "kernels")):
        for which in ("first start, loading the example", "later start"):
            page = browser.new_page()
            began = time.perf_counter()
            with serving(home, example=True) as served:
                page.goto(served.url)
                page.wait_for_function(ROADS_ARE_PAINTED, polling=50)
                report(f"Serve until the map shows: {which}", time.perf_counter() - began, "s", at_most=5)
                page.close()


def read_in_server_mode(folder: Path) -> None:
    with Postgres() as postgres, Redis() as redis:
        url = postgres.migrated_database()
        with closing(Database(url)) as database:
            headers = {"Authorization": f"Bearer {add_user(database, 'reader', 'planner')}"}
        with NativeStack(folder, url, redis.url) as stack:
            stack.up("api")
            stack.up("worker")
            wait_for(lambda: stack.is_healthy("api"))
            with httpx2.Client(
                base_url=f"http://127.0.0.1:{stack.port}{API}", headers=headers, timeout=120, trust_env=False
            ) as api:
                read_during_run("server mode", api)


def read_during_run(mode: str, api: httpx2.Client) -> None:
    """Each client asks for what the page loads, over and over, with no pause."""
    with tempfile.TemporaryDirectory() as scratch:
        study = import_study(api, write_hainan(Path(scratch, "hainan")))
    run = start(api, study, kind="optimize", budgets=BUDGETS)
    wait_for(lambda: "baseline" in api.get(run).json()["parts"], seconds=600)
    layers = [f"{study}/{layer}" for layer in ("segments", "zones", "species", "base-map")]
    answers = asyncio.run(_read_together(api, [study, *layers, run, f"{run}/parts/baseline"]))
    if api.get(run).json()["state"] != "running":
        raise RuntimeError("the run ended before the clients did")

    statuses, seconds = np.array(answers).T
    what = f"{CLIENTS} clients reading the map during a run, {mode}"
    report(f"{what}: errors", np.count_nonzero(statuses != 200), at_most=0)
    report(f"{what}: 95th percentile", np.percentile(seconds, 95) * 1000, "ms", at_most=250)
    report(f"{what}: requests", len(answers) / SECONDS, "/s")


async def _read_together(api: httpx2.Client, paths: list[str]) -> list[tuple[int, float]]:
    """HTTP by hand, since a full client would take more of the shared cores than the service does."""
    address = urlsplit(str(api.base_url))
    headers = [_headers_of_a_client(api) for _ in range(CLIENTS)]
    answers, deadline = [], time.perf_counter() + SECONDS

    async def read(first: int) -> None:
        rest = f"HTTP/1.1\r\nHost: {address.netloc}\r\n{headers[first]}\r\n"
        requests = [f"GET {API}{path} {rest}".encode() for path in paths]
        reader, writer = await asyncio.open_connection(address.hostname, address.port)
        with closing(writer):
            for request in itertools.islice(itertools.cycle(requests), first, None):
                if (began := time.perf_counter()) > deadline:
                    return
                writer.write(request)
                head = (await reader.readuntil(b"\r\n\r\n")).lower()
                await reader.readexactly(int(head.partition(b"content-length:")[2].split()[0]))
                answers.append((int(head.split()[1]), time.perf_counter() - began))

    await asyncio.gather(*map(read, range(CLIENTS)))
    return answers


def _headers_of_a_client(api: httpx2.Client) -> str:
    """Where a login is needed, each client has a token of its own."""
    headers = dict(api.headers)
    if "authorization" in headers:
        headers["authorization"] = f"Bearer {api.post('/tokens', json={'name': 'reader'}).json()['secret']}"
    return "".join(f"{name}: {value}\r\n" for name, value in headers.items())


if __name__ == "__main__":
    main()
