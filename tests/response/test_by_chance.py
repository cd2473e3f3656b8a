"""The response to a storm where links close by chance. S1 and S2 make one link, and N1 has the hospital."""

import csv
import itertools
import math

import networkx as nx
import pytest

import windfirm
from tests.support.api import import_study
from tests.support.cases import CHANCE, RING
from tests.support.runs import result_of, start, working_client
from tests.support.studies import StudyCopy

LINKS = {"S1": (1, 3), "S3": (3, 4), "S4": (4, 5), "S5": (5, 6), "S6": (6, 1), "S7": (1, 4), "S8": (1, 3)}


@pytest.fixture(scope="module")
def study():
    return windfirm.read_study(CHANCE)


def test_a_blockage_closes_its_whole_link_and_is_cleared_once(study, tmp_path):
    (tmp_path / "blocked.csv").write_text("segment,trees,hours\nS2,,3\nS5,2,\n")
    response = windfirm.respond(study, blocked=tmp_path / "blocked.csv", out=tmp_path / "timetable.csv")
    assert (response.closed, response.draw) == (["S1", "S2", "S5"], None)
    rows = {
        row["segment"]: row
        for row in csv.DictReader((tmp_path / "timetable.csv").read_text("utf-8-sig").splitlines())
    }
    hours = {name: float(row["end_hour"]) - float(row["start_hour"]) for name, row in rows.items()}
    assert hours == pytest.approx({"S1": 0, "S2": 3, "S5": 1})
    assert (rows["S1"]["reopens_with"], rows["S1"]["end_hour"]) == ("S2", rows["S2"]["end_hour"])


def test_towns_are_cut_off_from_the_hospital_and_not_from_the_most_people(study, tmp_path):
    (tmp_path / "blocked.csv").write_text("segment,hours\nS4,9\nS6,2\n")
    response = windfirm.respond(study, blocked=tmp_path / "blocked.csv", crews=2)
    assert {town.id: town.rejoined_after_hours for town in response.cut_off} == {"ZN5": 2, "ZN6": 2}
    assert (response.person_hours_cut_off, response.hospitals) == (2 * (73_000 + 86_000), 1)


def test_the_draws_are_those_that_evaluate_averages(tmp_path):
    folder = StudyCopy(tmp_path / "study", CHANCE).replace("study.toml", "draws = 2000", "draws = 4").folder
    storm = next(each for each in windfirm.evaluate(folder).storms if each.id == "T4")
    draws = [windfirm.respond(folder, storm="T4", draw=draw) for draw in range(1, 5)]
    assert len({tuple(each.closed) for each in draws}) > 1
    for name in ("service_days_lost", "person_hours_cut_off", "reopened_after_hours"):
        assert sum(getattr(each, name) for each in draws) / 4 == pytest.approx(getattr(storm, name))
    for response in draws:
        assert sorted(repair.segment for repair in response.repairs) == response.closed
        assert sum(each.end_hour - each.start_hour for each in response.repairs) == pytest.approx(
            response.reopened_after_hours
        )


def test_the_chance_of_being_cut_off_weighs_every_set_of_closed_links(study):
    response = windfirm.respond(study, storm="T11")
    chance, exact = response.closure_chance, dict.fromkeys(response.cut_off_chance, 0)
    assert 0 < chance["S1"] == chance["S2"] < 1
    for state in itertools.product((False, True), repeat=len(LINKS)):
        closed, roads = dict(zip(LINKS, state, strict=True)), nx.empty_graph(range(1, 7))
        roads.add_edges_from(ends for link, ends in LINKS.items() if not closed[link])
        weight = math.prod(chance[link] if closed[link] else 1 - chance[link] for link in LINKS)
        for zone in exact:
            exact[zone] += weight * (not nx.has_path(roads, int(zone[-1]), 1))
    assert response.cut_off_chance == pytest.approx(exact, abs=0.03)
    assert max(exact.values()) > 0.2


def test_a_zone_that_never_reaches_a_hospital_is_left_out_and_named(tmp_path):
    copy = StudyCopy(tmp_path / "study", CHANCE)
    for ends in ('"from_node": "N5", "to_node": "N6"', '"from_node": "N6", "to_node": "N1"'):
        into_n6 = ends.replace('"N6", "to_node": "N1"', '"N1", "to_node": "N6"')
        copy.replace("roads.geojson", ends, f'{into_n6}, "oneway": true')
    copy.replace(
        "roads.geojson", "[[110.1094, 18.7742], [110.2905, 19.0]]", "[[110.2905, 19.0], [110.1094, 18.7742]]"
    )
    response = windfirm.respond(copy.folder, storm="T4")
    assert response.zones_left_out == ["ZN6"]
    assert "ZN6" not in {*response.cut_off_chance, *(town.id for town in response.cut_off)}
    assert "are left out: ZN6." in response.warnings[-1]


def test_where_nothing_is_drawn_no_draw_is_stated():
    response = windfirm.respond(RING, storm="T2", draw=3)
    assert response.draw is None
    assert {name for name, chance in response.closure_chance.items() if chance} == set(response.closed)
    assert "draw 3 is the same as any other" in response.warnings[-1]


@pytest.mark.slow
def test_the_replay_of_a_run_shows_the_same_draw(study, sqlite_url):
    responses = (windfirm.respond(study, storm="T4", draw=draw) for draw in range(2, 30))
    response = next(each for each in responses if "S1" in each.closed)
    with working_client(sqlite_url) as client:
        result_of(client, run := start(client, import_study(client, CHANCE), kind="evaluate"))
        replay = client.get(f"{run}/storms/T4/damage?draw={response.draw}").json()
        assert client.get(f"{run}/storms/T4/damage?draw=0").status_code == 422
    segments = replay["segments"]
    assert (replay["draw"], [each["id"] for each in segments if each["closed"]]) == (
        response.draw,
        response.closed,
    )
    assert {each["id"]: each["closure_chance"] for each in segments} == response.closure_chance
    assert sum(each["repair_hours"] for each in segments) == pytest.approx(response.reopened_after_hours)
