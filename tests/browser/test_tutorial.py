import re
import shlex

from tests.support import tutorial
from tests.support.cli import windfirm


def _hurry(route):
    """Keeps the search short, and holds back the runs of the study's first version, with its 500 years."""
    if re.search(r"version=1\b", route.request.url):
        return
    request = route.request.post_data_json
    brief = {"effort": 0.01, "surrogate": "none", "max_schemes": 2} if request["kind"] == "optimize" else {}
    route.continue_(post_data=request | brief)


def test_the_tutorial_leads_from_a_road_file_to_a_report(workspace, tmp_path, monkeypatch):
    commands = [shlex.split(line, comments=True) for line in re.findall(r"^windfirm .+", tutorial.TEXT, re.M)]
    assert commands[1:] == [["windfirm", "serve"]]  # which the workspace stands for
    monkeypatch.chdir(tmp_path)
    assert windfirm(*commands[0][1:]).code == 0
    workspace.page.route(re.compile(r"/runs\?.*reuse="), _hurry)
    report = tutorial.follow(workspace, tmp_path / commands[0][-1], years=10)
    assert "My roads" in report
