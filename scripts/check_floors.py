"""Checks the lower bounds in `pyproject.toml`, and which Pythons and platforms have wheels.

    python scripts/check_floors.py FOLDER [TESTS...]
    python scripts/check_floors.py --wheels

The first installs every dependency at its bound in FOLDER, and runs `journey.py` there, or else pytest with
the further arguments. It needs the page to be built (`make page`). The second prints a table for the manual.
"""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

ROOT = Path(__file__).resolve().parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = [extra for extra in PROJECT["optional-dependencies"] if extra != "dev"]
OLDEST_PYTHON = PROJECT["requires-python"].removeprefix(">=")
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
PLATFORMS = {
    "Windows, x86-64": "x86_64-pc-windows-msvc",
    "Windows, Arm": "aarch64-pc-windows-msvc",
    "macOS 14, Apple silicon": "aarch64-apple-darwin",
    "macOS 14, Intel": "x86_64-apple-darwin",
    "Linux with glibc 2.28, x86-64": "x86_64-manylinux_2_28",
    "Linux with glibc 2.28, Arm": "aarch64-manylinux_2_28",
    "Linux with musl, x86-64": "x86_64-unknown-linux-musl",
}
TEST_TOOLS = (
    "pytest",
    "pytest-timeout",
    "hypothesis",
    "httpx",
    "httpx2",
    "openpyxl",
    "geopandas",
    "playwright",
)
UV = [sys.executable, "-m", "uv"]


def main() -> None:
    if sys.argv[1] == "--wheels":
        print_wheels()
    else:
        try_floors(Path(sys.argv[1]).resolve(), sys.argv[2:])


def try_floors(folder: Path, tests: list[str]) -> None:
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    subprocess.run(
        [*UV, "venv", "--quiet", "--allow-existing", "--python", OLDEST_PYTHON, folder], check=True
    )
    lowest = ["--resolution", "lowest-direct", "--upgrade", "--only-binary", ":all:"]
    install = [*UV, "pip", "install", "--quiet", "--python", python]
    subprocess.run([*install, *lowest, *map(str, requirements())], check=True)
    listing = subprocess.check_output([*UV, "pip", "list", "--quiet", "--python", python, "--format", "json"])
    installed = {canonicalize_name(each["name"]): Version(each["version"]) for each in json.loads(listing)}
    untried = [
        f"{wanted} cannot be installed below {installed[canonicalize_name(wanted.name)]}"
        for wanted in requirements()
        if installed[canonicalize_name(wanted.name)] != floor_of(wanted)
    ]
    if untried:
        sys.exit("\n".join(["Raise these bounds:", *untried]))
    paths = os.pathsep.join(str(ROOT / name) for name in ("backend", "worker"))
    settings = os.environ | {"PYTHONPATH": paths, "NUMBA_CACHE_DIR": str(folder / "kernels")}
    subprocess.run([python, "-c", "import celery, netCDF4, psycopg, redis"], env=settings, check=True)
    if tests:
        pins = [f"{wanted.name}=={floor_of(wanted)}" for wanted in requirements()]
        subprocess.run([*install, *pins, *TEST_TOOLS], check=True)
    command = ["-m", "pytest", *tests] if tests else ["scripts/journey.py", "--all"]
    sys.exit(subprocess.run([python, *command], cwd=ROOT, env=settings).returncode)


def requirements(extras: list[str] = EXTRAS) -> list[Requirement]:
    optional = [line for extra in extras for line in PROJECT["optional-dependencies"][extra]]
    return [Requirement(line) for line in [*PROJECT["dependencies"], *optional]]


def floor_of(requirement: Requirement) -> Version | None:
    return next((Version(each.version) for each in requirement.specifier if each.operator == ">="), None)


def print_wheels() -> None:
    print("| Platform | Pythons with wheels of every dependency |\n|---|---|")
    for name, platform in PLATFORMS.items():
        print(f"| {name} | {', '.join(each for each in PYTHONS if has_wheels(each, platform)) or 'None'} |")


def has_wheels(python: str, platform: str) -> bool:
    target = ["--python-version", python, "--python-platform", platform]
    resolved = subprocess.run(
        [*UV, "pip", "compile", "-", "--only-binary", ":all:", *target],
        input="\n".join(map(str, requirements(extras=[]))),
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": "14.0"},
        capture_output=True,
        text=True,
    )
    if resolved.returncode and "No solution found" not in resolved.stderr:
        sys.exit(resolved.stderr)
    return not resolved.returncode


if __name__ == "__main__":
    main()
