"""What holds in every format, on the same invented storms."""

from datetime import datetime

import numpy as np
import pytest

from tests.support.track_files import (
    ALDER,
    BIRCH,
    FORMATS,
    STORMS,
    atcf,
    cma,
    hurdat2,
    ibtracs,
    jma,
    plain,
    read_lines,
    rows_from,
)
from windfirm.errors import InputError
from windfirm.io.tracks import read_tracks, tracks_to_csv

pytestmark = pytest.mark.parametrize("write", FORMATS)


def test_the_format_is_told_by_content(tmp_path, write):
    record = read_lines(tmp_path, write(STORMS), name="misleading.csv")
    alder, birch = record.tracks
    assert not record.warnings
    assert (alder.name, birch.name, alder.year) == ("ALDER", "BIRCH", 2020)
    assert alder.hour.tolist() == [213 * 24, 213 * 24 + 6, 213 * 24 + 12]
    assert alder.lon.tolist() == [135.0, 134.1, 133.0]
    assert alder.lat.tolist() == [15.0, 15.4, 16.1]
    assert alder.pressure_hpa.tolist() == [1000, 975, 940]
    factor = 1.07 if write is jma else 1
    assert alder.wind_ms == pytest.approx(factor * np.array([18.0, 36.0, 54.0]), abs=0.02)


def test_missing_values_never_become_zeros(tmp_path, write):
    rows = [ALDER[0]._replace(knots=None), ALDER[1]._replace(hpa=None), ALDER[2]]
    (track,) = read_lines(tmp_path, write({"ALDER": rows})).tracks
    assert np.isnan(track.wind_ms).tolist() == [True, False, False]
    assert np.isnan(track.pressure_hpa).tolist() == [False, True, False]
    assert np.isnan(track.rmax_km).all()
    assert track.radii_km is None


def test_a_storm_with_pressures_alone_has_no_peak_wind(tmp_path, write):
    (track,) = read_lines(tmp_path, write({"ALDER": [row._replace(knots=None) for row in ALDER]})).tracks
    assert (track.max_wind_ms, track.min_pressure_hpa) == (None, 940)


def test_a_storm_with_neither_wind_nor_pressure_is_skipped(tmp_path, write):
    blank = [row._replace(knots=None, hpa=None) for row in ALDER]
    record = read_lines(tmp_path, write({"ALDER": blank, "BIRCH": BIRCH}))
    (warning,) = record.warnings
    assert [track.name for track in record.tracks] == ["BIRCH"]
    assert "ALDER was skipped: it has neither wind nor pressure" in warning
    with pytest.raises(InputError, match="neither wind nor pressure"):
        read_lines(tmp_path, write({"ALDER": blank}))


@pytest.mark.parametrize("slip", ["97x", "9750", "inf"])
def test_a_malformed_storm_is_skipped_with_its_line(tmp_path, write, slip):
    lines = write(STORMS)
    at = next(at for at, line in enumerate(lines) if "975" in line)
    lines[at] = lines[at].replace("975", slip)
    record = read_lines(tmp_path, lines)
    (warning,) = record.warnings
    assert [track.name for track in record.tracks] == ["BIRCH"]
    assert warning.startswith(f"tracks.txt, line {at + 1}:")
    assert slip in warning


def test_a_file_cut_within_a_row_keeps_its_whole_storms(tmp_path, write):
    *lines, last = write(STORMS)
    record = read_lines(tmp_path, [*lines, last[: last.index("21", 13)]])
    assert [track.name for track in record.tracks] == ["ALDER"]
    assert f"line {len(lines) + 1}:" in record.warnings[0]


def test_a_longitude_that_jumps_by_360_runs_on(tmp_path, write):
    south = write in (hurdat2, atcf, ibtracs, plain)
    places = [(178.5, 17.0), (179.8, 17.5), (-179.1, 18.0), (-178.0, 19.0)]
    fixes = [(lon, -lat if south else lat, 70, 970) for lon, lat in places]
    storms = {
        "EAST": rows_from(datetime(2020, 2, 1), *fixes),
        "WEST": rows_from(datetime(2020, 3, 1), *reversed(fixes)),
    }
    east, west = read_lines(tmp_path, write(storms)).tracks
    assert east.lon.tolist() == [178.5, 179.8, 180.9, 182.0]
    assert west.lon.tolist() == [-178.0, -179.1, -180.2, -181.5]
    assert east.lat[0] == (-17 if south else 17)


def test_hours_run_on_over_new_year(tmp_path, write):
    rows = rows_from(datetime(2020, 12, 31, 12), *[row[1:] for row in ALDER])
    track = read_lines(tmp_path, write({**STORMS, "LATE": rows})).tracks[-1]
    assert (track.year, track.hour.tolist()) == (2020, [8772, 8778, 8784])


def test_rows_are_put_in_time_order(tmp_path, write):
    (track,) = read_lines(tmp_path, write({"ALDER": ALDER[::-1]})).tracks
    assert track.pressure_hpa.tolist() == [1000, 975, 940]


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("ascii", "\r")]
)
def test_encodings_and_line_ends_change_nothing(tmp_path, write, encoding, newline):
    (tmp_path / "saved.txt").write_bytes(newline.join([*write(STORMS), "", ""]).encode(encoding))
    saved, clean = read_tracks([tmp_path / "saved.txt"]), read_lines(tmp_path, write(STORMS))
    assert tracks_to_csv(saved.tracks) == tracks_to_csv(clean.tracks)


def test_a_storm_in_two_files_counts_once(tmp_path, write):
    read_lines(tmp_path, write(STORMS), name="a.txt")
    read_lines(tmp_path, cma({"ALDER": [row._replace(lat=row.lat + 0.2) for row in ALDER]}), name="b.txt")
    record = read_tracks([tmp_path])
    assert [track.lat[0] for track in record.tracks] == [15, 20]
    assert record.warnings == ("Storms that stand in more than one file count once: 1 left out.",)
