"""A planner's way through an installed Windfirm, from a road file to a finished search in the service.

    python scripts/journey.py [--all]

It needs only the standard library, and runs with the Python in which Windfirm is installed, on any system.
Every path is Chinese and every output is redirected, as on Windows those are what fail. `--all` adds the
commands that use the remaining libraries. `smoke_wine.py` and `check_floors.py` install and then run this.
"""

import io
import json
import os
import re
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.request import ProxyHandler, Request, build_opener

CASES = Path(__file__).resolve().parents[1] / "tests" / "cases"
WINDFIRM = [sys.executable, "-m", "windfirm"]
MOST_SECONDS = 3600  # the first search compiles the model
TOWNS = [(110.33, 20.03), (110.75, 19.61), (110.47, 19.25), (110.35, 19.68)]


def main() -> None:
    with TemporaryDirectory(suffix="-公路") as scratch:
        folder = Path(scratch)
        os.environ |= {"WINDFIRM_HOME": str(folder / "数据"), "WINDFIRM_EXAMPLE": "false"}
        study = make_a_study(folder)
        search_in_the_service(folder)
        if "--all" in sys.argv:
            use_the_other_libraries(folder, study)
    print("The journey is complete.")


def make_a_study(folder: Path) -> Path:
    roads, study = folder / "道路.osm", folder / "研究"
    nodes = "".join(f'<node id="{at}" lon="{lon}" lat="{lat}"/>' for at, (lon, lat) in enumerate(TOWNS, 1))
    ends = "".join(f'<nd ref="{at}"/>' for at in (1, 2, 3, 4, 1))
    way = f'<way id="1">{ends}<tag k="highway" v="primary"/><tag k="name" v="环岛路"/></way>'
    roads.write_text(f'<?xml version="1.0" encoding="UTF-8"?><osm version="0.6">{nodes}{way}</osm>', "utf-8")
    printed = windfirm("new", study, "--roads", roads, "--name", "海南", "--years", 10)
    require("海南".encode() in printed or "海南".encode("gbk") in printed, "a Chinese name is printed")
    checked = json.loads(windfirm("check", CASES / "faults" / "matrix-margins" / "study", "--json"))
    require(checked["trips"] == 19_200, "a workbook is read")
    return study


def search_in_the_service(folder: Path) -> None:
    with serving(folder / "serve.log") as site:
        script = re.search(r'/assets/[^"]+\.js', fetch(site)[0].decode())
        require(script and "javascript" in fetch(site + script[0])[1], "the page's script is served as one")
        api = f"{site}/api/v1"
        study = upload(f"{api}/studies", CASES / "chance")
        request = json.dumps({"kind": "optimize", "budgets": [1e6]}).encode()
        run = json.loads(fetch(f"{api}/studies/{study['id']}/runs", request, "application/json")[0])
        deadline = time.monotonic() + MOST_SECONDS
        while run["state"] in ("queued", "running") and time.monotonic() < deadline:
            time.sleep(2)
            run = json.loads(fetch(f"{api}/runs/{run['id']}")[0])
        require(run["state"] == "succeeded", f"a search in the service finishes ({run['state']})")
        result = json.loads(fetch(f"{api}/runs/{run['id']}/result")[0])
        require(any(scheme["plan"] for scheme in result["budgets"][0]["schemes"]), "it finds a scheme")
    windfirm("backup", folder / "备份.db")


def use_the_other_libraries(folder: Path, study: Path) -> None:
    ring, scheme = CASES / "ring", CASES / "ring-scheme.csv"
    windfirm("optimize", ring, "--budget", "1M")
    windfirm("evaluate", study)
    windfirm("report", ring, "--scheme", scheme, "--out", folder / "报告.html")
    for suffix in ("gpkg", "xlsx"):
        windfirm("export", ring, "--scheme", scheme, "--out", folder / f"方案.{suffix}")
    windfirm("new", folder / "再读", "--roads", folder / "方案.gpkg", "--species", ring / "species.csv")


@contextmanager
def serving(log: Path) -> Iterator[str]:
    """The service's address. Its log is shown if anything fails."""
    import psutil  # Windfirm needs it too

    command = [*WINDFIRM, "serve", "--port", "0", "--no-browser", "--json"]
    with (
        log.open("wb") as errors,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as service,
    ):
        try:
            yield json.loads(service.stdout.readline())["url"].rstrip("/")
        except BaseException:
            sys.stderr.buffer.write(log.read_bytes())
            raise
        finally:
            family = psutil.Process(service.pid).children(recursive=True)
            service.terminate()
            left = psutil.wait_procs(family, timeout=90)[1]
            for process in left:
                process.kill()
    require(not left, "no process outlives the service")


def upload(url: str, study: Path) -> Any:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for path in study.iterdir():
            archive.write(path, path.name)
    head = b'--part\r\nContent-Disposition: form-data; name="file"; filename="study.zip"\r\n\r\n'
    body = head + packed.getvalue() + b"\r\n--part--\r\n"
    return json.loads(fetch(url, body, "multipart/form-data; boundary=part")[0])


def fetch(url: str, body: bytes | None = None, media_type: str = "") -> tuple[bytes, str]:
    """The answer and its media type."""
    request = Request(url, body, {"Content-Type": media_type} if body else {})
    with build_opener(ProxyHandler({})).open(request, timeout=600) as answer:
        return answer.read(), answer.headers["Content-Type"]


def windfirm(*arguments: object) -> bytes:
    finished = subprocess.run([*WINDFIRM, *map(str, arguments)], capture_output=True, timeout=MOST_SECONDS)
    if finished.returncode:
        sys.stderr.buffer.write(finished.stderr)
    require(not finished.returncode, f"windfirm {arguments[0]} succeeds")
    return finished.stdout


def require(holds: object, what: str) -> None:
    print(f"{'ok' if holds else 'FAILED'}: {what}", flush=True)
    if not holds:
        sys.exit(1)


if __name__ == "__main__":
    main()
