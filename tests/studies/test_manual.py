"""The manual lists every setting and column that the code has, and no other."""

import re
import tomllib
from pathlib import Path
from typing import get_args

import pytest
from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from windfirm.io.example import write_example
from windfirm.io.scheme_file import SCHEME_COLUMNS
from windfirm.io.study_files import (
    demand,
    depots,
    exposure,
    facilities,
    inventory,
    measures,
    nodes,
    planting,
    roads,
    species,
    zones,
)
from windfirm.io.study_files.additions import HEIGHT
from windfirm.io.study_folder import read_study
from windfirm.io.survey import SURVEY_COLUMNS
from windfirm.study.settings import BY_GEOMETRY, FORMAT_2_DEFAULTS, Settings

DOCS = Path(__file__).parents[2] / "docs"
MANUAL = "".join((DOCS / page).read_text("utf-8") for page in ("study.md", "calibration.md", "new-study.md"))
COLUMNS = {
    "roads": (*roads.ROAD_COLUMNS, *roads.ADDED_ROAD_COLUMNS),
    "species": (*species.SPECIES_COLUMNS, HEIGHT),
    "measures": measures.MEASURE_COLUMNS,
    "facilities": facilities.FACILITY_COLUMNS,
    "depots": depots.DEPOT_COLUMNS,
    "demand": demand.DEMAND_COLUMNS,
    "zones": zones.ZONE_COLUMNS,
    "exposure": exposure.EXPOSURE_COLUMNS,
    "The inventory's columns": (*inventory.INVENTORY_COLUMNS, HEIGHT),
    "planting": (*planting.PLANTING_COLUMNS, HEIGHT),
    "nodes": nodes.NODE_COLUMNS,
    "A scheme file": SCHEME_COLUMNS,
    "The survey": SURVEY_COLUMNS,
}


def defaults_listed(heading, until):
    section = MANUAL.partition(f"# {heading}\n")[2].partition(until)[0]
    rows = re.findall(r"^\| (`.*?`) \|(.*?)\|", section, re.MULTILINE)
    return {name: default.strip() for names, default in rows for name in re.findall("`(.*?)`", names)}


def settings_of(model, prefix=""):
    for name, field in model.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        if table := next(
            (kind for kind in kinds if isinstance(kind, type) and issubclass(kind, BaseModel)), None
        ):
            yield from settings_of(table, f"{prefix}{name}.")
        else:
            yield prefix + name, field


def test_every_setting_is_listed_with_its_default():
    listed, fields = defaults_listed("Settings", "\n## "), dict(settings_of(Settings))
    assert listed.keys() == fields.keys()
    for name, field in fields.items():
        if field.is_required() or field.default is None:
            assert listed[name] == ("required" if field.is_required() else "unset"), name
        else:
            written = tomllib.loads(f"value = {listed[name].strip('`')}")["value"]
            default = to_jsonable_python(field.default)
            assert written == (pytest.approx(default, rel=1e-3) if isinstance(default, float) else default), (
                name
            )


def test_the_defaults_of_format_2_are_listed():
    section = MANUAL.partition("# Formats\n")[2].partition("\n#")[0]
    rows = re.findall(r"^\| `(.*?)` \|.*?\| `(.*?)` \|", section, re.MULTILINE)
    assert {name: tomllib.loads(f"value = {text}")["value"] for name, text in rows} == {
        f"{table}.{key}": BY_GEOMETRY if value is None else value
        for table, values in FORMAT_2_DEFAULTS.items()
        for key, value in values.items()
    }


@pytest.mark.parametrize("table", COLUMNS)
def test_every_column_is_listed(table):
    listed = defaults_listed(table, "\n#")
    assert listed.keys() == {column.name for column in COLUMNS[table]}
    assert all(listed[column.name] == "required" for column in COLUMNS[table] if column.required)


def test_the_sample_settings_suit_the_example(tmp_path):
    sample = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]
    write_example(tmp_path / "hainan")
    (tmp_path / "hainan" / "study.toml").write_text(sample)
    assert read_study(tmp_path / "hainan").settings.rules.allowed == {"S002": ("coconut", "prune")}
