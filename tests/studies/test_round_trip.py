"""A study written and read again is the same study, today and in later releases."""

import io
import stat
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.cases import CASES, RING
from tests.support.studies import assert_same_study, trips_by_pair
from windfirm.errors import InputError
from windfirm.io.archive import pack
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study, study_from_zip, study_to_zip, write_study
from windfirm.study.demand import Zones

ring = read_study(RING)
RING_FILES = {path.name: path.read_bytes() for path in RING.iterdir()}
AWKWARD_IDS = [
    "007",
    "7",
    "NA",
    "=x",
    "'=x",
    "-1",
    "1.0",
    "1,5",
    'a"b',
    "海口",
    "None",
    "Total",
    "id",
    "# a",
    "a;b",
]


def assert_survives(study):
    data = study_to_zip(study)
    again = study_from_zip(data)
    assert_same_study(again, study)
    assert study_to_zip(again) == data


def test_the_example_survives_with_its_tracks_and_sources():
    assert_survives(read_study(EXAMPLE_FOLDER))


@given(st.permutations(AWKWARD_IDS), st.integers(0, 2**32))
def test_awkward_ids_mixes_and_arbitrary_numbers_survive(ids, seed):
    random = np.random.default_rng(seed)
    network = replace(
        ring.network,
        segment_ids=tuple(ids[:8]),
        segment_names=tuple(ids[-8:]),
        node_ids=tuple(ids[:6]),
        node_lat=ring.network.node_lat + random.integers(2) * random.random(6),
        length_km=random.random(8) * 100,
        bpr_b=random.random(8),
    )
    species = replace(ring.species, ids=tuple(ids[:3]), price=random.random(3) * 1e4)
    species = replace(species, details=tuple({"latin_name": name} for name in ids[3:6]))
    names, place = tuple(ids[1:6]), random.random((3, 5))
    zones = Zones(names, names, names, place[0], place[1], place[2], random.integers(6, size=5))
    exposure = replace(ring.exposure, storm_ids=tuple(ids[:12]), storm_year=random.integers(6, size=12))
    rules = ring.settings.rules.model_copy(update={"locked": (ids[0],), "allowed": {ids[1]: (ids[2],)}})
    trees = random.random((8, 3)) * random.integers(2, size=(8, 3)) * 1000
    settings = ring.settings.model_copy(update={"rules": rules, "name": ids[0]})
    parts = {"network": network, "species": species, "zones": zones, "exposure": exposure, "trees": trees}
    assert_survives(replace(ring, settings=settings, **parts))


def test_a_written_folder_still_follows_its_spacing_and_its_zones(copy, tmp_path):
    zones = "id,lon,lat,population\na,109.84,19.18,1000\nb,109.8,19.0,3000\n"
    study = copy.put("zones.csv", zones).remove("demand").read()
    write_study(study, tmp_path / "again")
    assert_same_study(read_study(tmp_path / "again"), study)

    copy.folder = tmp_path / "again"
    edited = copy.replace("study.toml", "= 20.0", "= 10.0").replace("zones.csv", "3000", "7000").read()
    assert edited.trees.sum() == pytest.approx(2 * study.trees.sum())
    assert edited.demand.trips.sum() == pytest.approx(2 * study.demand.trips.sum())


def test_a_zip_of_format_1_always_opens():
    """The service stores such zips for ever. If this fails, mend the reader; never remake the file."""
    study = read_study(CASES / "format-1.zip")
    assert study.network.segment_ids[:3] == ("007", "NA", "=x")
    assert study.trees[:3].tolist() == [[0, 0, 0], [0, 12.5, 0], [6, 0, 2]]
    assert study.species.median_ms[2] == 70.5
    assert study.zones.node.tolist() == [2, 0]
    assert trips_by_pair(study)["N6", "N3"] == 1500
    assert study.exposure.storm_year.tolist() == [0, 5]
    assert study.tracks[0].wind_ms.tolist() == [40, 45]
    assert study.settings.rules.decided == {"NA": "firm"}
    assert study.settings.sources[0].local_text
    assert_survives(study)


def test_a_zip_of_format_2_always_opens():
    """Like that of format 1, the file is never to be made again."""
    study = read_study(CASES / "format-2.zip")
    model, network = study.settings.model, study.network
    assert (study.settings.format, model.closure, model.blocking_share) == (2, "chance", None)
    assert (network.road_class[0], network.ref[0], network.setback_m[0], network.width_m[0]) == (
        "高速",
        "G98",
        6.5,
        11,
    )
    assert study.species.height_m.tolist() == [16, 13, 12]
    assert study.surveyed_height_m[1, :2].tolist() == [17.25, 9]
    assert [(each.id, each.every_years, each.replants) for each in study.measures] == [
        ("prune", 5, False),
        ("set_back", None, True),
    ]
    assert (study.facilities.kinds, study.facilities.node.tolist()) == (("hospital", "shelter"), [0, 3])
    assert study.settings.rules.decided == {"S4": "set_back:firm"}
    assert study.settings.rules.allowed == {"S3": ("prune", "set_back")}
    assert study.exposure.level.min() == 0
    assert_survives(study)


def test_a_zip_may_hold_the_folder_and_what_a_mac_adds():
    files = {f"我的研究/{name.upper()}": data for name, data in RING_FILES.items()}
    assert_same_study(study_from_zip(pack(files | {"__MACOSX/._roads.geojson": b"", ".DS_Store": b""})), ring)


@pytest.mark.parametrize(
    "name", ["../out.csv", "/tmp/out.csv", "a/../../out.csv", "..\\out.csv", "C:/out.csv"]
)
def test_a_path_that_leads_out_is_refused(name):
    with pytest.raises(InputError, match="leads out of the folder"):
        study_from_zip(pack(RING_FILES | {name: b"x"}))


def test_a_link_is_refused():
    with zipfile.ZipFile(data := io.BytesIO(pack(RING_FILES)), "a") as archive:
        link = zipfile.ZipInfo("zones.csv")
        link.external_attr = (stat.S_IFLNK | 0o777) << 16
        archive.writestr(link, "demand.csv")
    with pytest.raises(InputError, match=r"zones\.csv: it is a link"):
        study_from_zip(data.getvalue())


def test_the_unpacked_size_is_bounded():
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        study_from_zip(pack(RING_FILES | {"filler": bytes(2**20)}), max_bytes=2**20)
