"""Nothing in a file is passed over or guessed at in silence."""

from tests.support.cases import RING
from tests.support.cli import windfirm, windfirm_json
from windfirm.io.notes import note_unit, notes_taken, taking_notes


def test_a_study_whose_columns_are_all_read_has_no_notes():
    assert windfirm_json("check", RING)["reading_notes"] == []


def test_check_lists_the_columns_that_it_did_not_read(copy):
    copy.put(
        "demand.csv",
        "origin,destination,trips,lorries,year\n"
        + "{},{},10,3,2020\n".format(*copy.read().network.node_ids[:2]),
    )
    copy.edit_roads(lambda roads: roads[0]["properties"].update(surface="gravel"))
    notes = windfirm_json("check", copy.folder)["reading_notes"]
    assert {note["file"]: note["columns"] for note in notes} == {
        "roads.geojson": ["surface"],
        "demand.csv": ["lorries", "year"],
    }
    assert "demand.csv: Columns not read: lorries, year." in windfirm("check", copy.folder).out


def test_a_trial_reading_leaves_no_notes_and_a_note_counts_once():
    with taking_notes():
        with taking_notes():
            note_unit("tried.csv", "speed", "km/h", "mph")
        for _ in range(2):
            note_unit("read.csv", "speed", "km/h", "mph")
        assert [note.file for note in notes_taken()] == ["read.csv"]
