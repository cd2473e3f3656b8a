"""A catalogue in Windfirm's own form: a line that states its span, then a table of numbers."""

import re
from collections.abc import Iterator
from typing import cast, get_args

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.tracks.catalogues import CatalogueFile, checked_storms
from windfirm.io.tracks.number_rows import whole_years
from windfirm.io.tracks.packed import TrackFile, reading
from windfirm.study.catalogue import FIX_FIELDS, Catalogue, Storms
from windfirm.study.geometry import lon_near
from windfirm.study.hazard_settings import MAX_YEARS, Averaging

_MARK = "# catalogue"
_HEADER = ("year", "storm", *FIX_FIELDS)
_FACTS = re.compile(
    rf"{_MARK} source=(\w[\w.-]{{0,39}}) years=([1-9]\d{{0,5}})(?: members=([1-9]\d{{0,3}}))?"
    rf"(?: averaging=({'|'.join(get_args(Averaging))}))?[\s,]*",
    re.ASCII,
)
_LONGEST_LINE = 1000
_STORMS_A_BLOCK = 2000


def recognises(head: bytes) -> bool:
    return head.removeprefix(b"\xef\xbb\xbf").startswith(f"{_MARK} ".encode())


def read(file: TrackFile) -> CatalogueFile:
    with reading(file.name):
        first, header = (file.stream.readline(_LONGEST_LINE).decode("utf-8-sig", "replace") for _ in range(2))
    facts = _FACTS.fullmatch(first)
    if not facts or int(facts[2]) > MAX_YEARS:
        remedy = f"Write it as: {_MARK} source=NAME years=1000"
        raise InputError(Problem(f"{file.name}, line 1", "it does not state the catalogue's span", remedy))
    if tuple(name.strip() for name in header.split(",")) != _HEADER:
        remedy = f"Write it as: {','.join(_HEADER)}"
        raise InputError(Problem(f"{file.name}, line 2", "it is not a catalogue's header", remedy))
    found = CatalogueFile(file.name, facts[1], cast(Averaging, facts[4] or "two_minute"))
    found.years, found.members = int(facts[2]), int(facts[3] or 1)
    found.blocks = _blocks(file, found.years)
    return found


def _blocks(file: TrackFile, years: int) -> Iterator[Storms]:
    for rows in whole_years(file.name, file.stream, {name: at for at, name in enumerate(_HEADER)}, 3):
        rows.require_whole(0, "the year", 1, years)
        rows.require_whole(1, "the storm", 1, 99_999)
        rows = rows[np.lexsort(rows.values[:, 2::-1].T)]
        year, number = rows.values[:, :2].astype(np.int64).T
        storms = checked_storms(year, number, rows.values[:, 2:].copy(), rows.place)
        storms.column("lon")[:] = lon_near(storms.column("lon"), 0)
        yield storms


def catalogue_bytes(catalogue: Catalogue) -> bytes:
    """What this writes reads back exactly."""
    facts = f"years={catalogue.years} members={catalogue.members} averaging={catalogue.averaging}"
    blocks = [f"{_MARK} source={catalogue.source} {facts}\n{','.join(_HEADER)}\n".encode()]
    storms = catalogue.storms
    row = ",".join(["%r"] * len(FIX_FIELDS)) + "\n"
    for first in range(0, len(storms), _STORMS_A_BLOCK):
        texts = []
        for storm in range(len(storms))[first : first + _STORMS_A_BLOCK]:
            fixes = storms.fixes[storms.start[storm] : storms.start[storm + 1]]
            rows = f"{storms.year[storm]},{storms.number[storm]},{row}" * len(fixes)
            texts.append(rows % tuple(fixes.ravel().tolist()))
        blocks.append("".join(texts).encode())
    return b"".join(blocks)
