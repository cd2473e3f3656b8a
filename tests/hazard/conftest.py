import pytest

from tests.support.storms import with_hazard
from windfirm.hazard.storm_sets import prepare_track_model
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner


@pytest.fixture(scope="session")
def example():
    return with_hazard(read_study(EXAMPLE_FOLDER), years=40)


@pytest.fixture(scope="session")
def runner(tmp_path_factory):
    return DirectRunner(FileCache(tmp_path_factory.mktemp("steps")))


@pytest.fixture(scope="session")
def track_model(runner, example):
    return prepare_track_model(runner, example)
