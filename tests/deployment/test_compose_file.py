import json
import re
import subprocess
import sys

import pytest

from tests.support.compose import COMPOSE_FILE, ROOT, SERVICES
from windfirm.api.importing.receiving import MOST_AT_ONCE
from windfirm.config import Config

DOCKERFILE = (ROOT / "Dockerfile").read_text()


def test_it_follows_the_compose_schema():
    command = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        "vendor.compose-spec",
        COMPOSE_FILE,
    ]
    checked = subprocess.run(command, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout + checked.stderr


def test_images_are_pinned():
    images = [service["image"] for service in SERVICES.values() if "build" not in service]
    images += re.findall(r"^FROM (\S+)", DOCKERFILE, re.MULTILINE)
    assert len(images) == 4
    assert [image for image in images if not re.search(r":(\d+-)?\d+\.\d+", image)] == []


def test_the_image_is_built_from_files_that_exist():
    [lock] = re.findall(r"--constraint /source/(\S+)", DOCKERFILE)
    assert "celery==" in (ROOT / lock).read_text()
    assert ".*" in (ROOT / ".dockerignore").read_text().split()  # keeps .env out


@pytest.mark.parametrize("name", SERVICES)
def test_no_service_runs_as_root(name):
    assert SERVICES[name]["user"] in (
        "postgres",
        "redis",
        *re.findall(r"^USER ([1-9]\d*)$", DOCKERFILE, re.MULTILINE),
    )


def test_each_lasting_service_has_a_health_check_and_restarts():
    lasting = {name for name, service in SERVICES.items() if service["restart"] == "unless-stopped"}
    assert lasting == {"db", "redis", "api", "worker", "short-worker"}
    assert all(SERVICES[name]["healthcheck"]["test"] for name in lasting)


def test_each_service_has_a_memory_limit_and_the_apis_holds_its_readers():
    assert all("mem_limit" in service for service in SERVICES.values())
    api_gb = int(re.search(r"(\d+)g", SERVICES["api"]["mem_limit"])[1])
    assert api_gb * 1024 > MOST_AT_ONCE * Config().max_reader_mb


def test_the_image_by_itself_is_the_api():
    health_check, command = (json.loads(found) for found in re.findall(r"CMD (\[.*\])", DOCKERFILE))
    assert ["CMD", *health_check] == SERVICES["api"]["healthcheck"]["test"]
    assert command == SERVICES["api"]["command"]


def test_only_the_api_is_published_and_workers_share_nothing():
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["api"]
    assert not {"container_name", "hostname", "volumes"} & SERVICES["worker"].keys()


def test_there_is_no_default_password():
    example = dict(re.findall(r"^(\w+)=(.*)$", (ROOT / ".env.example").read_text(), re.MULTILINE))
    assert example["POSTGRES_PASSWORD"] == ""
    assert set(re.findall(r"\$\{POSTGRES_PASSWORD(..)", COMPOSE_FILE.read_text())) == {":?"}
    known = {f"WINDFIRM_{name.upper()}" for name in Config.model_fields}
    assert example.keys() - known == set(re.findall(r"\$\{(\w+)", COMPOSE_FILE.read_text()))


def test_the_manual_lists_every_setting():
    manual = (ROOT / "docs" / "deployment.md").read_text()
    assert [name for name in Config.model_fields if f"`WINDFIRM_{name.upper()}`" not in manual] == []
