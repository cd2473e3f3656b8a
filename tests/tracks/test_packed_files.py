"""Tracks in gzips, zips and NetCDF."""

import gzip

import netCDF4
import numpy as np
import pytest

from tests.support.catalogue_files import storm_rows, write_chaz, write_ibtracs, write_lines
from tests.support.track_files import ALDER, BIRCH, STORMS, cma, hurdat2, ibtracs, plain, read_lines
from windfirm.errors import InputError
from windfirm.io.archive import pack
from windfirm.io.tracks import holds_tracks, netcdf, read_tracks
from windfirm.io.tracks.packed import Unpacker, files_behind
from windfirm.steps.codec import encode

pytestmark = pytest.mark.slow

WRITERS = {
    "cma": lambda path: write_lines(path, cma(STORMS)),
    "plain": lambda path: write_lines(path, plain(STORMS)),
    "storm": lambda path: write_lines(path, storm_rows(0, 0, 19, 40)),
    "netcdf": lambda path: write_ibtracs(path, STORMS),
}
PACKINGS = {
    "gzip": gzip.compress,
    "zip": lambda data: pack({"README.txt": b"Notes", "__MACOSX/a": b"\0", "in/a.txt": data}),
    "both": lambda data: pack({"a.txt.gz": gzip.compress(data)}),
}


def refusal(path, data):
    path.write_bytes(data)
    with pytest.raises(InputError) as raised:
        read_tracks([path])
    return str(raised.value.problems[0])


@pytest.mark.parametrize("kind", WRITERS)
def test_packing_changes_nothing_and_a_cut_file_is_refused(tmp_path, kind):
    loose, path = WRITERS[kind](tmp_path / "loose"), tmp_path / "packed"
    expected = encode(read_tracks([loose]).tracks)
    for packing in PACKINGS.values():
        path.write_bytes(data := packing(loose.read_bytes()))
        assert encode(read_tracks([path]).tracks) == expected
        assert holds_tracks(path)
        assert "packed: it is damaged, or was cut short" in refusal(path, data[:-12])


def test_a_zip_may_mix_formats_and_a_fault_names_its_member(tmp_path):
    files = {"a.txt": cma({"ALDER": ALDER}), "b.txt": hurdat2({"BIRCH": BIRCH})[:-1]}
    data = pack({name: "\n".join(lines).encode() for name, lines in files.items()})
    assert refusal(tmp_path / "all.zip", data).startswith("b.txt, line 1")
    assert "the zip holds no tracks" in refusal(tmp_path / "all.zip", pack({"README.md": b"Notes"}))


def test_unpacking_is_bounded_over_all_files(tmp_path):
    (tmp_path / "a.zip").write_bytes(pack({"a": bytes(600), "b": bytes(600)}))
    unpacker, files = Unpacker(most_bytes=1000), files_behind(tmp_path / "a.zip")
    with unpacker.on_disk(next(files)) as path:
        assert path.stat().st_size == 600
    with pytest.raises(InputError, match="unpack to more than"), unpacker.on_disk(next(files)):
        pass


def test_ibtracs_reads_the_same_from_netcdf_as_from_csv(tmp_path):
    storms = {"ALDER": [ALDER[0]._replace(knots=None), *ALDER[1:]], "BIRCH": BIRCH}
    found = read_tracks([write_ibtracs(tmp_path / "a.nc", storms | {"SPUR": BIRCH}, ["SPUR"])]).tracks
    for track, from_csv in zip(found, read_lines(tmp_path, ibtracs(storms)).tracks, strict=True):
        np.testing.assert_equal(vars(track) | {"radii_km": None}, vars(from_csv))
        assert track.radii_km[0, 0] == pytest.approx(120 * 1.852, abs=0.05)


@pytest.mark.parametrize("file_format", ["NETCDF4", "NETCDF3_CLASSIC"])
def test_a_cut_netcdf_file_is_refused(tmp_path, file_format):
    data = write_chaz(tmp_path / "a.nc", [1981] * 20, [[50] * 20], file_format).read_bytes()
    for size in (len(data) // 2, len(data) - 16):
        assert "a.nc: the NetCDF file is damaged" in refusal(tmp_path / "a.nc", data[:size])


def test_netcdf_of_something_else_is_refused(tmp_path):
    with netCDF4.Dataset(tmp_path / "rain.nc", "w") as file:
        file.createDimension("day", 3)
    assert "no known format" in refusal(tmp_path / "a.nc", (tmp_path / "rain.nc").read_bytes())


def test_without_the_extra_the_install_command_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(netcdf, "find_spec", lambda name: None)
    assert 'pip install "windfirm[netcdf]"' in refusal(tmp_path / "a.nc", b"CDF\x01")
