"""Reading a survey, the command, and adopting its curves."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

from tests.support.cases import RING, RING_SURVEY
from tests.support.cli import windfirm, windfirm_json
from tests.support.damage import damaged
from tests.support.studies import StudyCopy
from tests.support.surveys import simulated_survey
from windfirm.errors import InputError
from windfirm.hazard.storm_sets import prepare_storms
from windfirm.io.example import EXAMPLE_FOLDER
from windfirm.io.study_folder import read_study, study_from_zip, study_to_zip
from windfirm.io.survey import read_survey
from windfirm.schemas.calibration import CalibrateRequest
from windfirm.steps.direct import DirectRunner
from windfirm.validation.fragility.adoption import with_refitted_curves
from windfirm.workflows.registry import run_request

HEADER = "storm,segment,standing,fallen"


@pytest.fixture(scope="module")
def example():
    return read_study(EXAMPLE_FOLDER)


@pytest.fixture(scope="module")
def ring():
    return read_study(RING)


@pytest.fixture
def survey(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "survey.csv").write_text(text, encoding)
        return tmp_path / "survey.csv"

    return write


def test_the_example_recovers_known_curves_from_its_recorded_storms(example, survey):
    species = example.species
    true_medians = species.median_ms * np.random.default_rng(0).uniform(0.85, 1.1, len(species.ids))
    exposure = prepare_storms(DirectRunner(), example, 0, historical=True).exposure
    path = survey(simulated_survey(example, exposure, [(median, 0.25) for median in true_medians]))
    request = CalibrateRequest(survey=read_survey(path, example).rows, warming_c=3)
    result = run_request(DirectRunner(), example, request)

    adopted = study_from_zip(study_to_zip(with_refitted_curves(example, result))).species
    well_seen = [species.ids.index(fit.id) for fit in result.species if fit.fallen > 2000]
    assert len(well_seen) >= 6
    assert adopted.median_ms[well_seen] == pytest.approx(true_medians[well_seen], rel=0.03)
    assert adopted.dispersion[well_seen] == pytest.approx(0.25, abs=0.02)
    assert [fit.rank for fit in result.species] == [
        adopted.rank[species.ids.index(fit.id)] for fit in result.species
    ]
    assert adopted.details == species.details


def test_observed_and_predicted_rates_by_hand(survey):
    path = survey(
        f"{HEADER},species,level\nAny,S1,100,30,weak,13\nAny,S2,300,50,Weak tree,13\nAny,S1,50,1,,14\n"
    )
    weak, middling = windfirm_json("calibrate", RING, path)["species"]
    assert [rates["observed"] for rates in weak["levels"]] == [None, None, None, 0.2, None, None, None, None]
    assert (weak["levels"][3]["predicted"], weak["predicted_fallen"]) == (0.17, pytest.approx(68))
    assert (middling["id"], middling["levels"][4]["observed"]) == ("middling", 0.02)


def test_a_mixed_segment_across_levels_is_predicted_by_its_shares(tmp_path, survey):
    study = StudyCopy(tmp_path / "study").put(
        "planting.csv", "segment,species,trees\nS1,weak,1\nS1,middling,3\n"
    )
    result = windfirm_json("calibrate", study.folder, survey(f"{HEADER}\nT2,S1,1000,40\n"))
    weak, middling = 0.4 * 0.02 + 0.4 * 0.07 + 0.2 * 0.17, 0.4 * 0.0002 + 0.4 * 0.004 + 0.2 * 0.03
    assert result["predicted_fallen"] == pytest.approx(250 * weak + 750 * middling)
    assert [fit["standing"] for fit in result["species"]] == pytest.approx([250, 750])
    assert sum(fit["fallen"] for fit in result["species"]) == pytest.approx(40)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Storm;Segment;Trees standing;Trees fallen\nt2;s4;1300;132\n", "utf-16"),
        ("台风,路段,原有株数,倒伏株数\nT2,S4,1300,132\n", "gb18030"),
        ('storm,segment,standing,fallen\nT2,S4,"1,300",132\n', "utf-8"),
        ("storm,segment,surviving,fallen\nT2,S4,1168,132\n", "utf-8"),
        ("storm,segment,name,standing,fallen\n,S1,Not visited,,\nT2,S4,Coast road,1300,132\n", "utf-8-sig"),
    ],
)
def test_other_ways_to_write_a_survey(ring, survey, text, encoding):
    (row,) = read_survey(survey(text, encoding), ring).rows
    assert (row.storm, row.segment, row.standing, row.fallen) == ("T2", "S4", 1300, 132)


def test_a_storm_goes_by_name_and_a_recurring_name_needs_its_year(example, survey):
    yagi = next(track for track in example.tracks if (track.name.casefold(), track.year) == ("yagi", 2024))
    far = replace(yagi, id="far", year=2013, lon=yagi.lon + 40)
    near = replace(yagi, id="near", year=2018)

    def storm(cells, *others):
        path = survey(f"storm,year,segment,standing,fallen\n{cells},S001,9,1\n")
        return read_survey(path, replace(example, tracks=(yagi, *others))).rows[0].storm

    assert storm("YAGI,", far) == storm("Yagi 2024,", near) == storm("Yagi,2024", near) == yagi.id
    with pytest.raises(InputError, match=r"row 2: 'Yagi' may be any of 2 storms.*near \(2018\)"):
        storm("Yagi,", near)
    with pytest.raises(InputError, match="that year had no 'Yagi'"):
        storm("Yagi,1999")


@pytest.mark.parametrize(
    ("rows", "messages"),
    [
        (
            "T99,S1,10,1\nT2,S9,10,1\nT2,S1,10,11\nT2,S1,10,-1",
            [
                "row 2: there is no storm 'T99'",
                "row 3: there is no segment",
                "row 4: 11 trees fell",
                "row 5: fallen is -1",
            ],
        ),
        ("T1,S1,10,1", ["no surveyed segment met Beaufort 10"]),
        ("T2,S1,0,0", ["it counts no trees"]),
        ("", ["it counts no trees"]),
    ],
)
def test_a_faulty_survey_is_explained(survey, rows, messages):
    finished = windfirm("calibrate", RING, survey(f"{HEADER}\n{rows}\n"))
    assert (finished.code, finished.out) == (2, "")
    assert [message for message in messages if message not in finished.err] == []


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        ("T2,S4,1168,132\nT2,S5,1475,650", "call the column 'surviving'"),
        ("T2,S4,1300,132\nT1,S4,1300,7", "Yet 7 trees fell"),
        ("T2,S4,1300,132", "Fewer than 8 rows speak for weak"),
        ("T2,S4,1300,0", "No tree fell"),
    ],
)
def test_a_doubtful_survey_gets_a_warning(survey, rows, warning):
    assert warning in " ".join(windfirm_json("calibrate", RING, survey(f"{HEADER}\n{rows}\n"))["warnings"])


def test_adopting_writes_a_study_that_predicts_the_survey(tmp_path):
    before = windfirm_json("calibrate", RING, RING_SURVEY, "--adopt", tmp_path / "new", "--species", "weak")
    after = windfirm_json("calibrate", tmp_path / "new", RING_SURVEY)
    assert before["species"][0]["median_ms"]["low"] < 43 < before["species"][0]["median_ms"]["high"]
    assert before["predicted_fallen"] < 0.6 * before["fallen"]
    assert after["species"][0]["predicted_fallen"] == pytest.approx(after["species"][0]["fallen"], rel=0.005)
    assert "would count it twice" in after["warnings"][-1]

    old, new = read_study(RING), read_study(tmp_path / "new")
    assert np.array_equal(new.species.blowdown[1:], old.species.blowdown[1:])
    assert "Weak tree have since been refitted to a survey of 50,055 trees" in new.settings.sources[0].text


def test_a_species_outside_the_survey_cannot_be_adopted(tmp_path):
    finished = windfirm("calibrate", RING, RING_SURVEY, "--adopt", tmp_path / "new", "--species", "firm")
    assert finished.code == 2
    assert "Choose among: weak, middling" in finished.err
    assert not (tmp_path / "new").exists()


def test_validate_takes_a_survey(tmp_path):
    finished = windfirm("validate", RING, "--survey", RING_SURVEY, "--out", tmp_path / "out")
    assert "43.1 (42.7 to 43.5)" in finished.out
    assert (tmp_path / "out/calibration.png").read_bytes().startswith(b"\x89PNG")
    assert windfirm_json("validate", RING, "--survey", RING_SURVEY)["calibration"]["fallen"] == 6776


@given(damaged(RING_SURVEY.read_bytes()))
def test_a_damaged_survey_is_fitted_or_explained(tmp_path_factory, ring, content):
    (path := tmp_path_factory.mktemp("damaged") / "survey.csv").write_bytes(content)
    with suppress(InputError):
        result = run_request(DirectRunner(), ring, CalibrateRequest(survey=read_survey(path, ring).rows))
        assert all(0 < fit.median_ms.low <= fit.median_ms.high < np.inf for fit in result.species)
