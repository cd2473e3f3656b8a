"""Every warning and error that a planner can meet has a code, and plain words in both languages."""

import json
import re
from pathlib import Path

import pytest

from tests.support.api import api_client, import_study
from tests.support.cases import RING
from tests.support.studies import StudyCopy
from tests.support.wordings import shape_of, wordings
from windfirm.errors import InputError
from windfirm.messages.catalogue import BLANK, entries
from windfirm.messages.recognition import in_plain_words, recognised

CHINESE = re.compile("[\u4e00-\u9fff]")
JARGON = re.compile(r"CVaR|(?<!\w)--[a-z]|WINDFIRM_|study\.toml|under \[\w+\] *$|`|tracks/|\.md\b")


@pytest.mark.slow
def test_every_wording_in_the_source_is_in_the_catalogue():
    known = {shape_of(entry.wording) for entry in entries()}
    missing = [wording for shape, wording in wordings().items() if shape not in known]
    assert missing == [], "add what `python -m tests.support.wordings` prints to messages/catalogue.toml"


def test_every_entry_is_recognised_as_itself_and_speaks_plainly():
    for entry in entries():
        params = {name: f"X{number}" for number, name in enumerate(entry.blanks)}
        found = recognised(BLANK.sub(lambda blank, params=params: params[blank[1]], entry.wording))
        assert found.code == entry.code
        assert list(found.params) == entry.blanks
        assert CHINESE.search(found.chinese) or entry.chinese == entry.plain, entry.code
        assert not JARGON.search(found.plain + found.chinese), entry.code


@pytest.mark.parametrize(
    ("text", "chinese"),
    [
        (
            "planting.csv, row 3: there is no species 'roads' (here and in 2 more). If you meant 'rose',"
            " write that. Use an id from the species table, or add the species to it.",
            "planting.csv 第 3 行：没有树种“roads”（此处及另外 2 处）。如果指的是“rose”，请照此填写。"
            "请使用树种表中的编号，或把该树种加入表中。",
        ),
        ("Scheme 2: The scheme replants 'S4', which is locked.", "方案 2：方案在已锁定的“S4”上安排了工程。"),
        ("Zones have no population: St. Croix, b and 3 more.", "以下城镇没有人口：St. Croix, b，另有 3 个。"),
        (
            "6 years of storms are too few for a 50- or 100-year loss.",
            "6 年的风暴不足以估计 50 年或 100 年一遇的损失。",
        ),
        ("there is no segment '{segment}'", "没有路段“{segment}”"),
        ("Nobody wrote this.", "Nobody wrote this."),
    ],
)
def test_messages_that_are_put_together(text, chinese):
    assert in_plain_words(text, "zh") == chinese


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("species.csv", "id,price,removal_fee\nweak,cheap,-1\nweak,1,1\n"),
        ("planting.csv", "segment,species,trees\nS99,weak,1\nS1,oak,1\nS2,weak,\n"),
        ("exposure.csv", "storm,segment,level,share\nT1,S1,3,1\nT1,S2,12,2\n"),
        ("demand.csv", "origin,trips\nN1,5\n"),
        ("roads.geojson", "{"),
        ("study.toml", "[model]\ncrews = 0\ncrows = 1\n"),
    ],
)
def test_the_faults_of_a_study_leave_no_english_sentence(tmp_path, name, content):
    with pytest.raises(InputError) as raised:
        StudyCopy(tmp_path / "study").put(name, content).read()
    for problem in raised.value.problems:
        for text in (problem.cause, problem.remedy):
            chinese = in_plain_words(text, "zh")
            assert CHINESE.search(chinese)
            assert not re.search("[a-z]+ [a-z]+ [a-z]+", chinese)


def test_the_service_sends_codes_beside_its_text(sqlite_url):
    with api_client(sqlite_url) as client:
        refusal = client.get("/runs/7").json()
        assert refusal["detail"] == "There is no such run."
        assert [(each["code"], each["plain_zh"]) for each in refusal["messages"]] == [
            ("no_such_run", "该计算不存在。")
        ]

        study = import_study(client, RING)
        refusal = client.post(f"{study}/exports", json={"plan": {"S99": "firm"}}).json()
        cause = next(each for each in refusal["messages"] if each["text"] == refusal["problems"][0]["cause"])
        assert (cause["code"], cause["params"]) == ("unknown_segment", {"segment": "S99"})


def test_no_answer_of_the_service_has_warnings_without_messages():
    schemas = json.loads(Path(__file__).with_name("openapi.json").read_text("utf-8"))["components"]["schemas"]
    for name, schema in schemas.items():
        fields = schema.get("properties", {}).keys()
        assert "messages" in fields or not fields & {"warnings", "notes", "problems"}, name
