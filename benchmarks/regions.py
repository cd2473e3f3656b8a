"""Whole regions as studies, made by `windfirm new` from the public reference files.

python -m benchmarks.regions FOLDER writes them all into FOLDER.
"""

import sys
from pathlib import Path

from benchmarks.measuring import CommandRun, reference_data, run_windfirm, skipped


def make_puerto_rico(data: Path, study: Path, *options: object) -> CommandRun:
    """Every primary and secondary road, the 78 municipalities, and the hospitals."""
    region = data / "regions" / "puerto_rico"
    roads = data / "roads" / "puerto_rico_tiger" / "tl_2015_72_prisecroads.shp"
    return _new(study, "Puerto Rico", roads, region / "municipalities.csv", region / "hospitals.csv", options)


def make_taiwan(data: Path, study: Path, *options: object) -> CommandRun:
    """Every numbered highway, the population grid gathered into 100 zones, and the hospitals."""
    region = data / "regions" / "taiwan"
    roads = region / "highways.geojson"
    return _new(study, "Taiwan", roads, region / "population.csv", region / "hospitals.csv", options)


def _new(
    study: Path, name: str, roads: Path, zones: Path, hospitals: Path, options: tuple[object, ...]
) -> CommandRun:
    files = "--roads", roads, "--zones", zones, "--facilities", hospitals
    return run_windfirm("new", study, "--name", name, *files, *options, "--json")


def main(folder: Path) -> None:
    if (data := reference_data()) is None:
        skipped("Regions", "WINDFIRM_REFERENCE_DATA is not set")
        return
    make_puerto_rico(data, folder / "puerto_rico")
    make_taiwan(data, folder / "taiwan")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
