"""A damaged file gives a clear error, or a study that is whole: never a traceback."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.cases import CASES
from tests.support.damage import damaged
from tests.support.studies import assert_same_study
from windfirm.errors import InputError
from windfirm.io.archive import pack
from windfirm.io.study_files.writer import study_files
from windfirm.io.study_folder import read_study, study_from_zip, study_to_zip
from windfirm.io.table_writer import Sheet, xlsx_bytes
from windfirm.workflows.check import check_study

FILES = study_files(read_study(CASES / "format-1.zip"))
MATRIX = b",N3,N4,N5\nN3,0,5,1\nN4,2,0,1\nN5,1,1,0\n"


def assert_whole_or_refused(data):
    try:
        study = study_from_zip(data)
        check_study(study)
    except InputError as error:
        problems = error.problems
    else:
        numbers = (study.trees, study.species.blowdown, study.demand.trips, study.network.length_km)
        assert all(np.isfinite(array).all() and (array >= 0).all() for array in numbers)
        assert_same_study(study_from_zip(study_to_zip(study)), study)
        return
    assert problems
    assert all(problem.place and problem.cause and problem.remedy for problem in problems)


@pytest.mark.parametrize(("name", "whole"), [*FILES.items(), ("demand.csv", MATRIX)], ids=[*FILES, "matrix"])
@settings(max_examples=25)
@given(st.data())
def test_a_damaged_file(name, whole, data):
    assert_whole_or_refused(pack(FILES | {name: data.draw(damaged(whole))}))


@settings(max_examples=10)
@given(damaged(xlsx_bytes([Sheet("zones", ["id", "lon", "lat"], [["a", 110.0, 19.0]])])))
def test_a_damaged_workbook(workbook):
    assert_whole_or_refused(pack(FILES | {"zones.csv": workbook}))


@given(damaged(pack(FILES)))
def test_a_damaged_zip(data):
    assert_whole_or_refused(data)
