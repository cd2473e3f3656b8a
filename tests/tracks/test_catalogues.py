"""STORM, CHAZ and Windfirm's own table of a catalogue."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.catalogue_files import storm_rows, write_chaz, write_lines
from tests.support.cli import windfirm, windfirm_json
from tests.support.damage import damaged
from windfirm.errors import InputError
from windfirm.io.tracks import number_rows, read_storm_files, read_tracks
from windfirm.io.tracks.catalogue_table import catalogue_bytes
from windfirm.steps.codec import encode

SHORT = (181.5, 180.5, 179.5)
ROWS = storm_rows(0, 0, 19.0, 40.0, lons=SHORT) + storm_rows(0, 1, 25.0, 20.0, lons=SHORT)
ROWS += storm_rows(3, 0, 12.0, 30.0, lons=SHORT)
NAN = float("nan")


def catalogue_of(*paths, keep=None):
    return read_storm_files(paths, keep).catalogue


def ids_of(catalogue):
    return [track.id for track in catalogue.tracks()]


def refusal(*paths):
    with pytest.raises(InputError) as raised:
        read_storm_files(paths)
    return str(raised.value.problems[0])


def with_timestamps(rows):
    return [row.replace(" 8.0,", " 8.0,2001-08-24 03:00:00,") for row in rows]


@pytest.mark.parametrize("rows", [ROWS, with_timestamps(ROWS), ROWS[:6] + ROWS[:3] + ROWS[6:]])
def test_storm_as_published_with_timestamps_or_with_a_storm_listed_twice(tmp_path, rows):
    catalogue = catalogue_of(write_lines(tmp_path / "a.txt", rows))
    assert (catalogue.source, catalogue.years) == ("STORM", 4)
    assert ids_of(catalogue) == ["Y0001-01", "Y0001-02", "Y0004-01"]
    first = catalogue.tracks()[0]
    assert first.hour.tolist() == [212 * 24, 212 * 24 + 3, 212 * 24 + 6]
    assert first.lon.tolist() == [-178.5, -179.5, -180.5]
    assert (first.lat[0], first.wind_ms[0], first.pressure_hpa[0], first.rmax_km[0]) == (19, 42.8, 950, 30)
    assert first.averaging == "ten_minute"


def test_the_size_of_a_block_changes_nothing(tmp_path, monkeypatch):
    path = write_lines(tmp_path / "a.txt", ROWS)
    whole = encode(catalogue_of(path))
    for size in (80, 150, 400):
        monkeypatch.setattr(number_rows, "_BLOCK_BYTES", size)
        assert encode(catalogue_of(path)) == whole


@pytest.mark.parametrize(("named", "years", "warned"), [(10, 10, False), (1000, 4, True), (2, 4, True)])
def test_the_name_tells_of_calm_years_at_the_end_if_it_can_be_believed(tmp_path, named, years, warned):
    record = read_storm_files([write_lines(tmp_path / f"STORM_WP_{named}_YEARS_0.txt", ROWS)])
    assert (record.catalogue.years, bool(record.warnings)) == (years, warned)


def test_files_of_one_basin_follow_each_other_and_other_basins_share_their_years(tmp_path):
    for name, lat, basin in (("na_0", 20, 1), ("na_1", 21, 1), ("ep_0", 10, 0)):
        write_lines(tmp_path / f"{name}.txt", storm_rows(1, 0, lat, 30, basin))
    assert "one basin has 2 years, and another 4" in refusal(tmp_path)
    north = catalogue_of(tmp_path, keep=lambda storms: storms.near((110, 20, 111, 21), 500))
    assert (north.years, ids_of(north)) == (4, ["Y0002-01", "Y0004-01"])
    write_lines(tmp_path / "ep_1.txt", storm_rows(1, 0, 11, 30, 0))
    both = catalogue_of(tmp_path)
    assert (both.years, ids_of(both)) == (4, ["Y0002-01", "Y0002-02", "Y0004-01", "Y0004-02"])
    assert [track.lat[0] for track in both.tracks()] == [10, 20, 11, 21]


def test_a_copy_of_a_file_adds_no_years(tmp_path):
    record = read_storm_files([write_lines(tmp_path / name, ROWS) for name in ("a.txt", "b.txt")])
    assert (record.catalogue.years, record.warnings) == (4, ("b.txt repeats a.txt, and is left out.",))


def test_only_the_part_of_a_storm_that_comes_near_is_kept(tmp_path):
    path = write_lines(tmp_path / "a.txt", storm_rows(0, 0, 0, 30) + storm_rows(0, 1, 4.6, 30) + ROWS[6:])
    (track,) = catalogue_of(path, keep=lambda storms: storms.near((110, -1, 111, 0), 500)).tracks()
    assert (track.lon[0], track.lon[-1]) == (116, 105)  # 500 km is 4.5 degrees, and one fix more
    (across,) = catalogue_of(path, keep=lambda storms: storms.near((-179, 12, -178, 13), 100)).tracks()
    assert across.id == "Y0004-01"


@pytest.mark.parametrize(
    ("line", "old", "new", "words"),
    [
        (5, "25.0", "north", "a.txt, line 5: lat is 'north', not a number"),
        (9, ", 2, 0, 90.5", "", "a.txt, line 9: the row has too few fields"),
        (2, "40.0", "400", "a.txt, line 2: wind_ms is 428, outside 0 to 130"),
        (2, "40.0", "nan", "a.txt, line 2: wind_ms is missing"),
        (4, " 8.0", " 13", "a.txt, line 4: the month is 13"),
        (9, "3.0, 8.0", "1.0, 8.0", "a.txt, line 9: year 1 follows 3"),
    ],
)
def test_a_fault_in_a_catalogue_is_an_error_at_its_line(tmp_path, line, old, new, words):
    rows = [row.replace(old, new) if number == line else row for number, row in enumerate(ROWS, 1)]
    assert words in refusal(write_lines(tmp_path / "a.txt", rows))


@settings(max_examples=150)
@given(st.data(), st.booleans())
def test_a_damaged_catalogue_is_whole_or_refused(tmp_path_factory, data, own_table):
    path = write_lines(tmp_path_factory.getbasetemp() / "catalogue.txt", ROWS)
    path.write_bytes(
        data.draw(damaged(catalogue_bytes(catalogue_of(path)) if own_table else path.read_bytes()))
    )
    try:
        tracks, problems = read_tracks([path]).tracks, ()
    except InputError as error:
        tracks, problems = (), error.problems
    assert all(problem.place.startswith(path.name) and problem.remedy for problem in problems)
    for track in tracks:
        assert np.isfinite([track.hour, track.lon, track.lat, track.wind_ms]).all()
        assert (np.diff(track.hour) > 0).all()


@pytest.mark.parametrize("file_format", ["NETCDF4", "NETCDF3_CLASSIC"])
def test_each_member_of_chaz_counts_as_years_of_its_own(tmp_path, file_format):
    path = write_chaz(tmp_path / "c.nc", [1981, 1981, 1983], [[100, NAN, 50], [NAN, 60, 70]], file_format)
    catalogue = catalogue_of(path)
    assert (catalogue.source, catalogue.years, catalogue.members) == ("CHAZ", 6, 2)
    assert {track.id: track.max_wind_ms for track in catalogue.tracks()} == {
        "Y0001-01": 51.44,
        "Y0002-02": 30.86,
        "Y0005-01": 25.72,
        "Y0006-01": 36.01,
    }
    last = catalogue.tracks()[-1]
    assert last.hour.tolist() == [212 * 24 + 6 * step for step in range(7)]
    assert last.min_pressure_hpa is None
    (tmp_path / "own.csv").write_bytes(catalogue_bytes(catalogue))
    assert encode(catalogue_of(tmp_path / "own.csv")) == encode(catalogue)


def test_chaz_in_other_units_or_beside_storm_is_refused(tmp_path):
    assert "its winds are in 'm/s'" in refusal(write_chaz(tmp_path / "a.nc", [1981], [[50]], Mwspd="m/s"))
    mixed = write_chaz(tmp_path / "c.nc", [1981], [[50]]), write_lines(tmp_path / "a.txt", ROWS)
    assert "different catalogues, CHAZ and STORM" in refusal(*mixed)


def test_the_command_gives_the_span(tmp_path):
    path = write_lines(tmp_path / "a.txt", ROWS)
    assert "Storms: 3, in 4 years" in windfirm("tracks", path).out
    listing = windfirm_json("tracks", path)
    assert listing["catalogue"] == {"source": "STORM", "years": 4, "members": 1, "storms": 3}
    assert [(one["year"], one["fixes"], one["max_wind_ms"]) for one in listing["storms"]] == [
        (1, 3, 42.8),
        (1, 3, 21.4),
        (4, 3, 32.1),
    ]
