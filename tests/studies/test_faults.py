"""Bad input: each message names the place, the cause and the remedy."""

import pytest

from tests.support.cases import RING
from tests.support.cli import windfirm

RULES = "[rules]\n{}\n[hazard]"
# The file, a text in it, what replaces that text, and the words that the message must hold.
FAULTS = [
    ("roads.geojson", '"middling"', '"midling"', "feature 1 (S1)|no species 'midling'|meant 'middling'"),
    ("roads.geojson", "36.9", "-36.9", "feature 2 (S2)|length_km is -36.9|from 0"),
    ("roads.geojson", '"speed_kmh": 80', '"speed_kmh": 0', "feature 2|speed_kmh is 0|above 0"),
    ("roads.geojson", "3000", '"many"', "feature 1|capacity is 'many'|Write a plain number"),
    ("roads.geojson", '"S2"', '"S1"', "feature 2|id 'S1' is a duplicate of feature 1"),
    ("roads.geojson", "true", '"sometimes"', "feature 8|oneway is 'sometimes'|Write yes or no"),
    ("roads.geojson", '"LineString"', '"MultiPoint"', "feature 1|MultiPoint, not a line"),
    ("species.csv", "0.67", "1.67", "row 2|p16 is 1.67|from 0 to 1"),
    ("species.csv", "0.67", "NaN", "row 2|p16 is 'NaN'"),
    ("species.csv", ",0.67,", ",,", "row 2|lacks p16|Give all of p10 to p17"),
    ("species.csv", ",260,", ",-260,", "row 4|price is -260|0 or more"),
    ("species.csv", "removal_fee", "colour", "column 'removal_fee' is missing|Add it"),
    ("species.csv", "p13", "colour", "column 'p13' is missing|median_ms"),
    ("species.csv", "firm,", "weak,", "row 4|id 'weak' is a duplicate of row 2"),
    ("demand.csv", "N6,N4", "N6,N44", "row 3|no node 'N44'|meant 'N4'"),
    ("demand.csv", "2100", "-5", "row 3|trips is -5"),
    ("demand.csv", "trips", "amount", "column 'trips' is missing"),
    ("demand.csv", "origin,destination,trips", "a,b,c", "column 'origin' is missing"),
    ("exposure.csv", "T2,S1,11", "T2,S99,11", "row 3|no segment 'S99'"),
    ("exposure.csv", "T2,S1,11", "T2,S1,18", "row 3|level is 18|17"),
    ("exposure.csv", "T2,S1,11", "T2,S1,1", "row 3|level is 1|from 8 to 17"),
    ("exposure.csv", "T2,S1,11", "T2,S1,NA", "row 3|level has no value"),
    ("exposure.csv", "T2,S1,11,0.4", "T2,S1,11,40", "row 3|share is 40|from 0 to 1"),
    ("exposure.csv", "T2,S1,11,0.4", "T2,S1,11,0.7", "row 3|'S1' in storm 'T2' sum to 1.3"),
    ("study.toml", "tree_spacing_m", "tree_spacng_m", "model.tree_spacng_m|meant 'tree_spacing_m'"),
    ("study.toml", "[model]", "[modle]", "no setting 'modle'|meant 'model'"),
    ("study.toml", "years = 6", "crews = 6", "hazard.crews|Move it under [model]"),
    ("study.toml", "alpha = 0.2", "alpha = 2", "model.alpha|2 is not allowed|equal to 1"),
    ("study.toml", "alpha = 0.2", "alpha = nan", "model.alpha|finite"),
    ("study.toml", "alpha = 0.2", "alpha = 0,2", "line 6|not valid TOML"),
    ("study.toml", "name =", "format = 3\nfuture = 1\nname =", "format 3, newer|Upgrade Windfirm"),
    ("study.toml", "crews = 1", 'candidates = ["frim"]', "candidates|no species 'frim'|meant 'firm'"),
    ("study.toml", "[hazard]", RULES.format('locked = ["S9"]'), "locked|no segment 'S9'"),
    ("study.toml", "[hazard]", RULES.format('decided = {S1 = "oak"}'), "decided|no species 'oak'"),
]


@pytest.mark.parametrize(("file", "old", "new", "words"), FAULTS, ids=[fault[3] for fault in FAULTS])
def test_a_fault_is_explained(copy, file, old, new, words):
    message = copy.replace(file, old, new).faults()[0]
    assert message.startswith(file)
    for word in words.split("|"):
        assert word in message


def test_one_unknown_name_does_not_crowd_out_the_other_faults(copy):
    faults = copy.put(
        "demand.csv", "origin,destination,trips\n" + "N1,Nowhere,1\n" * 300 + "N1,N2,-1\n"
    ).faults()
    assert len(faults) == 6
    assert "row 6: there is no node 'Nowhere' (here and in 295 more)" in faults[4]
    assert "row 302: trips is -1" in faults[5]


def test_spaces_pasted_from_a_web_page_are_no_fault(copy):
    assert copy.replace("study.toml", "crews = 1", "crews\u00a0=\u00a03").read().settings.model.crews == 3


def test_the_faults_of_several_files_come_together(copy):
    copy.replace("study.toml", "crews", "crew").replace("species.csv", "0.67", "2")
    copy.replace("demand.csv", "N6", "N0").replace("exposure.csv", "T2,S1", "T2,S0")
    files = [fault.partition(",")[0] for fault in copy.faults()]
    assert files == ["study.toml", "species.csv", "demand.csv", "exposure.csv"]


def test_missing_doubled_and_unreadable_files(copy):
    (copy.folder / "species.xlsx").write_bytes(b"")
    assert "species.csv and species.xlsx: each could be" in copy.faults()[0]
    assert "species.pdf: species cannot be read from this format" in copy.put("species.pdf", "").faults()[0]
    assert "no demand table, and there is no zones table" in copy.remove("demand").faults()[1]
    assert "there is no roads file" in copy.remove("roads").faults()[0]


def test_the_command_line_exits_with_2_and_prints_no_result(copy):
    finished = windfirm("check", copy.replace("demand.csv", "N6", "N0").folder, "--json")
    assert (finished.code, finished.out) == (2, "")
    assert finished.err.startswith("Error: demand.csv, row 2: there is no node 'N0'")
    assert "no such folder" in windfirm("check", RING / "absent").err
    assert "not a zip file" in windfirm("check", RING / "demand.csv").err
