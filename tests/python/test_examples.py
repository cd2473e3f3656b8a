"""The docstrings' examples and the tutorial run as written, on the example with a short catalogue."""

import doctest
import re
import shutil
from pathlib import Path

import pytest

import windfirm
from tests.support.python_snapshot import verbs
from windfirm.io import example as bundled

pytestmark = pytest.mark.slow

TUTORIAL = Path(__file__).parents[2] / "docs" / "python.md"


@pytest.fixture(scope="module")
def short_example(tmp_path_factory):
    folders = {}
    for name in ("EXAMPLE_FOLDER", "FORMAT_2_FOLDER"):
        folders[name] = shutil.copytree(getattr(bundled, name), tmp_path_factory.mktemp("short") / "hainan")
        settings = folders[name] / "study.toml"
        text, count = re.subn(r"(?m)^years = \d+", "years = 10", settings.read_text("utf-8"))
        assert count == 1
        settings.write_text(text, "utf-8")
    return folders


@pytest.fixture(autouse=True)
def _in_an_empty_folder(short_example, tmp_path, monkeypatch):
    for name, folder in short_example.items():
        monkeypatch.setattr(bundled, name, folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["windfirm", *verbs()])
def test_the_example_in_a_docstring_runs(name, request):
    text = verbs().get(name, windfirm).__doc__
    windfirm.example("hainan")
    for file in re.findall(r"SiouxFalls_\w+\.tntp", text):
        shutil.copy(next(request.getfixturevalue("reference_data").glob(f"tntp/**/{file}")), file)
    example = doctest.DocTestParser().get_doctest(text, {"windfirm": windfirm}, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted > failed == 0


def test_the_tutorial_runs():
    blocks = re.findall(r"```python\n(.*?)```", TUTORIAL.read_text("utf-8"), re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)
    assert names["figures"].expected_loss == pytest.approx(names["best"].expected_loss)
    assert names["figures"].expected_loss < names["today"].expected_loss
    assert len(names["roads"]) == windfirm.check("hainan").segments
    assert {"risk.png", "report.html", "scheme.gpkg"} <= {path.name for path in Path().iterdir()}
