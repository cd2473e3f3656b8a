"""Crews that travel: against enumeration, an independent driver, and cases worked by hand."""

from dataclasses import replace

import numpy as np
import openpyxl
import pytest

import windfirm
from tests.support.cases import CHANCE, RING
from tests.support.cli import windfirm as command
from tests.support.crews import assert_can_be_driven, invented_case, least_by_enumeration, respond_to
from tests.support.networks import demand_of, network_of
from tests.support.studies import StudyCopy
from windfirm.response.crews import search
from windfirm.study.demand import NO_FACILITIES, NO_ZONES


@pytest.fixture
def hasty(monkeypatch):
    monkeypatch.setattr(search, "_STEPS", 100_000)


def line(ends, homes, **settings):
    """Roads of one hour each, with trips between the ends of each."""
    study, _ = invented_case(0, segments=9, crews=len(homes), **settings)
    return replace(
        study,
        network=network_of(ends, 1.0),
        demand=demand_of(*((*pair, 10) for pair in ends)),
        trees=study.trees[: len(ends)],
        zones=NO_ZONES,
        facilities=NO_FACILITIES,
        depots=replace(study.depots, node=np.array(homes)),
    )


def rows(response, *names):
    return [tuple(getattr(repair, name) for name in names) for repair in response.repairs]


def test_a_crew_drives_and_cuts_its_way_to_what_lies_behind(hasty):
    response = respond_to(line([(0, 1), (1, 2), (2, 3), (3, 4)], [0]), {"S1": 2, "S3": 1})
    assert rows(response, "segment", "from_node", "travel_hours", "start_hour", "end_hour", "route") == [
        ("S1", "N1", 1, 1, 3, ["S0"]),
        ("S3", "N3", 2, 5, 6, ["S1", "S2"]),
    ]


@pytest.mark.parametrize(("elapsed", "hours"), [(0, (1, 13)), (3, (9, 13)), (6, (7, 19))])
def test_work_stops_for_rest(hasty, elapsed, hours):
    study = line([(0, 1), (1, 2)], [0], shift_hours=4, rest_hours=8)
    response = respond_to(study, {"S1": 4}, elapsed_hours=elapsed)
    assert rows(response, "start_hour", "end_hour") == [hours]
    assert_can_be_driven(study, response, {"S1": 4}, elapsed)


def test_a_long_road_is_worked_from_both_ends(hasty):
    study = line([(0, 1), (1, 2)], [0, 2])
    setup = study.settings.model.repair_setup_hours
    end = (10 + 1 + setup) / 2
    assert rows(respond_to(study, {"S0": 10}), "from_node", "start_hour", "end_hour", "meets_crew") == [
        ("N0", 0, end, 2),
        ("N1", 1, end, 1),
    ]
    assert len(respond_to(study, {"S0": 3}).repairs) == 1


def test_an_island_without_a_crew_is_named_and_not_driven_to(hasty):
    study = line([(0, 1), (2, 3)], [0])
    response = respond_to(study, {"S0": 1, "S1": 2})
    assert (rows(response, "segment"), response.travel.out_of_reach) == ([("S0",)], ["S1"])
    assert [town.out_of_reach for town in response.cut_off] == [False, True]
    assert "No crew has a road to 1 closed segments: S1" in response.warnings[0]
    assert respond_to(study, {"S1": 2}).repairs == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 4, 8, 22])
def test_small_cases_are_within_two_percent_of_enumeration(seed):
    rest = {"shift_hours": 4, "rest_hours": 3} if seed % 2 else {}
    study, hours = invented_case(seed, crews=1 + seed % 3, oneway_share=0.3 * (seed % 4 == 0), **rest)
    people, days = least_by_enumeration(study, hours)
    assert (
        people - 1e-6
        <= respond_to(study, hours, order="hospitals").person_hours_cut_off
        <= 1.02 * people + 1e-6
    )
    assert days * 0.999 <= respond_to(study, hours, order="trips").service_days_lost <= 1.02 * days


@pytest.mark.parametrize("seed", range(12))
def test_every_timetable_can_be_driven(hasty, seed):
    size = 320 if seed == 11 else 60  # a large network takes shortcuts
    rest = {"shift_hours": 5, "rest_hours": 2, "speed_share": 0.6} if seed % 2 else {}
    study, hours = invented_case(
        seed, size, closed=size // 3, crews=1 + seed % 5, oneway_share=0.2 * (seed % 3 > 0), **rest
    )
    response = respond_to(study, hours, order=("trips", "hospitals")[seed % 4 > 1])
    assert not response.travel.out_of_reach
    assert_can_be_driven(study, response, hours)


def test_the_checker_notices_a_crew_that_is_early(hasty):
    study, hours = invented_case(3, 30, closed=8)
    response = respond_to(study, hours)
    at, far = max(enumerate(response.repairs), key=lambda pair: pair[1].travel_hours)
    response.repairs[at] = far.model_copy(update={"start_hour": far.leave_hour + far.travel_hours / 2})
    with pytest.raises(Exception, match=r"assert|No path|^$"):
        assert_can_be_driven(study, response, hours)


@pytest.fixture(scope="module")
def with_depot(tmp_path_factory):
    study = StudyCopy(tmp_path_factory.mktemp("crews") / "s", CHANCE)
    return study.put("depots.csv", "id,name,lon,lat,crews\nD,<Yard>,110.29,19,2\n").folder


def test_links_of_several_segments_are_cleared_as_one_and_each_crew_has_a_sheet(hasty, with_depot, tmp_path):
    study = windfirm.read_study(with_depot)
    options = {"blocked": "S1,S2,S5,S6,S7", "order": "hospitals"}
    response = windfirm.respond(study, **options, out=tmp_path / "t.xlsx")
    assert any(repair.reopens_with for repair in response.repairs)
    assert_can_be_driven(study, response)
    assert openpyxl.load_workbook(tmp_path / "t.xlsx").sheetnames[-2:] == ["Crew 1", "Crew 2"]
    windfirm.respond(study, **options, out=tmp_path / "t.html", language="zh")
    page = (tmp_path / "t.html").read_text("utf-8")
    assert page.count('class="long crew-sheet"') == 2
    assert "第 2 抢修队（&lt;Yard&gt;）" in page
    assert "Crew 1, of <Yard>" in command("respond", with_depot, "--blocked", "S4").out


def test_without_depots_travel_is_said_to_be_ignored_and_some_are_proposed(hasty):
    assert "ignores travel" in command("respond", RING, "--blocked", "S4").out
    plain = windfirm.respond(RING, blocked="S4,S7")
    assert (plain.travel, plain.repairs[0].depot) == (None, None)
    assert plain.proposed_depots
    driven = windfirm.respond(RING, blocked="S4,S7", propose_depots=True, crews=5)
    assert sum(depot.crews for depot in driven.depots) == driven.crews == 5
    assert_can_be_driven(windfirm.read_study(RING), driven)
