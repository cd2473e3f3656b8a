"""Demand as a list, as a matrix, and from the zones."""

from dataclasses import replace
from itertools import permutations
from math import exp

import networkx as nx
import pytest

from tests.support.cases import FAULTS, RING
from tests.support.studies import trips_by_pair
from windfirm.io.study_files.assumptions import GRAVITY_DEMAND
from windfirm.io.study_folder import read_study
from windfirm.io.table_writer import Sheet, xlsx_bytes
from windfirm.study.gravity import with_demand_following
from windfirm.study.settings import DemandSettings

CLEAN = trips_by_pair(read_study(RING))
ZONES = """id,name,lon,lat,population
007,West,109.84,19.18,1000
NA,Far west,109.8,19.0,2000
1,South,109.87,18.79,3000
2,East,110.2,18.75,4000
"""
ZONE_AT = {"N3": "007", "N4": "NA", "N5": "1", "N6": "2"}


def matrix(origins, destinations, corner="", name=lambda node: node):
    header = [corner, *map(name, destinations)]
    return [header, *([name(o), *(float(CLEAN.get((o, d), 0)) for d in destinations)] for o in origins)]


def text_of(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


SHUFFLED = (["N5", "N3", "N6", "N4"], ["N6", "N5", "N4", "N3"])
MATRICES = {
    "plain": text_of(matrix(*SHUFFLED)),
    "a named corner": text_of(matrix(*SHUFFLED, "origin")),
    "a title, semicolons and decimal commas": "Trips, 2024\n\n"
    + text_of(matrix(*SHUFFLED), ";").replace(".", ","),
    "a blank diagonal": text_of(matrix(*SHUFFLED, "起点\\终点")).replace(",0.0", ","),
    "no corner": text_of(matrix(*SHUFFLED))[1:],
    "names under the ids, and a footnote": text_of(matrix(*SHUFFLED)).replace("\n", "\n,a,b,c,d\n", 1)
    + "Source: a survey\n",
    "ids on the right": text_of(row[::-1] for row in matrix(*SHUFFLED)),
    "totals": text_of([*row, "Total" if at == 0 else 9] for at, row in enumerate(matrix(*SHUFFLED)))
    + "合计,1,1,1,1,4",
}


@pytest.mark.parametrize("form", MATRICES)
def test_a_matrix_gives_the_same_trips_as_the_list(copy, form):
    study = copy.put("demand.csv", MATRICES[form]).read()
    assert (trips_by_pair(study), study.warnings) == (CLEAN, ())


def test_margins_are_known_by_their_names():
    study = read_study(FAULTS / "matrix-margins" / "study")
    assert (study.demand.trips.sum(), study.warnings) == (19_200, ())
    assert study.reading_notes[0].columns == ("Productions", "Attractions")


@pytest.mark.parametrize(("across", "down"), [("Σ", "Σ"), ("Total", "Total"), ("Sent", "Received"), ("", "")])
def test_margins_of_any_name_are_known_by_their_sums(copy, across, down):
    header, *rows = matrix(*SHUFFLED, "origin")
    rows = [[*row, sum(row[1:])] for row in rows]
    sums = [down, *(sum(column) for column in list(zip(*rows, strict=True))[1:])]
    assert trips_by_pair(copy.put("demand.csv", text_of([[*header, across], *rows, sums])).read()) == CLEAN


def test_zone_ids_may_be_in_another_order_than_the_matrix(copy):
    header, *rows = matrix(*SHUFFLED, name=ZONE_AT.get)
    copy.put("zones.csv", ZONES).put("demand.xlsx", xlsx_bytes([Sheet("OD", header, rows)]))
    assert trips_by_pair(copy.read()) == CLEAN


def test_a_faulty_matrix_names_the_cell(copy):
    faults = copy.put("demand.csv", ",N3,N4,N4\nN3,0,x,1\nN44,5,0,0\nN5,1\n").faults()
    assert [fault.partition(". ")[0] for fault in faults] == [
        "demand.csv: row 4 is shorter than the header",
        "demand.csv: the matrix has more than one column for 'N4'",
        "demand.csv, row 3, column N3: there is no node 'N44'",
        "demand.csv, row 2, column N4: trips is 'x', which is not a number",
    ]


def test_zones_go_by_id_or_name_and_lost_zeros_are_noted(copy):
    study = copy.put("zones.csv", ZONES).put("demand.csv", "起点,终点,出行量\n7,east,5\nNA,N1,6\n").read()
    assert trips_by_pair(study) == {("N3", "N6"): 5, ("N4", "N1"): 6}
    assert "'7' was taken for '007'" in study.warnings[0]


def test_an_id_of_both_a_zone_and_a_node(copy):
    copy.put("zones.csv", "id,lon,lat\nN1,109.84,19.18\nN2,109.8,19.0\n")
    assert trips_by_pair(copy.put("demand.csv", "o,d,trips\nN1,N2,5\n").read()) == {("N3", "N4"): 5}
    by_node = copy.put("demand.csv", "o,d,trips\nN1,N5,5\n").read()
    assert trips_by_pair(by_node) == {("N1", "N5"): 5}
    assert "'N1' is both a zone and a node" in by_node.warnings[0]
    assert trips_by_pair(copy.put("demand.csv", "o,d,trips\nN1,node:N1,5\n").read()) == {("N3", "N1"): 5}


def test_gravity_demand_against_distances_by_networkx(copy):
    copy.replace("study.toml", "[hazard]", "[demand]\ntrips_per_person = 0.5\ndecay_km = 40\n[hazard]")
    study = copy.put("zones.csv", ZONES).remove("demand").read()
    network, graph = study.network, nx.DiGraph()
    for start, end, km, oneway in zip(
        network.from_node, network.to_node, network.length_km, network.oneway, strict=True
    ):
        ends = network.node_ids[start], network.node_ids[end]
        graph.add_edges_from([ends] if oneway else [ends, ends[::-1]], weight=km)
    people = {"N3": 1000, "N4": 2000, "N5": 3000, "N6": 4000}
    pull = {
        (a, b): people[a] * people[b] * exp(-nx.dijkstra_path_length(graph, a, b) / 40)
        for a, b in permutations(people, 2)
    }
    expected = {pair: 5000 * each / sum(pull.values()) for pair, each in pull.items()}
    assert trips_by_pair(study) == pytest.approx(expected)
    assert study.settings.sources == (GRAVITY_DEMAND,)


def test_only_modelled_demand_follows_an_edit(copy):
    def total_after_edit(study):
        settings = study.settings.model_copy(update={"demand": DemandSettings(trips=77)})
        return with_demand_following(study, replace(study, settings=settings)).demand.trips.sum()

    assert total_after_edit(copy.put("zones.csv", ZONES).read()) == 19200
    assert total_after_edit(copy.remove("demand").read()) == pytest.approx(77)
