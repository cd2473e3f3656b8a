"""`respond` on the example with three crews, with kernels compiled and nothing else cached."""

import json
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hainan import read_hainan, write_hainan
from benchmarks.measuring import cpu_timed, report, report_time, run_windfirm
from windfirm.schemas.response import RespondRequest, TrackFile
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.registry import run_request

CREWS = 3
# An invented super typhoon that crosses the whole island.
FORECAST = """hour,lon,lat,wind_ms
0,113.0,18.2,58
12,110.8,19.0,62
24,108.9,19.6,48
36,107.0,20.4,40
"""


def main() -> None:
    study = read_hainan()
    request = RespondRequest(track_file=TrackFile(name="forecast.csv", text=FORECAST), crews=CREWS)
    response, seconds = cpu_timed(partial(run_request, DirectRunner(), study, request), repeats=3)
    report("Response to a forecast: segments closed", len(response.closed))
    report("Response to a forecast, in a running worker: processor time", seconds, "s", at_most=2)
    with TemporaryDirectory() as folder:
        hainan, forecast = write_hainan(Path(folder, "hainan")), Path(folder, "forecast.csv")
        forecast.write_text(FORECAST)
        sources = {"a forecast": ("--track", forecast), "blockages": ("--blocked", ",".join(response.closed))}
        for name, source in sources.items():
            options = (*source, "--crews", CREWS, "--json")
            run = run_windfirm("respond", hainan, *options, env={"WINDFIRM_HOME": f"{folder}/{name}"})
            assert json.loads(run.output)["closed"] == response.closed
            report_time(f"Response to {name}, the whole command", run.seconds, run.cpu_seconds, at_most=2)


if __name__ == "__main__":
    main()
