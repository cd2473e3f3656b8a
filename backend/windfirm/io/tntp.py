"""The network and trip files of the Transportation Networks (TNTP) collection."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.study.demand import Demand
from windfirm.traffic.assignment import Links

_TAG = re.compile(r"<([^>]*)>\s*(\S*)")
_ORIGIN = re.compile(r"origin\s*:?\s*(\S*)", re.IGNORECASE)
_LINK_FIELDS = (
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
)
_NEEDED_FIELDS = 7
_MOST_FAULTS = 20


@dataclass
class _File:
    name: str
    tags: dict[str, str] = field(default_factory=dict)
    lines: list[tuple[int, str]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def fault(self, line: int | None, cause: str, remedy: str) -> None:
        self.problems.append(Problem(f"{self.name}, line {line}" if line else self.name, cause, remedy))
        if len(self.problems) >= _MOST_FAULTS:
            self.raise_faults()

    def raise_faults(self) -> None:
        if self.problems:
            raise InputError(*self.problems)

    def number(self, line: int | None, what: str, text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if 0 <= value < 1e100:
            return value
        self.fault(line, f"{what} is '{text[:40]}'", "Write a number of 0 or more")
        return 1.0

    def node(self, line: int, what: str, text: str, highest: float) -> int:
        value = self.number(line, what, text)
        if not (value.is_integer() and 1 <= value <= highest):
            self.fault(line, f"{what} is '{text[:40]}'", f"Write a whole number from 1 to {highest:.0f}")
            return 0
        return int(value) - 1

    def tag(self, name: str, default: float) -> float:
        return self.number(None, f"<{name}>", self.tags[name]) if name in self.tags else default


def read_tntp(
    net: Path, trips: Path, distance_weight: float = 0, toll_weight: float = 0
) -> tuple[Links, Demand]:
    """The weights turn a link's length and its toll into time."""
    links = _read_links(_open(net), distance_weight, toll_weight)
    return links, _read_trips(_open(trips), int(max(links.tail.max(), links.head.max())) + 1)


def _open(path: Path) -> _File:
    file = _File(path.name)
    for number, line in enumerate(decode_text(read_bytes(path), path.name)[0].splitlines(), start=1):
        content = line.partition("~")[0].strip()
        if tag := _TAG.match(content):
            file.tags[" ".join(tag[1].upper().split())] = tag[2]
        elif content.strip("; \t"):
            file.lines.append((number, content))
    return file


def _read_links(file: _File, distance_weight: float, toll_weight: float) -> Links:
    rows = list(_link_rows(file))
    stated, first_through = file.tag("NUMBER OF LINKS", len(file.lines)), file.tag("FIRST THRU NODE", 1)
    if not file.lines:
        file.fault(None, "the file holds no links", "Give a TNTP network file first, and the trips second")
    elif stated != len(file.lines):
        cause = f"<NUMBER OF LINKS> is {stated:.0f}, but the file holds {len(file.lines)}"
        file.fault(None, cause, "Correct the number, or get the whole file")
    file.raise_faults()
    tail, head, capacity, length, free_time, b, power, toll = np.array(rows).T
    return Links(
        tail=tail.astype(np.int64),
        head=head.astype(np.int64),
        free_time=free_time,
        b=b,
        capacity=capacity,
        power=power,
        toll=distance_weight * length + toll_weight * toll,
        first_through_node=int(min(first_through, 2**31)) - 1,
    )


def _link_rows(file: _File) -> Iterator[list[float]]:
    for line, content in file.lines:
        cells = content.replace(";", " ").split()
        if len(cells) < _NEEDED_FIELDS or ":" in content:
            file.fault(line, "this is not a link", f"Give {', '.join(_LINK_FIELDS[:_NEEDED_FIELDS])}")
            continue
        named = dict(zip(_LINK_FIELDS, cells, strict=False))
        ends = [file.node(line, name, named[name], 2**31) for name in _LINK_FIELDS[:2]]
        values = [file.number(line, name, named.get(name, "0")) for name in (*_LINK_FIELDS[2:7], "toll")]
        capacity, _, free_time, b, power, _ = values
        if capacity == 0 and free_time * b * power > 0:
            file.fault(line, "capacity is 0, but time depends on flow", "Give a capacity, or set b to 0")
        yield [*ends, *values]


def _read_trips(file: _File, nodes: int) -> Demand:
    highest = max(nodes, min(file.tag("NUMBER OF ZONES", 0), 2**31))
    origin, origins, destinations, trips = None, [], [], []
    for line, content in file.lines:
        if found := _ORIGIN.match(content):
            origin, content = file.node(line, "the origin", found[1], highest), content[found.end() :]
        cells = content.replace(";", " ").replace(":", " : ").split()
        if origin is None or len(cells) % 3 or cells[1::3].count(":") != len(cells) // 3:
            file.fault(line, "these are not trips", "After a line 'Origin N', write 'destination : trips;'")
            continue
        destinations += [file.node(line, "a destination", cell, highest) for cell in cells[::3]]
        trips += [file.number(line, "a number of trips", cell) for cell in cells[2::3]]
        origins += [origin] * (len(cells) // 3)
    if not file.problems and not any(trips):
        file.fault(None, "the file holds no trips", "Give a TNTP network file first, and the trips second")
    file.raise_faults()
    return Demand(np.array(origins, dtype=np.int64), np.array(destinations, dtype=np.int64), np.array(trips))
