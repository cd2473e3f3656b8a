"""Each kind of run gives the same result on Celery workers as in embedded mode and on the command line."""

from contextlib import closing
from typing import get_args

import pytest

from tests.support.api import api_client
from tests.support.compose import NativeStack
from tests.support.runs import result_of, start, working_client
from tests.support.services import Redis
from windfirm.config import load_config
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study
from windfirm.runs.broker import BrokerDispatcher
from windfirm.steps.cache import FileCache
from windfirm.steps.direct import DirectRunner
from windfirm.store.studies import add_study, load_study
from windfirm.workflows.precompiling import BRIEF_SEARCH, with_years
from windfirm.workflows.registry import AnyRequest, parse_request, run_request

REQUESTS = {
    "evaluate": {"historical": True},
    "optimize": BRIEF_SEARCH.model_dump(exclude={"kind"}),
    "budget-curve": {"points": 3},
    "respond": {"storm": "Rammasun", "historical": True, "crews": 2},
    "appraise": {"schemes": [{"name": "Nothing", "plan": {}}]},
    "explain": {"plan": {"S001": "royal_palm"}},
    "validate": {"years": 10},
    "calibrate": {"survey": [{"storm": "x", "segment": "S001", "standing": 90, "fallen": 9, "level": 13}]},
    "experiments": {"experiments": ["states"], "states": 10},
}


@pytest.fixture(scope="module")
def short_example():
    return with_years(read_study(EXAMPLE_FOLDER), 6)


@pytest.fixture(scope="module")
def runner(tmp_path_factory):
    return DirectRunner(FileCache(tmp_path_factory.mktemp("steps")))


@pytest.fixture(scope="module")
def service(postgres, short_example, runner, tmp_path_factory):
    """The compose file's worker, whose two processes share nothing but PostgreSQL and Redis."""
    run_request(runner, short_example, BRIEF_SEARCH)  # or each process would compile the same kernels
    url, folder = postgres.migrated_database(), tmp_path_factory.mktemp("stack")
    with (
        Redis() as redis,
        NativeStack(folder, url, redis.url, worker_threads=2) as stack,
        closing(BrokerDispatcher(load_config(database_url=url), redis.url)) as broker,
        api_client(url, dispatcher=broker) as client,
    ):
        stack.up("worker")
        yield client, add_study(client.app.state.database, short_example, "test")


def test_no_kind_is_left_out():
    assert {model.model_fields["kind"].default for model in get_args(get_args(AnyRequest)[0])} == set(
        REQUESTS
    )


@pytest.mark.parametrize("kind", REQUESTS)
def test_celery_agrees_with_the_command_line(service, runner, kind):
    client, version = service
    request = {"kind": kind, **REQUESTS[kind]}
    with client.app.state.database.reading() as session:
        expected = run_request(runner, load_study(session, version), parse_request(request))
    run = start(client, f"/studies/{version.study_id}", **request)
    assert result_of(client, run) == expected.model_dump(mode="json")


def test_celery_agrees_with_embedded_mode(service, short_example, sqlite_url):
    def search(client, version):
        run = start(client, f"/studies/{version.study_id}", kind="optimize", **REQUESTS["optimize"])
        return result_of(client, run), {stage["name"] for stage in client.get(run).json()["stages"]}

    with working_client(sqlite_url) as client:
        result, stages = search(client, add_study(client.app.state.database, short_example, "test"))
    assert search(*service) == (result, stages)
    assert stages >= {"storms", "search", "verify"}
