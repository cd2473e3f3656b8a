"""A damaged road file gives a clear error or a whole study: no traceback, no hang and nothing in between."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.cli import windfirm
from tests.support.damage import damaged
from tests.support.road_files import FORMATS, fork
from windfirm.io.study_folder import read_study

ODD_VALUES = st.sampled_from(
    [
        None,
        "",
        " ",
        "nan",
        "inf",
        "1e999",
        -1,
        0,
        1e-300,
        1e300,
        True,
        [],
        [[1]],
        {"a": 1},
        "\0",
        "\ud800",
        "x" * 999,
    ]
)
FIELDS = "id name highway length length_km speed maxspeed capacity oneway layer species trees u v vdf_beta"


def assert_whole_or_refused(roads, study):
    finished = windfirm("new", study, "--roads", roads, "--json")
    if finished.code:
        assert finished.code == 2, finished.err
        assert ": " in finished.err
        assert not study.exists()
        return
    network = read_study(study).network
    assert network.segment_count == json.loads(finished.out)["segments"]
    hours = network.length_km / network.speed_kmh
    assert np.isfinite([hours, network.capacity]).all()
    assert (hours > 0).all()


@pytest.fixture(scope="module", params=FORMATS)
def saved(request, tmp_path_factory):
    """The road file, and each of the files that it is made of."""
    roads = FORMATS[request.param](tmp_path_factory.mktemp("whole"), fork())
    parts = (
        roads.glob("*")
        if roads.is_dir()
        else roads.parent.glob("*" if roads.suffix == ".shp" else roads.name)
    )
    return roads, sorted(parts)


@settings(max_examples=6)
@given(st.data())
def test_damaged_bytes(saved, data):
    roads, parts = saved
    part = data.draw(st.sampled_from(parts))
    whole = part.read_bytes()
    part.write_bytes(data.draw(damaged(whole)))
    try:
        with TemporaryDirectory() as scratch:
            assert_whole_or_refused(roads, Path(scratch, "study"))
    finally:
        part.write_bytes(whole)


_NEAR = st.tuples(
    st.sampled_from([-69.5, -69.500001, -69.49, -69.4]), st.sampled_from([-24.5, -24.50001, -24.4])
)
_LINES = st.lists(_NEAR, min_size=2, max_size=5) | st.lists(
    _NEAR | st.tuples(ODD_VALUES, ODD_VALUES), max_size=3
)


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(_LINES, st.dictionaries(st.sampled_from(FIELDS.split()), ODD_VALUES, max_size=2)),
        max_size=4,
    )
)
def test_odd_lines_and_values(features):
    features = [
        {"properties": fields, "geometry": {"type": "LineString", "coordinates": line}}
        for line, fields in features
    ]
    with TemporaryDirectory() as scratch:
        roads = Path(scratch, "a.geojson")
        roads.write_text(json.dumps({"features": features}))
        assert_whole_or_refused(roads, Path(scratch, "study"))
