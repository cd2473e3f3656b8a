"""The columns that format 2 added, which an older study may be using for notes of its own.

A study of the paper's model takes no figure from them, so there a column at fault is passed over.
"""

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import Problem
from windfirm.io.columns import Column
from windfirm.io.table import Table
from windfirm.study.settings import Settings

HEIGHT = Column("height_m", ("height", "tree_height", "tree_height_m", "树高", "高度"), unit="m")


def needs_additions(settings: Settings) -> bool:
    """Whether the study asks for anything of format 2, so that faults in what it added are errors."""
    model = settings.model
    return (
        settings.format > 1
        or model.closure == "chance"
        or model.blocking_share is None
        or model.recommend == "value"
        or model.recovery_objective == "person_hours_cut_off"
    )


def added_metres(table: Table, column: Column, strict: bool, **bounds: float) -> Floats:
    """NaN where a cell is empty, and throughout where the column is passed over."""
    wider = table.with_column(column)
    values = wider.numbers(column.name, np.nan, **bounds)  # type: ignore[arg-type]
    return values if _adopt(table, wider, column, strict) else np.full(len(table), np.nan)


def added_text(table: Table, column: Column, strict: bool) -> tuple[str, ...]:
    wider = table.with_column(column)
    return tuple(wider.text(column.name)) if _adopt(table, wider, column, strict) else ("",) * len(table)


def passed_over(what: str, problem: Problem) -> str:
    return f"{problem.place}: {problem.cause}, so {what} is not used. {problem.remedy}."


def _adopt(table: Table, wider: Table, column: Column, strict: bool) -> bool:
    if strict:
        table.problems += wider.problems
        table.warnings += wider.warnings
    elif wider.problems:
        table.warnings.append(passed_over(f"the column {column.name}", wider.problems[0]))
        return False
    table.other_columns = tuple(name for name in table.other_columns if name in wider.other_columns)
    return True
