"""Tables of tracks as agencies, models and spreadsheets write them."""

import gzip

import numpy as np
import pytest

import windfirm
from tests.support.cases import FAULTS
from tests.support.cli import windfirm as run
from tests.support.track_files import read_lines
from windfirm.io.table_writer import Sheet, xlsx_bytes
from windfirm.io.tracks import read_tracks, tracks_to_csv
from windfirm.io.world_tracks import world_tracks
from windfirm.steps.codec import encode


@pytest.mark.parametrize(
    ("name", "wind_ms", "pressure_hpa", "stated"),
    [
        ("track-averaging/ten_ms.csv", 42.8, None, ""),
        ("track-averaging/ten_kmh.csv", 42.8, None, ""),
        ("track-averaging/wmo-extract.csv", 51.4, 930, "taken to be 1-minute means"),
        ("track-averaging/ibtracs-6h.csv", 55.0, 930, "WMO_WIND as 10-minute"),
        ("track-layouts/ibtracs-excel-uk.csv", 55.0, 930, "09/02/2016 is 2016-02-09"),
        ("track-layouts/ibtracs-excel-us.csv", 55.0, 930, "2/9/2016 is 2016-02-09"),
        ("track-layouts/bom.csv", 60.6, 929, "Columns not read: TYPE"),
        (
            "track-layouts/climada.csv",
            51.4,
            930,
            "'max_sustained_wind' states no unit, and was taken to be in kt",
        ),
        ("track-layouts/pascals.csv", 22.1, 988.2, "'slp' states no unit, and was taken to be in Pa"),
    ],
)
def test_a_layout_gives_its_peak_and_says_what_was_assumed(name, wind_ms, pressure_hpa, stated):
    listing = windfirm.tracks(FAULTS / name)
    (storm,) = listing.storms
    assert (round(storm.max_wind_ms, 1), storm.min_pressure_hpa) == (wind_ms, pressure_hpa)
    assert stated in run("tracks", FAULTS / name).out
    assert bool(listing.reading_notes) == bool(stated)


@pytest.mark.parametrize(("name", "last_lon"), [("hemi-header.csv", -179.9), ("hemi.csv", 178.9 - 360)])
def test_a_hemisphere_in_a_header_or_a_cell_is_honoured(name, last_lon):
    (track,) = read_tracks([FAULTS / "track-hemisphere" / name]).tracks
    assert (track.lon[-1], track.lat[-1]) == (pytest.approx(last_lon), -17.4)


@pytest.mark.parametrize(
    ("header", "cells", "wind_ms", "averaging"),
    [
        ("Wind (mph)", "100", 44.7, "one_minute"),
        ("wind", "100 kt", 51.44, "one_minute"),
        ("VMAX_KNOTS", "100", 51.44, "one_minute"),
        ('"Max wind (kt, 10-min)"', "100", 55.04, "ten_minute"),
        ("wind_10min_ms", "40", 42.8, "ten_minute"),
        ("wind_ms,averaging", "40,10 min", 42.8, "ten_minute"),
        ("MAX_WIND_SPD,WIND_SPD_PER", "40,60", 40, "one_minute"),
        ("max_sustained_wind,max_sustained_wind_unit", "40,m/s", 40, "two_minute"),
        ("Wind (km/h),Wind (m/s)", "100,40", 40, "two_minute"),
        ("Viento máximo (nudos)", "100", 51.44, "one_minute"),
    ],
)
def test_ways_to_state_a_wind(tmp_path, header, cells, wind_ms, averaging):
    (track,) = read_lines(tmp_path, [f"hour,lon,lat,{header}", f"0,110,19,{cells}"]).tracks
    assert (track.wind_ms[0], track.averaging) == (wind_ms, averaging)


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("time", "09/02/2016 18:00", "10/02/2016 00:00"),
        ("time", "2/9/16 6:00 PM", "2/10/16 12:00:00 AM"),
        ("time", "09.02.2016 18:00", "10.02.2016"),
        ("time", "9-Feb-16 18:00", "10 February 2016 00Z"),
        ("time", "42409.75", "42410"),
        ("time (UTC+8)", "2016-02-10 02:00", "2016-02-10 00:00Z"),
        ("时间（北京时）", "2016年2月10日02时", "2016021008"),
        ("date,time", "2016-02-09,18:00", "2016-02-09,24:00"),
        ("Date,Time (UTC)", "20160209,1800", "20160210,0"),
        ("Fecha,Hora (AST)", "9 feb 2016,2:00 p. m.", "9 de febrero de 2016,20"),
    ],
)
def test_ways_to_write_times(tmp_path, header, first, second):
    lines = [f"{header},lon,lat,wind_ms", f"{first},110,19,30", f"{second},111,19,30"]
    (track,) = read_lines(tmp_path, lines).tracks
    assert (track.year, track.hour.tolist()) == (2016, [39 * 24 + 18, 40 * 24])


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (
            ["time,lon,lat,wind_ms", "09/02/2016 06:00,110,19,30"],
            "ambiguous. Write the dates with the year first",
        ),
        (["time (local),lon,lat,wind_ms", "2016-02-09 06:00,110,19,30"], "is in a local time"),
        (["time,lon,lat,wind_ms", "2016-02-09 06:00 CST,110,19,30"], "is not a time"),
        (["time,lon,lat,wind_ms", "2016-02-09 06:00,110N,19,30"], "lon is '110N'"),
        (['{"type": "FeatureCollection"}'], "it is a GeoJSON file"),
        (["JTWC 12W YAGI      20240906 0000 192N 1121E 290 046"], "it is a TCVitals file"),
    ],
)
def test_what_the_data_cannot_settle_is_asked_for(tmp_path, lines, message):
    with pytest.raises(windfirm.InputError, match=message):
        read_lines(tmp_path, lines)


def test_ibtracs_reads_alike_however_a_spreadsheet_saved_it(tmp_path):
    text = (FAULTS / "track-layouts" / "ibtracs-excel-uk.csv").read_text()
    header, *rows = (line.split(",") for line in text.splitlines())
    saved = {
        "a.xlsx": xlsx_bytes([Sheet("tracks", header, rows)]),
        "b.csv": text.replace(",", ";").replace(".", ",").encode(),
        "c.csv.gz": gzip.compress(text.replace("/2016", "/16").encode()),
    }
    expected = encode(read_lines(tmp_path, text.splitlines()).tracks)
    for name, data in saved.items():
        (tmp_path / name).write_bytes(data)
        assert encode(read_tracks([tmp_path / name]).tracks) == expected, name


def test_ten_minute_winds_are_converted_once(tmp_path):
    tracks = read_tracks([FAULTS / "track-averaging" / "ten_ms.csv"]).tracks
    written = tracks_to_csv(tracks).decode()
    as_stored_by_older_releases = written.replace("converted_from", "averaging")
    for text in (written, as_stored_by_older_releases):
        assert encode(read_lines(tmp_path, text.splitlines()).tracks) == encode(tracks)
    assert "count as converted already" in windfirm.tracks(tmp_path / "tracks.txt").reading_notes[0].text


def test_bundled_tracks_have_one_fix_a_time_and_so_survive_being_stored(tmp_path):
    assert all((np.diff(track.hour) > 0).all() for track in world_tracks())
    kirk = tuple(track for track in world_tracks() if track.id == "2018265N08338")
    assert encode(read_lines(tmp_path, tracks_to_csv(kirk).decode().splitlines()).tracks) == encode(kirk)
