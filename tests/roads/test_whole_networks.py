"""`new` drops nothing: islands, stray pieces, lines that stop short, many zones, and names."""

import numpy as np
import pytest

from tests.support.road_files import HAINAN, degrees, grid, make, road, save_geojson, save_table
from windfirm.network.naming import number_in
from windfirm.study.network import piece_of_node
from windfirm.workflows.new.features import report_groups


def posted(start, end, **fields):
    """A line through a point every 500 m or so."""
    return road(*np.linspace(start, end, int(np.hypot(*np.subtract(end, start)) / 0.5) + 1), **fields)


def comb(short_km):
    """A spine, and four side roads that stop short of it."""
    return [posted((0, 0), (9, 0)), *(posted((x, short_km), (x, 5)) for x in (1.2, 3.2, 5.2, 7.2))]


def zones_at(folder, *points_km, **columns):
    rows = [
        {name: values[at] for name, values in columns.items()} | {"lon": lon, "lat": lat}
        for at, (lon, lat) in enumerate(degrees(points_km).tolist())
    ]
    return {"zones": save_table(folder / "zones.csv", rows)}


def test_only_format_1_simplifies_unasked(build):
    whole, paper = (build(*grid(15), format=format).check for format in (2, 1))
    assert (whole.length_km, whole.network.dropped) == (pytest.approx(450, rel=1e-3), {})
    assert paper.segments <= 400 < whole.segments


def test_lines_that_stop_short_are_joined_and_shown(build):
    made = build(*comb(0.3))
    assert (made.check.components, made.check.network.joined.count) == (1, 4)
    assert made.check.network.joined.length_km == pytest.approx(1.2, rel=0.01)
    assert [kind for kind, *_ in report_groups(made)] == ["piece", *["joined_gap"] * 4]
    assert any("4 gaps were joined" in warning for warning in made.check.warnings)


@pytest.mark.parametrize("options", [{"snap_m": 20}, {"format": 1}])
def test_no_wide_gap_is_joined_against_the_planners_choice(build, options):
    assert build(*comb(0.3), **options).check.components == 5


def test_a_dead_end_is_a_true_one_where_other_lines_touch(build):
    touching = [posted((x, 0), (x, -4)) for x in (0.5, 2.5, 4.5, 6.5, 8.5)]
    assert build(*comb(0.3), *touching).check.components == 5


def test_a_stray_piece_keeps_its_trees_but_serves_no_zone(tmp_path):
    stray, remote = road((30, 1), (30.5, 1), id="stray"), road((30, 40), (30.5, 40), id="remote")
    roads = save_geojson(tmp_path / "roads.geojson", [road((0, 0), (60, 0)), stray, remote])
    made = make(roads, zones_at(tmp_path, (0, 0), (30, 1), (30, 40), name=["Ash", "Birch", "Cedar"]))
    ash, birch, cedar = piece_of_node(made.study.network)[made.study.zones.node]
    assert ash == birch != cedar
    assert made.study.zones.ids == ("Ash", "Birch", "Cedar")
    assert made.check.trees == pytest.approx(61 * 50, rel=0.001)


def test_a_small_island_gets_a_zone(build):
    penghu = (119.58, 23.57)
    made = build(road((90, -60), (90, 60), origin=penghu), road((0, 0), (2, 0), origin=penghu))
    assert len(set(piece_of_node(made.study.network)[made.study.zones.node])) == 2


@pytest.mark.parametrize(("max_zones", "zones", "people"), [(5, 5, 400), (0, 41, 410)])
def test_a_grid_of_people_is_gathered(tmp_path, max_zones, zones, people):
    cells = zones_at(tmp_path, *((x, 1) for x in range(40)), (20, 50), población=[10] * 41)
    made = make(save_geojson(tmp_path / "roads.geojson", [road((0, 0), (40, 0))]), cells, max_zones=max_zones)
    assert (made.check.zones, made.study.zones.population.sum()) == (zones, people)
    assert any("2.4% of the people" in source.text for source in made.check.assumptions) == bool(max_zones)


@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("Pr- 3", "PR-3"),
        ("Pr 487", "PR-487"),
        ("Carr 2 Byp", "Carr 2 Byp"),
        ("台9甲線", "台9甲線"),
        ("Cll 3", ""),
    ],
)
def test_a_name_may_be_only_a_number(name, number):
    assert number_in(name) == number


def test_numbered_roads_are_named_after_their_towns(build):
    numbered = road((0, 0), (4, 45), origin=HAINAN, name="G223")
    names = build(
        numbered, road((-3, 1), (3, 1), origin=HAINAN, name="Mill Lane")
    ).study.network.segment_names
    assert len(set(names)) == len(names) - 1  # the lane is in two parts
    assert any(name.startswith("G223 ") and "–" in name for name in names)
    assert "Mill Lane" in names
