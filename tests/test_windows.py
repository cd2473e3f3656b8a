"""What failed on Windows, as far as another system can show it. `scripts/smoke_wine.py` tries the rest."""

import io
import mimetypes
import stat
import sys

import pytest

from tests.support.api import api_client
from tests.support.catalogue_files import write_ibtracs
from tests.support.road_files import lengths_km, make, road, save_osm
from tests.support.track_files import BIRCH
from windfirm.cli.terminal import print_table, use_safe_encodings, warn
from windfirm.io.fresh_folder import fresh_folder
from windfirm.io.tracks import read_tracks


@pytest.mark.parametrize("suffix", ["osm", "osm.pbf", "osm.gz", "osm.bz2"])
def test_openstreetmap_is_read_under_a_chinese_path(tmp_path, suffix):
    path = save_osm(tmp_path / f"a.{suffix}", [road((0, 0), (3, 0)), road((0, 0), (0, 4))])
    assert lengths_km(make(path.rename(tmp_path / f"道路.{suffix}"))) == [7]


@pytest.mark.slow
def test_netcdf_is_read_under_a_chinese_path(tmp_path):
    path = write_ibtracs(tmp_path / "a.nc", {"BIRCH": BIRCH}).rename(tmp_path / "路径.nc")
    assert [track.name for track in read_tracks([path]).tracks] == ["BIRCH"]


def test_scripts_keep_their_media_type_whatever_the_system_says(sqlite_url, tmp_path, monkeypatch):
    mimetypes.init()
    for suffix in (".js", ".css", ".html"):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    (tmp_path / "assets").mkdir()
    for name in ("index.html", "assets/app.js", "assets/app.css"):
        (tmp_path / name).write_text("")
    paths = ("", "assets/app.js", "assets/app.css", "api/v1/docs/files/swagger-ui-bundle.js")
    with api_client(sqlite_url, static_dir=tmp_path) as client:
        served = [client.get(f"http://127.0.0.1/{path}").headers["Content-Type"] for path in paths]
    assert [each.split(";")[0] for each in served] == [
        "text/html",
        "text/javascript",
        "text/css",
        "text/javascript",
    ]


@pytest.mark.parametrize(("code_page", "written_in"), [("cp1252", "utf-8"), ("cp936", "cp936")])
def test_redirected_output_keeps_chinese_text(monkeypatch, code_page, written_in):
    stream = io.TextIOWrapper(io.BytesIO(), code_page, write_through=True)
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(sys, "stderr", stream)
    use_safe_encodings()
    print_table("海南", ["Road"], [["环岛路 🌴"]])
    warn(["椰子"])
    assert all(word in stream.buffer.getvalue().decode(written_in) for word in ("海南", "环岛路", "椰子"))


def test_a_new_folder_is_drafted_in_no_private_one(tmp_path):
    """On Windows a file keeps the access list of the folder that it was made in."""
    (tmp_path / "usual").mkdir()
    with fresh_folder(tmp_path / "study") as draft:
        assert draft.parent == tmp_path
        assert stat.S_IMODE(draft.stat().st_mode) == stat.S_IMODE((tmp_path / "usual").stat().st_mode)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["study", "usual"]
