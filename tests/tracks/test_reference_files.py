"""The agencies' real files."""

import numpy as np
import pytest

from tests.support.cli import windfirm_json
from windfirm.io.tracks import read_tracks, tracks_to_csv


@pytest.mark.parametrize(
    ("name", "count", "storm", "year", "peak_ms"),
    [
        ("cma", 2466, "Rammasun", 2014, 72),
        ("hurdat2_atlantic_1970-2018.txt", 798, "MARIA", 2017, 150 * 0.5144),
        ("hurdat2_atlantic_2021-2022.txt", 37, "IDA", 2021, 130 * 0.5144),
        ("jma_bst_2015-2021.txt", 169, "MERANTI", 2016, 120 * 0.5144 * 1.07),
        ("ibtracs.SA.list.v04r00.csv", 3, "2004086S29318", 2004, 75 * 0.5144),
        ("ibtracs.ACTIVE.list.v04r00.csv", 3, "EWINIAR", 2024, 93 * 0.5144),
        ("bwp092014.dat", 1, "RAMMASUN", 2014, 140 * 0.5144),
        ("bal092008.dat", 1, "IKE", 2008, 125 * 0.5144),
    ],
)
def test_every_storm_is_read(reference_data, name, count, storm, year, peak_ms):
    listing = windfirm_json("tracks", reference_data / "tracks" / name)
    storms = listing["storms"]
    assert listing["warnings"] == []
    assert len({one["id"] for one in storms}) == len(storms) == count
    assert all(one["max_wind_ms"] != 0 for one in storms)
    (known,) = [one for one in storms if storm in (one["id"], one["name"]) and one["year"] == year]
    assert known["max_wind_ms"] == pytest.approx(peak_ms, abs=0.01)


def test_the_deck_with_radii_replaces_the_same_storm_of_cma(reference_data):
    folder = reference_data / "tracks"
    record = read_tracks([folder / "cma" / "CH2014BST.txt", folder / "bwp092014.dat"])
    (rammasun,) = [track for track in record.tracks if track.name.upper() == "RAMMASUN"]
    landfall = np.flatnonzero(rammasun.lon == 111.3)[0]
    assert rammasun.radii_km[landfall] == pytest.approx(1.852 * np.array([107.5, 70, 30]), abs=0.05)
    assert rammasun.rmax_km[landfall] == pytest.approx(1.852 * 17, abs=0.05)


def test_written_tracks_read_back_exactly(reference_data, tmp_path):
    names = "hurdat2_atlantic_2021-2022.txt", "ibtracs.ACTIVE.list.v04r00.csv", "cma/CH1950BST.txt"
    tracks = read_tracks([reference_data / "tracks" / name for name in names]).tracks
    (tmp_path / "all.csv").write_bytes(tracks_to_csv(tracks))
    for before, after in zip(tracks, read_tracks([tmp_path / "all.csv"]).tracks, strict=True):
        np.testing.assert_equal(vars(after), vars(before))


@pytest.mark.parametrize(
    ("name", "storms", "years", "peak_ms"),
    [
        ("STORM_DATA_NA_10_YEARS_0.txt", 134, 10, 72.100 * 1.07),
        ("CHAZ_sample.nc", 409, 80, 179.21 * 0.5144),
        ("IBTrACS.last3years.v04r00_2_storms.nc", 2, None, 45 * 0.5144),
    ],
)
def test_catalogues_and_netcdf_are_read(reference_data, name, storms, years, peak_ms):
    listing = windfirm_json("tracks", reference_data / "catalogues" / name)
    assert (len(listing["storms"]), listing["warnings"]) == (storms, [])
    assert (listing["catalogue"] or {}).get("years") == years
    assert max(one["max_wind_ms"] for one in listing["storms"]) == pytest.approx(peak_ms, abs=0.01)
