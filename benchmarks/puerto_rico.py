"""Puerto Rico from its shapefile to schemes with two commands. Arguments go to `optimize`."""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hainan import FORMAT
from benchmarks.measuring import reference_data, report, report_time, run_windfirm, sized, skipped
from benchmarks.regions import make_puerto_rico

BUDGET = 25_000_000
SEARCH_OPTIONS = sized((), quick=("--effort", "0.05", "--max-schemes", "3"))


def main(*search_options: str) -> None:
    data = reference_data()
    if data is None:
        skipped("Puerto Rico", "WINDFIRM_REFERENCE_DATA is not set")
        return
    with TemporaryDirectory() as scratch:
        study = Path(scratch, "study")
        home = {"WINDFIRM_HOME": f"{scratch}/home"}
        made = make_puerto_rico(data, study, "--format", FORMAT)
        searched = run_windfirm("optimize", study, "--budget", BUDGET, *search_options, "--json", env=home)
    result = json.loads(searched.output)
    schemes = result["budgets"][0]["schemes"]
    least_loss = min(scheme["expected_loss"] for scheme in schemes)
    report("Puerto Rico: segments", json.loads(made.output)["segments"])
    report_time("Puerto Rico, new", made.seconds, made.cpu_seconds)
    report_time("Puerto Rico, optimize", searched.seconds, searched.cpu_seconds, at_most=900)
    report("Puerto Rico: peak memory", max(made.peak_gb, searched.peak_gb), "GB", at_most=4)
    report("Puerto Rico: schemes", len(schemes))
    report("Puerto Rico: least loss, as a share of today's", least_loss / result["baseline"]["expected_loss"])


if __name__ == "__main__":
    main(*SEARCH_OPTIONS, *sys.argv[1:])
