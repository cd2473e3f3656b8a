from contextlib import closing

import pytest

from tests.support.api import api_client
from tests.support.runs import ByHand, working_client


@pytest.fixture
def idle_client(database_url):
    """Its runs stay queued."""
    with api_client(database_url) as client:
        yield client


@pytest.fixture
def client(database_url):
    with working_client(database_url) as client:
        yield client


@pytest.fixture
def hand(database):
    with closing(ByHand(database)) as by_hand:
        yield by_hand
