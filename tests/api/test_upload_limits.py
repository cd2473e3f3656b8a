"""No upload can exhaust the service: each is read in a capped process, when its turn comes."""

import errno
import io
import zipfile
from contextlib import ExitStack, closing

import psutil
import pytest

from tests.support.accounts import add_user
from tests.support.api import import_study
from tests.support.cases import RING
from tests.support.serving import serving
from windfirm.api import app
from windfirm.api.importing import receiving
from windfirm.api.limits import check_study_size
from windfirm.api.problems import ApiError
from windfirm.config import load_config
from windfirm.errors import InputError
from windfirm.io.study_folder import read_example, study_from_zip
from windfirm.store.database import Database
from windfirm.workflows.precompiling import with_years

MEGABYTE = 2**20


def ring_with(replaced):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in ({path.name: path.read_bytes() for path in RING.iterdir()} | replaced).items():
            archive.writestr(name, content)
    return packed.getvalue()


@pytest.mark.slow
@pytest.mark.skipif(not psutil.LINUX, reason="caps the memory of a running process")
def test_a_service_under_a_memory_cap_refuses_what_would_exhaust_it(tmp_path, postgres_url, redis):
    with serving(tmp_path, database_url=postgres_url, broker_url=redis.url, max_reader_mb=400) as served:
        with closing(Database(postgres_url)) as database:
            served.api.headers["Authorization"] = f"Bearer {add_user(database, 'ana', 'planner')}"
        service = psutil.Process(served.process.pid)
        cap = service.memory_info().data + 500 * MEGABYTE  # most of it for the stacks of threads
        service.rlimit(psutil.RLIMIT_DATA, (cap, psutil.RLIM_INFINITY))
        before = service.memory_info().rss

        # No limit on rows or features applies to this, which takes 2 GB once it is parsed.
        swelling = b'{"type": "FeatureCollection", "features": [' + b"[[]]," * 15_000_000 + b"[]]}"
        refused = served.api.post("/studies", files={"file": ring_with({"roads.geojson": swelling})})
        assert refused.status_code == 422
        assert "400 MB of memory" in refused.json()["detail"]
        assert service.memory_info().rss - before < 100 * MEGABYTE

        import_study(served.api)
        assert served.api.get("/studies").json()["total"] == 1


def test_a_full_disk_is_not_taken_for_a_damaged_zip(monkeypatch):
    def write_nothing(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("shutil.copyfileobj", write_nothing)
    with pytest.raises(OSError, match="No space"):
        study_from_zip(ring_with({}))


def test_segments_and_years_are_limited_together():
    example = read_example(1)
    config = load_config(max_segment_years=172 * 500)
    check_study_size(example, config)
    with pytest.raises(InputError, match=r"86,172 segment-years.*WINDFIRM_MAX_SEGMENT_YEARS"):
        check_study_size(with_years(example, 501), config)


def test_every_route_that_takes_a_file_reads_it_apart():
    routes = [route for router in app.ROUTERS for route in router.routes]
    takes_files = {route.name for route in routes if "UploadFile" in str(route.endpoint.__annotations__)}
    reads_apart = {
        route.name
        for route in routes
        if any(needed.call is receiving.Receiver for needed in route.dependant.dependencies)
    }
    assert takes_files == reads_apart >= {"import_study", "read_survey_table"}


def test_one_user_cannot_take_every_turn(monkeypatch):
    monkeypatch.setattr(receiving, "_WAIT_SECONDS", 0)
    turns = receiving.Turns()
    with ExitStack() as held:
        for user, is_admitted in (("ana", True), ("ana", True), ("ana", False), ("bo", True), ("cy", False)):
            if is_admitted:
                held.enter_context(turns.taken_by(user))
            else:
                with pytest.raises(ApiError, match="429"):
                    held.enter_context(turns.taken_by(user))
    with turns.taken_by("cy"):
        pass
