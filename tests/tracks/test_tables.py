"""Tracks in tables, whose columns are read by name."""

import pytest

from tests.support.track_files import STORMS, ibtracs, plain, read_lines
from windfirm.errors import InputError
from windfirm.io.table_writer import Sheet, xlsx_bytes
from windfirm.io.tracks import read_tracks, tracks_to_csv


@pytest.mark.parametrize("write", [ibtracs, plain])
def test_an_extra_or_moved_column_changes_nothing(tmp_path, write):
    moved = [",".join(['"A, B"', *line.split(",")[::-1], "7"]) for line in write(STORMS)]
    clean = read_lines(tmp_path, write(STORMS))
    assert tracks_to_csv(read_lines(tmp_path, moved).tracks) == tracks_to_csv(clean.tracks)


@pytest.mark.parametrize(
    "lines",
    [
        ["time,lon,lat,wind_ms", "2020-01-02 06:00,110.5,19,36"],
        ["Time;Longitude;Latitude;Wind (m/s)", "2020/1/2 6:00;110,5;19;36"],
        ["时间,经度,纬度,风速", "2020010206,110.5,19,36"],
        ["time,lon,lat,wind_kmh", "2020-01-02T14:00+08:00,110.5,19,129.6"],
        ["time,lon,lat,Wind (kt)", "2020-01-02T06:00:00Z,110.5,19,69.98"],
        ["year,month,day,hour,lon,lat,wind_ms", "2020,1,2,6,110.5,19,36"],
        ["year,hour,lon,lat,wind_ms", "2020,30,110.5,19,36"],
    ],
)
def test_ways_to_write_a_fix(tmp_path, lines):
    (track,) = read_lines(tmp_path, lines).tracks
    assert (track.year, track.hour[0], track.lon[0], track.lat[0], track.wind_ms[0]) == (
        2020,
        30,
        110.5,
        19,
        36,
    )


def test_a_workbook_reads_like_its_csv(tmp_path):
    header, *rows = (line.split(",") for line in plain(STORMS))
    (tmp_path / "tracks.xlsx").write_bytes(xlsx_bytes([Sheet("tracks", header, rows)]))
    clean = read_lines(tmp_path, plain(STORMS))
    assert tracks_to_csv(read_tracks([tmp_path / "tracks.xlsx"]).tracks) == tracks_to_csv(clean.tracks)


def test_ids_that_recur_are_told_apart_by_year(tmp_path):
    lines = ["storm,year,hour,lon,lat,wind_ms", "007,2019,0,110,19,30", "007,2020,0,110,19,30"]
    assert [track.id for track in read_lines(tmp_path, lines).tracks] == ["007-2019", "007-2020"]


@pytest.mark.parametrize("columns", ["storm,year", "name,year", "name,remark"])
def test_namesakes_are_other_storms_but_new_year_splits_none(tmp_path, columns):
    times = ["2018-07-01 00:00", "2019-12-31 18:00", "2020-01-01 00:00", "2020-08-01 00:00"]
    lines = [f"{columns},time,lon,lat,wind_ms", *(f"A,{time[:4]},{time},110,19,30" for time in times)]
    tracks = read_lines(tmp_path, lines).tracks
    assert [(track.id, len(track.hour)) for track in tracks] == [("A-2018", 1), ("A-2019", 2), ("A-2020", 1)]


def test_names_are_written_as_text_and_read_back(tmp_path):
    record = read_lines(tmp_path, ["storm,name,hour,lon,lat,wind_ms", 'a,"=1+1, 威马逊",0,110,19,30'])
    written = tracks_to_csv(record.tracks).decode()
    assert "'=1+1" in written
    assert read_lines(tmp_path, written.splitlines()).tracks[0].name == "=1+1, 威马逊"


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["hour,lon,lat", "0,110,19"], "neither wind nor pressure"),
        (["lon,lat,wind_ms", "110,19,30"], "no column of times"),
        (["hour,lon,lat,wind", "0,110,19,30"], "does not state its unit"),
        (["hour,lon,lat,wind_ms", "0,19,110,30"], "line 2.*lat is 110, outside -90 to 90"),
        (["hour,lon,lat,pressure_hpa", "0,110,19,95000"], "line 2.*pressure_hpa is 95000"),
        (["time,lon,lat,wind_ms", "noon,110,19,30"], "line 2.*'noon' is not a time"),
        (["Dear colleague,", "the tracks follow."], "no known format of tracks"),
        ([], "tracks.txt"),
    ],
)
def test_a_table_that_cannot_be_understood_is_refused(tmp_path, lines, message):
    with pytest.raises(InputError, match=message):
        read_lines(tmp_path, lines)
