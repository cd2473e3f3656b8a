"""Runs the benchmarks that are named, or all of them, each in a process of its own."""

import platform
import subprocess
import sys

from windfirm.steps.direct import usable_cores

BENCHMARKS = (
    "equilibrium",
    "wind",
    "one_scheme",
    "repair_order",
    "forest",
    "coasts",
    "respond",
    "example",
    "search_quality",
    "scaling",
    "puerto_rico",
    "workers",
    "service",
    "map_switching",
)


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in BENCHMARKS]:
        sys.exit(f"There is no benchmark '{unknown[0]}'. Choose from: {', '.join(BENCHMARKS)}")
    print(f"{platform.platform()}, {usable_cores()} cores, Python {platform.python_version()}", flush=True)
    failed = []
    for name in names or BENCHMARKS:
        print(f"\n{name}", flush=True)
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode:
            failed.append(name)
    if failed:
        sys.exit(f"Could not finish: {', '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:])
