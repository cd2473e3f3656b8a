"""Results as tables and map layers, taken by the real pandas and GeoPandas."""

import json

import geopandas
import pandas as pd
import pytest

import windfirm
from tests.support.cases import CHANCE, CHANCE_SCHEME, RING, RING_EXPECTED, RING_SCHEME, RING_SURVEY
from tests.support.studies import StudyCopy
from windfirm.schemas.base import Document


@pytest.fixture(scope="module")
def ring():
    return windfirm.read_study(RING)


@pytest.mark.slow
def test_every_table_of_every_result_is_a_data_frame(ring):
    for result in (
        windfirm.check(ring),
        windfirm.evaluate(ring, scheme=RING_SCHEME),
        windfirm.optimize(ring, budgets=[0, 1.5e6]),
        windfirm.appraise(ring, scheme=RING_SCHEME, annual_budget=5e5, sensitivity=True, payoff=True),
        windfirm.respond(ring, storm="T2"),
        windfirm.validate(ring, survey=RING_SURVEY),
        windfirm.experiments(ring, only=["states", "recovery"], states=10),
    ):
        before = result.model_dump_json()
        assert result.table_names()
        for name in result.table_names():
            table = result.to_table(name)
            assert list(pd.DataFrame(table).columns) == list(table) != []
            json.dumps(table)
        assert result.model_dump_json() == before


def test_the_table_of_storms_holds_the_exact_answers(ring):
    storms = pd.DataFrame(windfirm.evaluate(ring).to_table("storms")).set_index("id")
    expected = {storm["id"]: storm["loss"] for storm in RING_EXPECTED["as_planted"]["storms"]}
    assert storms.loss.to_dict() == pytest.approx(expected)


def test_nested_tables_say_where_each_row_belongs(ring):
    result = windfirm.optimize(ring, budgets=[1e6, 1.5e6])
    schemes = pd.DataFrame(result.to_table("budgets.schemes")).set_index(["budget", "scheme"])
    plans = pd.DataFrame(result.to_table("budgets.schemes.plan")).set_index(["budget", "scheme", "segment"])
    second = result.budgets[1].schemes[1]
    assert schemes.cost[1.5e6, 2] == second.cost
    assert plans.species.sort_index()[1.5e6, 2].to_dict() == second.plan


def test_a_layer_has_the_shapes_of_the_road_file(ring):
    result = windfirm.evaluate(ring, scheme=RING_SCHEME)
    roads = geopandas.read_file(RING / "roads.geojson").set_index("id")
    segments = geopandas.GeoDataFrame.from_features(result.to_layer("segments", ring), crs=4326).set_index(
        "id"
    )
    assert segments.geom_equals_exact(roads.geometry, 1e-9).all()
    assert segments.expected_loss_per_year.sum() == pytest.approx(result.expected_loss_per_year)
    works = geopandas.read_file(json.dumps(result.to_layer("plan", ring).__geo_interface__))
    assert dict(zip(works.segment, works.species, strict=True)) == result.plan


@pytest.mark.slow
def test_zones_are_points_where_the_zones_table_puts_them():
    study = windfirm.read_study(CHANCE)
    result = windfirm.evaluate(study, scheme=CHANCE_SCHEME)
    zones = geopandas.GeoDataFrame.from_features(result.to_layer("zones", study)).set_index("id")
    given = pd.read_csv(CHANCE / "zones.csv").set_index("id")
    assert zones.geometry.x.to_dict() == given.lon.to_dict()
    assert zones.hours_cut_off.to_dict() == {zone.id: zone.hours_cut_off for zone in result.zones}
    assert windfirm.evaluate(study, scheme=result) == result


def test_towns_and_wind_bands_need_no_study(tmp_path):
    copy = StudyCopy(tmp_path / "ring").put("zones.csv", "id,lon,lat\n" + _zones_at_nodes())
    track = tmp_path / "track.csv"
    track.write_text("time,lon,lat,wind_ms\n2030-08-01 00:00,111,19,65\n2030-08-01 12:00,109,19,65\n")
    response = windfirm.respond(copy.folder, track=track)
    towns, bands = (
        geopandas.GeoDataFrame.from_features(response.to_layer(n)) for n in ("cut_off", "footprint")
    )
    assert len(towns) == len(response.cut_off) > 0
    assert towns.within(bands.union_all()).all()


def _zones_at_nodes():
    network = windfirm.read_study(RING).network
    rows = zip(network.node_ids, network.node_lon, network.node_lat, strict=True)
    return "".join(f"{node},{lon},{lat}\n" for node, lon, lat in rows)


def test_fields_that_are_added_later_appear_by_themselves(ring):
    class Columns(Document):
        id: list[str]
        traffic: list[float]
        added: list[float] = []

    class Work(Document):
        segment: str
        cost: float | None = None

    class Later(Document):
        segments: Columns
        closure_chance: dict[str, float]
        works: list[Work] | None = None

    later = Later(segments=Columns(id=["S2"], traffic=[7]), closure_chance={"S1": 0.5})
    assert later.to_table("segments") == {"id": ["S2"], "traffic": [7], "added": [None]}
    assert later.to_table("works") == {"segment": [], "cost": []}
    [feature] = later.to_layer("closure_chance", ring)["features"]
    assert feature["properties"] == {"id": "S1", "closure_chance": 0.5}


@pytest.mark.parametrize(
    ("name", "with_study", "said"),
    [
        ("segment", True, "If you meant 'segments'"),
        ("storms", True, "not places"),
        ("segments", False, "Give the study"),
    ],
)
def test_a_layer_that_cannot_be_made_says_why(ring, name, with_study, said):
    with pytest.raises(windfirm.InputError, match=said):
        windfirm.evaluate(ring).to_layer(name, ring if with_study else None)


def test_a_result_shows_briefly_in_a_notebook(ring):
    found = windfirm.experiments(ring, only=["states"], states=1000)
    assert "performance=<1,000 items>" in repr(found)
    assert len(repr(found)) < 1000
