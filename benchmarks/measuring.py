"""What the benchmarks share: sizes, timing, peak memory, and rows of figures beside their targets."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

QUICK_VARIABLE = "WINDFIRM_BENCH_QUICK"
QUICK = bool(os.environ.get(QUICK_VARIABLE))


def sized(whole: Result, *, quick: Result) -> Result:
    return quick if QUICK else whole


def timed(
    work: Callable[[], Result], repeats: int = 1, clock: Callable[[], float] = time.perf_counter
) -> tuple[Result, float]:
    """The result, and the least time in seconds over the repeats."""
    seconds = []
    for _ in range(repeats):
        start = clock()
        result = work()
        seconds.append(clock() - start)
    return result, min(seconds)


def cpu_timed(work: Callable[[], Result], repeats: int = 1) -> tuple[Result, float]:
    """As `timed`, in the CPU time of all this process's threads."""
    return timed(work, repeats, time.process_time)


@dataclass(frozen=True)
class CommandRun:
    output: str
    seconds: float
    cpu_seconds: float
    peak_gb: float


def run_windfirm(*args: object, env: Mapping[str, str] | None = None) -> CommandRun:
    """Run the command line in a process of its own."""
    command = [sys.executable, "-m", "windfirm", *map(str, args)]
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors, env={**os.environ, **(env or {})})
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            raise RuntimeError(f"{' '.join(command)} failed:\n{errors.read().decode()}")
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return CommandRun(output.read().decode(), seconds, usage.ru_utime + usage.ru_stime, peak_bytes / 1e9)


def report(
    what: str, value: float, unit: str = "", *, at_least: float | None = None, at_most: float | None = None
) -> None:
    """Print one figure, and whether it meets its target if it has one. Targets are for the whole sizes."""
    verdict = ""
    if at_least is not None and not QUICK:
        verdict = f"target at least {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None and not QUICK:
        verdict = f"target at most {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
    print(f"{what:<80}{value:>12.4g} {unit:<6}{verdict}".rstrip(), flush=True)


def report_time(what: str, seconds: float, cpu_seconds: float, *, at_most: float | None = None) -> None:
    """Wall time means something only on an idle machine. Processor time holds on a busy one too."""
    report(f"{what}: wall time", seconds, "s", at_most=at_most)
    report(f"{what}: processor time", cpu_seconds, "s")


def skipped(what: str, reason: str) -> None:
    print(f"{what:<80}skipped: {reason}", flush=True)


def peer_python(package: str) -> str | None:
    """The interpreter that `WINDFIRM_PEER_PYTHON` names, if it has the package."""
    python = os.environ.get("WINDFIRM_PEER_PYTHON", "")
    probe = f"import importlib.util, sys; sys.exit(not importlib.util.find_spec({package!r}))"
    return python if Path(python).is_file() and not subprocess.run([python, "-c", probe]).returncode else None


def reference_data() -> Path | None:
    """The folder of public reference files, if `WINDFIRM_REFERENCE_DATA` names one."""
    folder = os.environ.get("WINDFIRM_REFERENCE_DATA")
    return Path(folder) if folder else None
