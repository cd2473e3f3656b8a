"""From format 1 to format 2."""

from dataclasses import replace

import numpy as np
import pytest

import windfirm
from tests.support.cases import RING, RING_SCHEME
from tests.support.cli import windfirm as command
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_example, read_study
from windfirm.study.settings import FORMAT_2_DEFAULTS, Settings
from windfirm.workflows.upgrade import upgraded


@pytest.mark.slow
def test_the_example_takes_every_default_and_the_refitted_curves():
    old, example = read_study(EXAMPLE_FOLDER), read_example(2)
    old = replace(old, tracks=old.tracks[:3])
    old.species.blowdown[0] /= 2
    old.species.median_ms[0] = old.species.dispersion[0] = np.nan
    new, plan = upgraded(old)
    hazard = example.settings.hazard.model_copy(update={"reports": old.settings.hazard.reports})
    assert (new.settings.model, new.settings.hazard) == (example.settings.model, hazard)
    settings = {f"{table}.{key}" for table, keys in FORMAT_2_DEFAULTS.items() for key in keys}
    assert {item.subject for item in plan.changes} >= settings
    assert not any("default" in item.reason for item in plan.changes)  # each has a reason of its own
    assert np.array_equal(new.species.blowdown[1:], example.species.blowdown[1:])
    assert np.array_equal(new.species.blowdown[0], old.species.blowdown[0])
    assert [item.reason.rpartition(": ")[2] for item in plan.kept] == [f"{old.species.ids[0]}."]
    assert np.array_equal(new.trees, old.trees)
    assert not any("A fifth of fallen" in source.text for source in new.settings.sources)


def test_values_that_an_agency_chose_stay(copy):
    settings = '[model]\nblocking_share = 0.35\n[hazard]\nyears = 6\nwind_profile = "holland"'
    new, plan = upgraded(copy.put("study.toml", settings).read())
    assert (new.settings.model.blocking_share, new.settings.hazard.wind_profile) == (0.35, "holland")
    assert [(item.subject, item.after) for item in plan.kept] == [
        ("model.blocking_share", "0.35"),
        ("hazard.wind_profile", "holland"),
    ]
    assert new.settings.model.closure == Settings(format=2).model.closure == "chance"


def test_notes_on_height_do_not_stop_it(copy):
    lines = (RING / "species.csv").read_text().splitlines()
    copy.put("species.csv", "\n".join([f"{lines[0]},height_m", *(f"{line},10-15" for line in lines[1:])]))
    species = upgraded(copy.read())[0].species
    assert (species.height_m[0], species.details[0]) == (12, {"notes_on_height_m": "10-15"})


def test_the_figures_are_those_of_the_two_studies(tmp_path):
    result = windfirm.upgrade(RING, tmp_path / "new", scheme=RING_SCHEME)
    assert result.before == windfirm.evaluate(RING, scheme=RING_SCHEME)
    assert result.after == windfirm.evaluate(tmp_path / "new", scheme=RING_SCHEME)
    assert result.after.expected_loss == pytest.approx(result.before.expected_loss)
    assert result.after.cost > result.before.cost


def test_a_study_with_no_storms_is_still_upgraded(copy, tmp_path):
    result = windfirm.upgrade(copy.remove("exposure").folder, tmp_path / "new")
    assert (result.before, read_study(tmp_path / "new").settings.format) == (None, 2)
    assert "cannot be compared" in result.warnings[0]


@pytest.mark.slow
def test_the_command_lists_changes_and_refuses_to_repeat(tmp_path):
    printed = command("upgrade", RING, tmp_path / "new").out
    assert "Changed model.closure from expected to chance" in printed
    assert "Before" in printed
    again = command("upgrade", tmp_path / "new", tmp_path / "newer")
    assert (again.code, (tmp_path / "newer").exists()) == (2, False)


@pytest.mark.slow
def test_curves_that_belong_to_the_other_wind_get_a_warning():
    old, new = read_study(EXAMPLE_FOLDER), read_example(2)
    assert windfirm.check(new).warnings == []
    assert "understate" in windfirm.check(replace(new, species=old.species)).warnings[0]
    assert "overstate" in windfirm.check(replace(old, species=new.species)).warnings[0]
