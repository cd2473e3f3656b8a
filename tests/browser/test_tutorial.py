import re
import shlex

from tests.support import tutorial
from tests.support.cli import windfirm


def test_the_tutorial_leads_from_a_road_file_to_a_report(workspace, tmp_path, monkeypatch):
    commands = [shlex.split(line, comments=True) for line in re.findall(r"^windfirm .+", tutorial.TEXT, re.M)]
    assert commands[1:] == [["windfirm", "serve"]]  # which the workspace stands for
    monkeypatch.chdir(tmp_path)
    assert windfirm(*commands[0][1:]).code == 0
    tutorial.hurry_searches(workspace.page)
    report = tutorial.follow(workspace, tmp_path / commands[0][-1], years=10)
    assert "My roads" in report
