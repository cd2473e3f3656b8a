"""STORM (Bloemendaal and others, 2020): 3-hourly rows with no header, and 10-minute winds in m/s."""

import re
from collections.abc import Iterator

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.io.tracks.catalogues import CatalogueFile, checked_storms, in_model_units
from windfirm.io.tracks.number_rows import Rows, whole_years
from windfirm.io.tracks.packed import TrackFile
from windfirm.study.catalogue import Storms

_COLUMNS = (
    *("the year", "the month", "the storm", "the step", "the basin", "lat", "lon", "the pressure"),
    *("the wind", "rmax", "the category", "landfall", "the distance to land"),
)
_NUMBER = rb"\s*[-+]?[\d.]+(?:e[-+]?\d+)?\s*"
_FIRST_ROW = re.compile(
    rb"(?:\xef\xbb\xbf)?%b,%b,(\s*\d{4}-[\d: T-]+,)?(?:%b,){10}%b(?:,|\n|$)" % ((_NUMBER,) * 4)
)
_YEARS_IN_NAME = re.compile(r"(\d{1,6})_YEARS", re.IGNORECASE)
_STEP_HOURS = 3
_MONTH_BEGINS_HOUR = 24 * np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
_CHANCE_OF_CALM = 1e-4  # a run of empty years less likely than this means that the file was cut


def recognises(head: bytes) -> bool:
    return bool(_FIRST_ROW.match(head))


def read(file: TrackFile) -> CatalogueFile:
    found = CatalogueFile(file.name, "STORM", "ten_minute")
    found.blocks = _blocks(file, found)
    return found


def _blocks(file: TrackFile, found: CatalogueFile) -> Iterator[Storms]:
    first_row = _FIRST_ROW.match(file.head)
    has_timestamp = bool(first_row and first_row[1])  # some copies add one, as the third column
    columns = {what: at + (has_timestamp and at >= 2) for at, what in enumerate(_COLUMNS)}
    count = 0
    for rows in whole_years(file.name, file.stream, columns, first_line=1):
        storms = _storms(rows)
        found.basin = int(rows.values[0, 4]) if found.basin is None else found.basin
        found.years, count = int(storms.year[-1]), count + len(storms)
        yield storms
    if not count:
        raise InputError(Problem(file.name, "the file holds no usable storm", "Mend it, or take it out"))
    _take_years_of_name(found, count)


def _storms(rows: Rows) -> Storms:
    for column, least, most in ((1, 1, 12), (2, 0, 999), (3, 0, 999), (4, 0, 9)):
        rows.require_whole(column, _COLUMNS[column], least, most)
    year, _, number, step, basin = rows.values[:, :5].astype(np.int64).T
    storm = (year * 10 + basin) * 1000 + number
    # The published files list some storms twice.
    _, order = np.unique(storm * 1000 + step, return_index=True)
    rows, year, step = rows[order], year[order], step[order]
    _, first, storm = np.unique(storm[order], return_index=True, return_inverse=True)
    begins_hour = _MONTH_BEGINS_HOUR[rows.values[first, 1].astype(np.int64) - 1]
    lat, lon, pressure_hpa, wind_ms, rmax_km = rows.values[:, 5:10].T
    hour, rmax_km = begins_hour[storm] + _STEP_HOURS * step, np.where(rmax_km > 0, rmax_km, np.nan)
    fixes = in_model_units(np.column_stack([hour, lon, lat, wind_ms, pressure_hpa, rmax_km]), "ten_minute")
    number = storm - storm[np.searchsorted(year, year)] + 1
    return checked_storms(year + 1, number, fixes, rows.place)


def _take_years_of_name(found: CatalogueFile, storms: int) -> None:
    """A file's last years may be calm, and then only its name tells of them."""
    named = _YEARS_IN_NAME.search(found.name)
    stated = int(named[1]) if named else found.years
    if stated < found.years or storms / found.years * (stated - found.years) > -np.log(_CHANCE_OF_CALM):
        found.warnings.append(
            f"{found.name}: its name says {stated:,} years, but its storms span {found.years:,}, which is"
            " taken. To state the span, set catalogue_years under [hazard]."
        )
    else:
        found.years = stated
