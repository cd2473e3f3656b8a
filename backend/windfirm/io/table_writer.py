"""Writing tables. Text always stays text: no cell can become a formula."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from windfirm.io.cells import cell_text, disarm

_WIDEST_COLUMN = 60
_LONGEST_TITLE = 120


@dataclass(frozen=True)
class Sheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    footer: Sequence[Any] = ()  # a last row in bold, for totals
    title: str = ""  # at the top of each printed page


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[Any]], for_excel: bool = True) -> bytes:
    """Numbers keep every bit; None and NaN are empty. Excel knows UTF-8 only by a byte-order mark."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_csv_cell, header))
    writer.writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if for_excel else "utf-8", "replace")


def xlsx_bytes(sheets: Sequence[Sheet]) -> bytes:
    """Floats show two decimals and whole numbers none; both keep their full value."""
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # the same rows give the same bytes
        for sheet in sheets:
            _write_sheet(book, sheet)
    return output.getvalue()


def _csv_cell(cell: Any) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return disarm(cell) if isinstance(cell, str) else cell_text(cell)


def _write_sheet(book: Any, sheet: Sheet) -> None:
    page = book.add_worksheet(sheet.name)
    for rows, first, style in (
        ([sheet.header], 0, {"bold": True, "bottom": 1, "bg_color": "#E8EFEA"}),
        (sheet.rows, 1, {}),
        ([sheet.footer], len(sheet.rows) + 1, {"bold": True, "top": 1}),
    ):
        text, whole, decimal = (
            book.add_format(style | {"num_format": f, "quote_prefix": f == "@", "valign": "top"})
            for f in ("@", "#,##0", "#,##0.00")
        )
        wrapped = book.add_format(style | {"quote_prefix": True, "valign": "top", "text_wrap": True})
        for row, cells in enumerate(rows, first):
            for column, cell in enumerate(cells):
                if cell is None or isinstance(cell, str):
                    is_long = len((cell or "").encode(errors="replace")) > _WIDEST_COLUMN
                    page.write_string(row, column, cell or "", wrapped if is_long else text)
                elif math.isfinite(cell):
                    page.write_number(row, column, float(cell), decimal if isinstance(cell, float) else whole)
    page.autofit(_WIDEST_COLUMN * 7)
    page.freeze_panes(1, 0)
    page.repeat_rows(0)
    page.set_header("&L " + sheet.title[:_LONGEST_TITLE].replace("&", "&&"))
    page.set_footer("&R&P / &N")
    page.set_landscape()
    page.fit_to_pages(1, 0)
