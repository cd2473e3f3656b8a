"""How the arguments and results of steps are encoded, named and kept."""

import os
from hashlib import sha256

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.cases import RING
from tests.support.studies import assert_same_study
from windfirm.io.study_folder import read_study
from windfirm.steps.cache import FileCache, Keys, fingerprint_of
from windfirm.steps.calls import Call
from windfirm.steps.codec import decode, digest_of, encode

PLAIN = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text() | st.binary()
NESTED = st.recursive(
    PLAIN, lambda inner: st.lists(inner) | st.lists(inner).map(tuple) | st.dictionaries(st.text(), inner)
)


@given(NESTED)
def test_a_value_comes_back_as_it_was(value):
    assert repr(decode(encode(value))) == repr(value)


def test_a_study_comes_back_as_it_was():
    study = read_study(RING)
    assert_same_study(decode(encode(study)), study)


def test_bytes_cannot_name_a_foreign_class():
    header = b'["record","pathlib:Path",["dict"]]'
    with pytest.raises(ValueError, match="not one of Windfirm's records"):
        decode(len(header).to_bytes(8, "little") + header)


def test_a_key_follows_the_values_and_not_their_layout():
    table = np.arange(6.0).reshape(2, 3)
    same, *others = np.asfortranarray(table), table.reshape(3, 2), table.astype(np.float32), table + 1e-9
    keys = [Keys().of_call(Call("step", (each,), {})) for each in (table, same, *others)]
    assert keys[0] == keys[1]
    assert len(set(keys)) == 4


def test_a_result_is_kept_and_a_damaged_one_is_computed_again(tmp_path):
    cache = FileCache(tmp_path)
    assert [cache.fetch("key", lambda: 1), cache.fetch("key", lambda: 2)] == [1, 1]
    (tmp_path / "key").write_bytes((tmp_path / "key").read_bytes()[:-3])
    assert cache.fetch("key", lambda: 3) == 3


def test_the_results_used_longest_ago_are_dropped_first(tmp_path):
    cache = FileCache(tmp_path)
    for age, key in enumerate("abc"):
        cache.fetch(key, lambda: "result")
        os.utime(tmp_path / key, (age, age))
    cache.fetch("a", lambda: "another")
    cache.trim(2 * (tmp_path / "a").stat().st_size)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "c"]


@pytest.mark.parametrize(
    ("edited", "changes_results"),
    [
        ("hazard/wind.py", True),
        ("workflows/optimize.py", True),
        ("data/world/land.npz", True),
        ("runs/worker.py", False),
        ("api/app.py", False),
    ],
)
def test_the_fingerprint_follows_the_model_and_its_data(tmp_path, edited, changes_results):
    file = tmp_path / edited
    file.parent.mkdir(parents=True)
    file.write_text("28.5")
    before = fingerprint_of(tmp_path)
    file.write_text("25.5")
    assert (fingerprint_of(tmp_path) != before) == changes_results


def test_large_arrays_of_any_layout_are_hashed_as_they_are_encoded():
    table = np.arange(6000.0).reshape(60, 100)
    for value in (table, table.T, table[::2, ::-1], table.ravel()[::2], table > 9, table.astype(">f4")):
        assert np.array_equal(decode(encode((b"a", value)))[1], value)
        assert digest_of(value) == sha256(encode(value.copy())).hexdigest()
