"""Long tables take little memory, and those past a limit are refused before the work begins."""

import gzip
import tracemalloc

import numpy as np
import pytest

import windfirm
from windfirm.io import grid, rows
from windfirm.io.study_files.demand import DEMAND_COLUMNS
from windfirm.io.table import read_table
from windfirm.study import limits


def trips_file(folder, count):
    cells = np.random.default_rng(0).integers(1000, size=(count, 3))
    lines = (f"Z{one},Z{other},{trips / 8}\n" for one, other, trips in cells.tolist())
    (folder / "demand.csv").write_text("origin,destination,trips\n" + "".join(lines))
    return folder / "demand.csv", cells


def test_a_long_table_takes_a_small_multiple_of_its_size(tmp_path):
    path, _ = trips_file(tmp_path, 60_000)
    tracemalloc.start()
    table = read_table(path, DEMAND_COLUMNS)
    table.distinct_text("origin"), table.numbers("trips")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * path.stat().st_size


def test_cells_keep_their_values_across_pages_and_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(rows, "_MOST_REMEMBERED", 50)
    monkeypatch.setattr(grid, "_PAGE_LETTERS", 100)
    path, cells = trips_file(tmp_path, 2000)
    table = read_table(path, DEMAND_COLUMNS)
    assert table.text("destination") == [f"Z{zone}" for zone in cells[:, 1]]
    assert table.distinct_text("origin")[0] == list(dict.fromkeys(f"Z{zone}" for zone in cells[:, 0]))
    assert np.array_equal(table.numbers("trips"), cells[:, 2] / 8)
    assert table.place(1999) == "demand.csv, row 2001"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"origin,destination,trips\n" + b"a\n" * (limits.MAX_TABLE_ROWS + 1), "limit of 5,000,000 rows"),
        (b"a," * 19_000 + b"\n" + b"a\n" * 3000, "limit of 50,000,000 cells"),
        (b"a," * 20_001, "limit of 20,000 columns"),
    ],
    ids=["rows", "cells", "columns"],
)
def test_a_table_past_a_limit_is_refused(copy, content, message):
    assert message in copy.put("demand.csv", content).faults()[0]


def test_a_gzipped_table_is_read_no_further_than_the_limit(copy, monkeypatch):
    packed = gzip.compress((copy.folder / "demand.csv").read_bytes() + b"\n" * 20_000)
    assert copy.put("demand.csv", packed).read().demand.trips.sum() == 19_200
    monkeypatch.setattr(grid, "MAX_TABLE_BYTES", 10_000)
    assert "larger than the limit" in copy.faults()[0]


@pytest.mark.parametrize("modelled", [False, True])
@pytest.mark.parametrize("limit", ["MAX_ZONES", "MAX_TRIP_ENDS", "MAX_TRIP_PAIRS"])
def test_too_many_zones_or_trips_are_refused(copy, monkeypatch, modelled, limit):
    monkeypatch.setattr(limits, limit, 2)
    copy.put("zones.csv", "id,lon,lat\nA,109.84,19.18\nB,109.8,19.0\nC,109.87,18.79\n")
    with pytest.raises(windfirm.InputError, match="over the limit of 2"):
        windfirm.check((copy.remove("demand") if modelled else copy).folder)
