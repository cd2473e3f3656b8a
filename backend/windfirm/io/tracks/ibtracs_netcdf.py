"""NOAA's IBTrACS as NetCDF. Its values become rows like those of the CSV, so the same rules hold."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.tracks import ibtracs
from windfirm.io.tracks.fixes import RawStorm
from windfirm.io.tracks.netcdf import Variables, damaged
from windfirm.io.tracks.times import TimeFormat

DIMENSION = "storm"

_REQUIRED = ("sid", "numobs", "iso_time", "lat", "lon")
_OF_STORM = ("sid", "name", "season", "track_type")
_RADII = [f"{agency.lower()}_r{knots}" for agency in ibtracs.RADII_AGENCIES for knots in (34, 50, 64)]
_OF_FIX = (
    *("iso_time", "lat", "lon", "wmo_agency"),
    *(f"{agency.lower()}_{quantity}" for agency in ibtracs.AGENCIES for quantity in ("wind", "pres")),
    *(f"{agency.lower()}_rmw" for agency in ibtracs.RADII_AGENCIES),
)
VARIABLES = ("numobs", *_OF_STORM, *_OF_FIX, *_RADII)


def read(name: str, layout: Variables, blocks: Iterator[Variables]) -> Iterator[RawStorm]:
    if missing := [variable for variable in _REQUIRED if variable not in layout["dimensions"]]:
        cause = f"this IBTrACS file has no variable {', '.join(missing)}"
        raise InputError(Problem(name, cause, "Keep those variables when you cut the file down"))
    numbers, agencies = count(1), set[str]()
    for block in blocks:
        for at in range(len(block["numobs"])):
            try:
                rows = _rows({variable: values[at] for variable, values in block.items()})
            except (ValueError, TypeError, IndexError, OverflowError):  # variables of other shapes
                raise damaged(name) from None
            place = f"{name}, storm {next(numbers)}"
            if rows and ibtracs.is_main_track(rows[0]):
                storm = RawStorm(place, rows[0]["SID"])
                for row in rows:
                    storm.attempt(place, ibtracs.read_row, row, TimeFormat(), agencies)
                yield storm
    ibtracs.note_averaging(name, agencies)


def _rows(storm: Variables) -> list[ibtracs.Row]:
    fixes = int(np.nan_to_num(storm["numobs"]))
    facts = {name.upper(): _cells(storm[name][None])[0] for name in _OF_STORM if name in storm}
    columns = {name.upper(): storm[name][:fixes] for name in _OF_FIX if name in storm}
    for name in filter(storm.__contains__, _RADII):
        sides = (f"{name.upper()}_{side}" for side in ibtracs.SIDES)
        columns |= zip(sides, storm[name][:fixes].T, strict=True)
    rows = [{name: text for name, text in facts.items() if text} for _ in columns["LAT"]]
    for name, values in columns.items():
        if (values > 0).any() or name in ("LAT", "LON"):
            for row, text in zip(rows, _cells(values), strict=True):
                if text:
                    row[name] = text
    return rows


def _cells(values: np.ndarray) -> list[str]:
    if values.dtype == np.uint8:
        return [text.tobytes().decode(errors="replace").strip("\0 ") for text in values]
    return ["" if np.isnan(value) else f"{value:.7g}" for value in values.tolist()]
