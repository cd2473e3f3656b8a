import os
from pathlib import Path

import pytest
from hypothesis import settings

pytest_plugins = ["tests.support.services", "tests.support.toy_fixture"]

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

# `make quick` leaves out the tests in these places, those that take these fixtures, and those marked `slow`.
SLOW_PLACES = (
    "browser",
    "deployment",
    "*/test_damaged_files.py",
    "api/test_fuzzing.py",
    "api/test_imports.py",
    "api/test_serve.py",
    "appraisal/test_catalogues.py",
    "appraisal/test_experiments.py",
    "appraisal/test_intervals.py",
    "hazard/test_command.py",
    "planning/test_search.py",
    "roads/test_new_command.py",
    "roads/test_uploads.py",
    "runs/test_embedded.py",
    "validation/test_command.py",
    "test_kernels.py",
    "test_packaging.py",
)
SLOW_FIXTURES = {"postgres", "redis", "reference_data"}


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: takes over a second or so, and is left out of `make quick`")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    places = [path for place in SLOW_PLACES for path in Path(__file__).parent.glob(place)]
    for item in items:
        # A fixture that runs on each store names it in a parameter, and asks for it only as the test runs.
        parameters = item.callspec.params.values() if hasattr(item, "callspec") else ()
        needs = {*item.fixturenames, *(value for value in parameters if isinstance(value, str))}
        if needs & SLOW_FIXTURES or any(map(item.path.is_relative_to, places)):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session", autouse=True)
def _home_outside_the_users(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WINDFIRM_HOME", str(tmp_path_factory.mktemp("home")))
        patch.setenv("WINDFIRM_WARM_UP", "false")  # most of the tests' workers never need the whole model
        yield


@pytest.fixture(scope="session")
def reference_data():
    folder = os.environ.get("WINDFIRM_REFERENCE_DATA")
    if not folder:
        pytest.skip("set WINDFIRM_REFERENCE_DATA to the folder of public reference files")
    return Path(folder)
