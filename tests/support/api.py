"""A client of the API in this process, and the ring as a study to try it on."""

import io
import zipfile
from contextlib import closing, contextmanager
from functools import cache

from fastapi.testclient import TestClient

from tests.support.cases import RING
from windfirm.api.app import create_app
from windfirm.config import load_config
from windfirm.store.migrating import open_database

API = "/api/v1"


class NoWorkers:
    """Runs stay queued until a test carries them out."""

    def wake(self):
        pass

    def is_ready(self):
        return True


@contextmanager
def api_client(database_url, dispatcher=None, **settings):
    """Paths are relative to /api/v1. The database is `client.app.state.database`."""
    config = load_config(database_url=database_url, **settings)
    with closing(open_database(config.database_url)) as database:
        app = create_app(config, database, dispatcher or NoWorkers())
        with TestClient(app, base_url=f"http://127.0.0.1{API}") as client:
            yield client


@cache
def zip_of(folder):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(folder.rglob("*")):
            archive.write(path, path.relative_to(folder))
    return packed.getvalue()


def import_study(client, folder=RING):
    """The new study's path, as `/studies/ID`."""
    response = client.post("/studies", files={"file": ("study.zip", zip_of(folder))})
    assert response.status_code == 201, response.text
    return f"/studies/{response.json()['id']}"
