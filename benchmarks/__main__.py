"""Runs the benchmarks that are named, or all of them, each in a process of its own."""

import argparse
import os
import platform
import subprocess
import sys
import time

from benchmarks.measuring import QUICK_VARIABLE
from windfirm.steps.direct import usable_cores

BENCHMARKS = (
    "speed",
    "waiting",
    "search_quality",
    "equilibrium",
    "chance",
    "wind",
    "catalogue",
    "one_scheme",
    "repair_order",
    "forest",
    "respond",
    "crews",
    "scaling",
    "inventory",
    "coasts",
    "dispatch",
    "workers",
    "service",
    "storage",
    "map_switching",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that all still runs")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark '{unknown[0]}'. Choose from: {', '.join(BENCHMARKS)}")
    if arguments.quick:
        os.environ[QUICK_VARIABLE] = "1"
    print(f"{platform.platform()}, {usable_cores()} cores, Python {platform.python_version()}", flush=True)
    start = _clocks()
    # Or the first benchmark to need a kernel would be charged for compiling it.
    subprocess.run([sys.executable, "-m", "windfirm.workflows.precompiling"], check=True)
    failed = [name for name in arguments.names or BENCHMARKS if not _finishes(name)]
    print(f"\nIn all: {_since(start)}")
    if failed:
        sys.exit(f"Could not finish: {', '.join(failed)}")


def _finishes(name: str) -> bool:
    print(f"\n{name}", flush=True)
    start = _clocks()
    status = subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode
    print(f"({_since(start)})", flush=True)
    return status == 0


def _clocks() -> tuple[float, float]:
    used = os.times()
    return time.perf_counter(), used.children_user + used.children_system


def _since(start: tuple[float, float]) -> str:
    wall, processor = (now - then for now, then in zip(_clocks(), start, strict=True))
    return f"{wall:.0f} s, and {processor:.0f} s of processor time"


if __name__ == "__main__":
    main()
