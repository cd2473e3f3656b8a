"""A given catalogue in a study, from its folder to its figures."""

import gzip
import shutil

import pytest

import windfirm
from tests.support.api import import_study
from tests.support.cases import RING
from tests.support.catalogue_files import storm_rows, write_chaz, write_lines
from tests.support.cli import windfirm_json
from tests.support.runs import result_of, start, working_client
from tests.support.studies import StudyCopy, assert_same_study
from windfirm.io.study_folder import study_from_zip, study_to_zip
from windfirm.io.tracks import read_tracks, write_tracks

pytestmark = pytest.mark.slow

NAME = "STORM_DATA_IBTRACS_WP_12_YEARS_0.txt"
HIT, WEAK, WIDE, FAR = (0, 0, 19.0, 50), (3, 0, 19.2, 14), (3, 1, 22.5, 14), (7, 0, 35.0, 60)
ROWS = [row for storm in (HIT, WEAK, WIDE, FAR) for row in storm_rows(*storm)]


@pytest.fixture
def copy(tmp_path):
    copy = StudyCopy(tmp_path / "study").remove("exposure")
    write_lines(copy.folder / "tracks" / NAME, ROWS)
    return copy


def with_hazard(copy, line):
    return copy.replace("study.toml", "[hazard]", f"[hazard]\n{line}")


def test_calm_years_count_and_far_storms_do_not(copy):
    assert windfirm.check(copy.folder).catalogue.storms == 3
    given = windfirm.evaluate(copy.folder)
    assert (given.years, [storm.id for storm in given.storms]) == (12, ["Y0001-01", "Y0004-01"])

    # The same storms as a history of twelve years.
    tracks = read_tracks([copy.folder / "tracks"]).tracks
    (copy.folder / "tracks" / NAME).unlink()
    write_tracks(tracks, copy.folder / "tracks" / "plain.csv")
    recorded = windfirm.evaluate(with_hazard(copy, "record_years = [1, 12]").folder, historical=True)
    assert given.expected_loss_per_year == pytest.approx(recorded.expected_loss_per_year, rel=1e-9)
    assert given.expected_loss_per_year == pytest.approx(given.storms[0].loss / 12)
    assert given.expected_loss_per_year > 0


def test_a_storm_that_does_damage_from_beyond_the_buffer_counts(copy):
    write_lines(copy.folder / "tracks" / NAME, storm_rows(11, 0, 20.0, 70))
    assert windfirm.evaluate(with_hazard(copy, "buffer_km = 10").folder).expected_loss > 0


def test_its_span_can_be_restated(copy):
    own = windfirm.evaluate(copy.folder)
    restated = windfirm.evaluate(with_hazard(copy, "catalogue_years = 6").folder)
    assert (restated.years, restated.expected_loss_per_year) == (
        6,
        pytest.approx(2 * own.expected_loss_per_year),
    )


def test_it_is_kept_bit_for_bit_and_named_once(copy):
    study = copy.read()
    assert_same_study(study_from_zip(study_to_zip(study)), study)
    assert ["12 years" in each.text for each in study.settings.sources if each.layer == "storms"] == [True]


def test_members_are_said_to_share_their_tracks(copy, tmp_path):
    shutil.rmtree(copy.folder / "tracks")
    chaz = write_chaz(tmp_path / "chaz.nc", [1981, 1982], [[100, 90], [80, 70], [60, 50]])
    study = copy.put("tracks.nc.gz", gzip.compress(chaz.read_bytes())).read()
    assert "Each of its 3 members" in study.settings.sources[-1].text
    figures = windfirm.evaluate(study)
    assert (figures.years, len(figures.storms)) == (6, 6)


def test_a_catalogue_of_another_basin_is_said_to_be(copy):
    write_lines(copy.folder / "tracks" / NAME, storm_rows(*FAR))
    study = study_from_zip(study_to_zip(copy.read()))
    assert any("Is it of their basin?" in warning for warning in windfirm.check(study).warnings)
    with pytest.raises(windfirm.InputError, match="no storm of the STORM catalogue comes near"):
        windfirm.evaluate(study)


def test_a_new_study_takes_it_beside_the_bundled_history(tmp_path):
    path, folder = write_lines(tmp_path / NAME, ROWS), tmp_path / "new"
    made = windfirm_json(
        "new", folder, "--roads", RING / "roads.geojson", "--species", RING / "species.csv", "--tracks", path
    )
    assert made["storms"] == {"use": "given", "storms": 3, "years": 12}
    assert windfirm.evaluate(folder).years == 12
    assert windfirm.storms(folder).source == "given"
    checked = windfirm.validate(folder)
    assert (checked.source, checked.years, checked.record.years) == ("given", 12, 45)
    assert checked.exposure.history_loss_per_year > 0
    assert checked.return_levels[0].levels[0].catalogue > 0


def test_schemes_are_found_on_it_and_no_fresh_storms_are_drawn(copy):
    (budget,) = windfirm.optimize(copy.folder, budgets=[1e6]).budgets
    best = min(budget.schemes, key=lambda scheme: scheme.expected_loss)
    assert best.expected_loss == pytest.approx(windfirm.evaluate(copy.folder, scheme=best.plan).expected_loss)
    assert best.expected_loss < windfirm.evaluate(copy.folder).expected_loss
    assert not copy.read().draws_storms


def test_the_service_stores_and_runs_it(copy, database_url):
    with working_client(database_url) as client:
        study = import_study(client, copy.folder)
        served = result_of(client, start(client, study, kind="evaluate"))
    assert (served["years"], served["expected_loss_per_year"]) == (
        12,
        windfirm.evaluate(copy.folder).expected_loss_per_year,
    )
