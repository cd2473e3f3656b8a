"""Prices in a table that are written in another currency than the study's."""

import re
from collections.abc import Sequence

from windfirm.io.columns import Column, match_header
from windfirm.io.table import Table
from windfirm.study.money import is_listed_mark, read_sum, stands_for

_PRICES = ("price", "removal_fee", "cost_per_tree")
_IN_BRACKETS = re.compile(r"[(（\[]\s*([^)）\]/]+)")


def check_currency(table: Table, columns: Sequence[Column], currency: str, strict: bool) -> None:
    """A sign in a header or a cell must fit. An older study opened in spite of one, so it gets a warning."""
    for name, (position, *_) in match_header(table.header, columns).items():
        if name not in _PRICES:
            continue
        header, cells = table.header[position], table.text(name)
        foreign: list[tuple[int | None, str]] = [
            (None, f"the column '{header}'")
            for mark in _IN_BRACKETS.findall(header)
            if is_listed_mark(mark) and not stands_for(mark, currency)
        ]
        foreign += [
            (row, f"{name} '{cells[row]}'")
            for row, amount in enumerate(map(read_sum, cells))
            if amount is not None and amount.currency_fault(currency)
        ]
        for row, what in foreign[:1]:
            cause = f"{what} is not in {currency}, the study's currency"
            remedy = f"Nothing is converted, so give the prices in {currency}, or change the currency"
            if strict:
                table.fault(row, cause, remedy)
            else:
                table.warnings.append(f"{table.place(row)}: {cause}. {remedy}.")
