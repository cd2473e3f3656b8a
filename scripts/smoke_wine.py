"""Installs Windfirm in a Python for Windows under Wine, and runs `journey.py` there.

    apt-get install wine wine64 binutils-mingw-w64-x86-64    # and micromamba, for conda-forge's Python
    python scripts/smoke_wine.py FOLDER [--all]

FOLDER keeps that Python, Wine's files and the environment, so that a second run installs only Windfirm.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    work = Path(sys.argv[1]).resolve()
    python, clone, environment = work / "python" / "python.exe", work / "源码", work / "环境"
    if not python.exists():
        packages = ["--platform", "win-64", "--channel", "conda-forge", "python=3.11"]
        subprocess.run(["micromamba", "create", "--yes", "--prefix", python.parent, *packages], check=True)
    copy_sources(clone)
    # Node does not start under Wine 8, so the wheel, which is the same for every system, is built here.
    subprocess.run([sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "."], cwd=clone, check=True)
    wheel = next(clone.glob("*.whl")).name
    settings = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "NUMBA"))}
    settings |= {"WINEPREFIX": str(work / "wine"), "WINEDEBUG": "-all", "LC_ALL": "C.UTF-8"}
    # Wine's own C runtime lacks functions that NumPy calls. Mono and Gecko are not needed.
    settings["WINEDLLOVERRIDES"] = "ucrtbase=n,b;mscoree,mshtml="

    def wine(*command: object) -> None:
        """Through pipes, since Python under Wine cannot take a terminal's or a file's handles."""
        streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen(["wine", *map(str, command)], cwd=clone, env=settings, **streams) as process:
            for line in process.stdout:
                print(line.decode(errors="replace").rstrip(), flush=True)
        if process.returncode:
            sys.exit(f"Under Wine, this failed: {' '.join(map(str, command))}")

    wine("winecfg", "/v", "win10")
    wine(
        "reg", "add", r"HKCR\.js", "/v", "Content Type", "/d", "text/plain", "/f"
    )  # as many machines have it
    add_random_source(work / "wine" / "drive_c" / "windows" / "system32")
    if not environment.exists():
        wine(python, "-m", "venv", f"Z:{environment}")
    installed = environment / "Scripts" / "python.exe"
    wine(installed, "-m", "pip", "uninstall", "--quiet", "--yes", "windfirm")
    wine(
        installed,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-compile",
        "--constraint",
        "requirements.lock",
        wheel,
    )
    wine(installed, "scripts/journey.py", *sys.argv[2:])


def add_random_source(system: Path) -> None:
    """Libraries written in Rust need a function of Windows 10 that Wine 8 has only under its older name."""
    library = system / "bcryptprimitives.dll"
    if not library.exists():
        exports = library.with_suffix(".def")
        exports.write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
        subprocess.run(
            ["x86_64-w64-mingw32-ld", "--shared", "--entry", "0", "-o", library, exports], check=True
        )


def copy_sources(clone: Path) -> None:
    shutil.rmtree(clone, ignore_errors=True)
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT).decode().split("\0"):
        if (ROOT / name).is_file():
            (clone / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, clone / name)


if __name__ == "__main__":
    main()
