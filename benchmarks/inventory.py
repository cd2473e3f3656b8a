"""Taipei's street trees, as they are published, along Taiwan's highways."""

import json
import tempfile
from pathlib import Path

from benchmarks.measuring import reference_data, report, report_time, run_windfirm, skipped


def main() -> None:
    if (data := reference_data()) is None:
        skipped("Inventory", "WINDFIRM_REFERENCE_DATA is not set")
        return
    region = data / "regions" / "taiwan"
    files = "--roads", region / "highways.geojson", "--trees", region / "taipei_street_trees.csv.gz"
    with tempfile.TemporaryDirectory() as folder:
        run = run_windfirm("new", Path(folder, "study"), *files, "--local", "--json")
    inventory = json.loads(run.output)["inventory"]
    report_time(f"A new study with {inventory['rows']:,} trees", run.seconds, run.cpu_seconds, at_most=20)
    for way in ("name", "genus", "family", "stand_in"):
        rows = sum(match["rows"] for match in inventory["matches"] if match["how"] == way)
        report(f"Rows matched by {way.replace('_', '-')}", 100 * rows / inventory["rows"], "%")


if __name__ == "__main__":
    main()
