"""What `import windfirm` promises: its names, their types, their docs, and that they match the commands."""

import re
import subprocess
import sys
from inspect import signature
from pathlib import Path

import pytest
from typer.main import get_command

import windfirm
from tests.support.python_snapshot import breaking_changes, promises, read_snapshot, verbs
from windfirm.cli.main import app

SERVICE_COMMANDS = {"serve", "migrate", "backup", "restore", "user", "token", "audit", "clean"}
KEYWORDS_OF_FLAG = {
    "budget": {"budget", "budgets"},
    "column": {"columns"},
    "match": {"matches"},
    "matrix": {"matrices"},
}


def test_no_promise_is_broken():
    assert breaking_changes(read_snapshot(), promises()) == []


def test_the_snapshot_holds_every_addition():
    assert sorted(promises() ^ read_snapshot()) == [], "run: python -m tests.support.python_snapshot"


@pytest.mark.parametrize(
    ("signature_now", "breaks"),
    [
        ("study: str, *, seed: int = 0, effort: float = 1", False),
        ("study: str | bytes, *, seed: int = 0", False),
        ("study: str = 'here', *, seed: int = 0", False),
        ("study: str", True),
        ("study: str, *, seed: int = 1", True),
        ("study: str, *, seed: str = 0", True),
        ("study: str, *, seed: int = 0, effort: float", True),
        ("*, study: str, seed: int = 0", True),
    ],
)
def test_the_snapshot_tells_an_addition_from_a_break(monkeypatch, signature_now, breaks):
    def promised(parameters):
        made = {}
        exec(f"def verb({parameters}) -> int: ...", made)
        monkeypatch.setattr("tests.support.python_snapshot.verbs", lambda: {"verb": made["verb"]})
        return promises()

    assert bool(breaking_changes(promised("study: str, *, seed: int = 0"), promised(signature_now))) == breaks


def test_each_command_is_a_verb_and_each_flag_a_keyword():
    commands = get_command(app).commands
    assert set(commands) - SERVICE_COMMANDS == set(verbs()) - {"read_study"}
    for name in set(commands) - SERVICE_COMMANDS:
        keywords = set(signature(verbs()[name]).parameters)
        flags = {each.opts[0][2:].replace("-", "_") for each in commands[name].params if "--" in each.opts[0]}
        assert [flag for flag in flags - {"json"} if not KEYWORDS_OF_FLAG.get(flag, {flag}) & keywords] == []


@pytest.mark.parametrize("name", verbs())
def test_a_docstring_explains_every_argument_and_gives_an_example(name):
    verb = verbs()[name]
    arguments = re.search(r"Args:\n(.*?)\n\n", verb.__doc__, re.DOTALL)[1]
    assert set(re.findall(r"^ +(\w+): ", arguments, re.MULTILINE)) == set(signature(verb).parameters)
    assert f"windfirm.{name}(" in verb.__doc__.partition(">>>")[2]


def test_type_checkers_see_every_verb():
    source = Path(windfirm.__file__).read_text(encoding="utf-8")
    assert set(re.findall(r"from windfirm\.verbs\.(\w+) import \1\n", source)) == set(verbs())
    assert Path(windfirm.__file__).with_name("py.typed").exists()


@pytest.mark.slow
def test_importing_loads_nothing_heavy_and_no_verb_needs_pandas_or_the_service():
    code = (
        "import sys, windfirm; print(*sys.modules); sys.modules.update(pandas=None, geopandas=None);"
        " from windfirm import *; print(*sys.modules)"
    )
    finished = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    at_first, with_verbs = (set(line.split()) for line in finished.stdout.splitlines())
    assert not {"numpy", "pydantic"} & at_first
    assert not {"fastapi", "sqlalchemy", "typer"} & with_verbs
