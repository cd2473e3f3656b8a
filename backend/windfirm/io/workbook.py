"""Reading Excel and OpenDocument workbooks."""

import json
import subprocess
import sys
from typing import Any

from windfirm.errors import InputError, Problem

_ZIP_MARK = b"PK\x03\x04"
_OLD_EXCEL_MARK = b"\xd0\xcf\x11\xe0"
_MOST_SECONDS = 120


def is_workbook(data: bytes) -> bool:
    """By content, since a workbook is often renamed to .csv, and a CSV file to .xls."""
    return data.startswith((_ZIP_MARK, _OLD_EXCEL_MARK))


def read_sheets(data: bytes, place: str) -> dict[str, list[tuple[int, list[Any]]]]:
    """The numbered rows of each visible sheet, without those that are empty.

    A process of its own does the reading: the library aborts where a damaged file claims billions of cells.
    """
    command = [sys.executable, "-P", "-m", "windfirm.io.workbook_process"]
    try:
        finished = subprocess.run(command, input=data, capture_output=True, timeout=_MOST_SECONDS, check=True)
    except subprocess.SubprocessError as error:
        cause = "the workbook is damaged, has a password, or spans too many cells"
        raise InputError(
            Problem(place, cause, "Copy the table to a new workbook, or save it as CSV")
        ) from error
    return json.loads(finished.stdout)
