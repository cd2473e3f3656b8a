"""A damaged file gives a clear error, or storms that are whole: never a traceback."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.damage import damaged
from tests.support.track_files import FORMATS, STORMS
from windfirm.errors import InputError
from windfirm.io.tracks import read_tracks

ODD_VALUES = [
    "",
    "0",
    "-1",
    "1.5",
    "1e308",
    "nan",
    "9" * 5000,
    "0001",
    "9999123118",
    "2020-13-45",
    "²",
    "٣",
    "N",
]

pytestmark = pytest.mark.parametrize("write", FORMATS)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged") / "tracks.txt"


def assert_whole_or_refused(path, data):
    path.write_bytes(data)
    try:
        tracks = read_tracks([path]).tracks
    except InputError as error:
        problems, tracks = error.problems, ()
    else:
        problems = ()
    assert tracks or problems
    assert all(
        problem.place.startswith(path.name) and problem.cause and problem.remedy for problem in problems
    )
    for track in tracks:
        assert np.isfinite([track.hour, track.lon, track.lat]).all()
        assert (np.diff(track.hour) > 0).all()
        assert not ((track.wind_ms <= 0) | (track.wind_ms > 130) | (track.pressure_hpa < 800)).any()


@settings(max_examples=40)
@given(st.data())
def test_bytes_lost_or_added(path, write, data):
    assert_whole_or_refused(path, data.draw(damaged("\n".join(write(STORMS)).encode())))


def test_an_odd_value_in_any_field(path, write):
    text = "\n".join(write({"BIRCH": STORMS["BIRCH"][:1]}))
    for field in re.finditer(r"[^\s,]+", text):
        for value in ODD_VALUES:
            assert_whole_or_refused(path, (text[: field.start()] + value + text[field.end() :]).encode())
