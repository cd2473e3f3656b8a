"""Printing: results on standard output, progress and warnings on standard error."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pydantic import BaseModel

    from windfirm.schemas.evaluation import Figures
    from windfirm.study.reading import ReadingNote

_PIPED_WIDTH = 160


def use_safe_encodings() -> None:
    """Output that Windows redirects comes in a code page. One that cannot hold Chinese gives way to UTF-8."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            holds_chinese = b"?" not in "路网风暴".encode(stream.encoding, "replace")
            encoding = stream.encoding if holds_chinese or stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def say(text: str = "") -> None:
    print(text)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def print_reading_notes(notes: Iterable[ReadingNote]) -> None:
    for note in notes:
        say(f"Reading {note}")


def print_json(document: BaseModel) -> None:
    """Always UTF-8, whatever the terminal's encoding."""
    sys.stdout.buffer.write(document.model_dump_json().encode() + b"\n")
    sys.stdout.flush()


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """The first column is set left and the others right. Cells are never read as markup."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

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


def cell(value: float | None, form: str = ".1f") -> str:
    return "-" if value is None else format(value, form)


def figure_header(currency: str) -> list[str]:
    return [
        f"Cost\n{currency}",
        "Loss a\nstorm",
        "Loss a\nyear",
        "CVaR\nrobust.",
        "Recov.\neffic.",
        "Days\nlost",
    ]


def figure_cells(figures: Figures) -> list[str]:
    return [
        f"{figures.cost:,.0f}",
        f"{figures.expected_loss:,.0f}",
        f"{figures.expected_loss_per_year:,.0f}",
        f"{figures.cvar_robustness:.4f}",
        f"{figures.recovery_efficiency:.4f}",
        f"{figures.service_days_lost:.4f}",
    ]


@contextmanager
def progress_shown() -> Iterator[None]:
    """Draws a progress bar for each stage of the verbs that are called inside."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TimeElapsedColumn

    from windfirm.steps.calls import STAGES
    from windfirm.verbs.running import progress_to

    console = Console(stderr=True)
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

        with _native_output_to_stderr(), progress_to(show):
            yield


@contextmanager
def _native_output_to_stderr() -> Iterator[None]:
    """HiGHS now and then prints a line from C, which would spoil the JSON on standard output."""
    import ctypes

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
