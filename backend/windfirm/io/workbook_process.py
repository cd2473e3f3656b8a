"""The process behind `workbook.read_sheets`: it reads a workbook, and prints its cells as JSON."""

import io
import json
import re
import sys
from contextlib import suppress
from typing import Any
from zipfile import ZipFile, is_zipfile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MOST_BYTES = 2 * 1024**3
_UNCOMPUTED = re.compile(rb'(<c r="\w+")(?![^>]*t="str")[^>]*><f[^>]*>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')


def main() -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system can bound a process's memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    book = CalamineWorkbook.from_filelike(_with_errors_as_text(io.BytesIO(sys.stdin.buffer.read())))
    sheets = {
        sheet.name: rows
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        if (rows := _filled_rows(book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)))
    }
    sys.stdout.write(json.dumps(sheets, default=str))


def _filled_rows(rows: list[list[Any]]) -> list[tuple[int, list[Any]]]:
    return [(number, row) for number, row in enumerate(rows, 1) if any(str(cell).strip() for cell in row)]


def _with_errors_as_text(workbook: io.BytesIO) -> io.BytesIO:
    """The library reads #DIV/0!, and a formula saved with no result, as empty: a default would fill them."""
    if workbook.getvalue().startswith(b"PK") and is_zipfile(workbook):
        with ZipFile(workbook) as original, ZipFile(workbook := io.BytesIO(), "w") as copy:
            for name in original.namelist():
                part = original.read(name)
                if name.startswith("xl/worksheets/"):
                    part = _UNCOMPUTED.sub(
                        rb'\1 t="str"><v>=\2</v></c>', part.replace(b' t="e"', b' t="str"')
                    )
                copy.writestr(name, part)
    workbook.seek(0)
    return workbook


if __name__ == "__main__":
    main()
