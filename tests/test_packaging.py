"""Windfirm as `pip install git+file://...` delivers it: a wheel built from the last commit."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.serving import serving

ROOT = Path(__file__).parents[1]


def output_of(*command, **options):
    finished = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert finished.returncode == 0, finished.stderr
    return finished.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    if not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout")
    folder = tmp_path_factory.mktemp("wheel")
    output_of(
        sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, f"git+{ROOT.as_uri()}"
    )
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    output_of(sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "--target", folder, wheel)
    return folder


@pytest.fixture
def elsewhere(installed, tmp_path, monkeypatch):
    """Processes start in an empty folder, and import the installed copy."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(installed))
    monkeypatch.delenv("WINDFIRM_STATIC_DIR", raising=False)
    assert str(installed) in output_of(sys.executable, "-c", "import windfirm; print(windfirm.__file__)")


def test_the_wheel_is_small_and_holds_every_file_of_both_packages(wheel, installed):
    assert wheel.stat().st_size < 15e6
    tracked = output_of("git", "ls-tree", "-r", "--name-only", "HEAD", "backend", "worker", cwd=ROOT)
    assert [name for name in tracked.splitlines() if not (installed / name.partition("/")[2]).exists()] == []


@pytest.mark.usefixtures("elsewhere")
def test_the_installed_command_writes_and_reads_the_example(installed):
    command = installed / "bin" / "windfirm"
    output_of(command, "example", "hainan")
    assert json.loads(output_of(command, "check", "hainan", "--json"))["zones"] == 51


@pytest.mark.usefixtures("elsewhere")
def test_the_installed_service_serves_the_page(tmp_path):
    with serving(tmp_path / "home") as site:
        assets = re.findall(r'"\.?(/assets/[^"]+)"', site.api.get(f"{site.url}/").text)
        assert any(name.endswith(".js") for name in assets)
        assert {site.api.get(site.url + name).status_code for name in assets} == {200}
        assert site.api.get("/studies").json()["items"] == []


def test_help_imports_nothing_heavy():
    code = "import sys, windfirm.cli.main; print(*sys.modules)"
    imported = output_of(sys.executable, "-c", code).split()
    assert not {"numpy", "pydantic", "sqlalchemy", "fastapi"} & set(imported)
