"""Printing: results on standard output, progress and warnings on standard error."""

import ctypes
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from pydantic import BaseModel
from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TimeElapsedColumn
from rich.table import Table

from windfirm.home import home_folder
from windfirm.steps.cache import FileCache
from windfirm.steps.calls import STAGES
from windfirm.steps.direct import DirectRunner
from windfirm.study.study import Study
from windfirm.workflows.registry import AnyRequest, run_request

Result = TypeVar("Result", bound=BaseModel)

_CACHE_BYTES = 2 * 1024**3
_PIPED_WIDTH = 160


def say(text: str = "") -> None:
    print(text)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def print_json(document: BaseModel) -> None:
    """Always UTF-8, whatever the terminal's encoding."""
    sys.stdout.buffer.write(document.model_dump_json().encode() + b"\n")
    sys.stdout.flush()


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """The first column is set left and the others right. Cells are never read as markup."""
    table = Table(
        title=title,
        title_justify="left",
        title_style="bold",
        box=box.SIMPLE_HEAD,
        show_edge=False,
        collapse_padding=True,
        pad_edge=False,
    )
    for index, name in enumerate(header):
        table.add_column(name, justify="right" if index else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    width = None if sys.stdout.isatty() else _PIPED_WIDTH
    Console(markup=False, emoji=False, highlight=False, width=width).print(table, "")


@contextmanager
def terminal_runner() -> Iterator[DirectRunner]:
    """A runner that caches under `WINDFIRM_HOME` and draws a progress bar for each stage."""
    console = Console(stderr=True)
    cache = FileCache(home_folder() / "cache" / "steps")
    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    bars: dict[str, TaskID] = {}
    with Progress(
        *columns, console=console, disable=not console.is_terminal, redirect_stdout=False
    ) as progress:

        def show(stage: str, done: int, total: int) -> None:
            if stage not in bars:
                bars[stage] = progress.add_task(STAGES[stage])
                if not console.is_terminal:
                    print(f"{STAGES[stage]}...", file=sys.stderr)
            if done == 0:
                progress.reset(bars[stage], total=total)
            progress.update(bars[stage], completed=done)

        with _native_output_to_stderr():
            yield DirectRunner(cache, on_progress=show)
    cache.trim(_CACHE_BYTES)


def run_in_terminal(study: Study, request: AnyRequest, result_type: type[Result]) -> Result:
    with terminal_runner() as runner:
        result = run_request(runner, study, request)
    assert isinstance(result, result_type)
    return result


@contextmanager
def _native_output_to_stderr() -> Iterator[None]:
    """HiGHS now and then prints a line from C, which would spoil the JSON on standard output."""
    sys.stdout.flush()
    standard_output = os.dup(1)
    os.dup2(2, 1)
    try:
        yield
    finally:
        if os.name == "posix":
            ctypes.CDLL(None).fflush(None)
        os.dup2(standard_output, 1)
        os.close(standard_output)
