"""Format 2 against exact answers, and what must hold of closure by chance."""

import json
import shutil
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import windfirm
from tests.support.cases import CHANCE, CHANCE_EXPECTED, CHANCE_SCHEME
from tests.support.exact_chance import ChanceStudy
from windfirm.planning.evaluation import prepare_model
from windfirm.steps.direct import DirectRunner

EXACT = ("cost", "expected_loss")
DRAWN = ("cvar_robustness", "recovery_efficiency", "service_days_lost")
PLAN = {"S1": "prune", "S2": "set_back:firm", "S4": "firm"}


def with_settings(study, table="model", **changes):
    changed = getattr(study.settings, table).model_copy(update=changes)
    return replace(study, settings=study.settings.model_copy(update={table: changed}))


def assert_agrees(found, expected, drawn, slack=1e-5):
    for name in EXACT:
        assert getattr(found, name) == pytest.approx(expected[name], rel=1e-6)
    for name in drawn:
        allowed = 3.5 * found.standard_errors[name] + slack * abs(expected[name])
        assert getattr(found, name) == pytest.approx(expected[name], abs=allowed), name


@pytest.fixture(scope="module")
def chance():
    return windfirm.read_study(CHANCE)


@pytest.mark.parametrize(("case", "scheme"), [("as_planted", None), ("with_scheme", CHANCE_SCHEME)])
def test_the_chance_case_has_its_figures(chance, case, scheme):
    # The expected figures are given to four digits, and come from draws themselves.
    assert_agrees(windfirm.evaluate(chance, scheme=scheme), CHANCE_EXPECTED[case], DRAWN, slack=2e-4)
    for_people = with_settings(chance, recovery_objective="person_hours_cut_off")
    found = windfirm.evaluate(for_people, scheme=scheme)
    assert_agrees(found, CHANCE_EXPECTED[case], ["person_hours_cut_off"], slack=1e-3)
    people = dict(zip(chance.zones.ids, chance.zones.population, strict=True))
    by_zone = sum(people[zone.id] * zone.hours_cut_off for zone in found.zones)
    assert by_zone == pytest.approx(found.person_hours_cut_off)


def test_costs_are_given_by_the_year_in_which_they_are_due(chance):
    found = windfirm.evaluate(chance, scheme=PLAN)
    assert found.cost_at_once == pytest.approx(352 * 25 + 459 * (60 + 260 + 100) + 365 * (260 + 120))
    assert found.later_costs == pytest.approx(dict.fromkeys([5, 10, 15, 20, 25], 352 * 25))


@pytest.mark.parametrize(
    ("seed", "model"),
    list(
        enumerate(
            [{}, {"closure_trees": 2.0}, {"recovery_objective": "person_hours_cut_off"}, {"alpha": 0.05}]
        )
    ),
    ids=str,
)
def test_a_random_study_has_the_enumerated_figures(tmp_path, seed, model):
    study = ChanceStudy(seed, **model)
    drawn = [*DRAWN, "worst_storms_served_share", study.model["recovery_objective"]]
    for plan in ({}, PLAN):
        found = windfirm.evaluate(study.write(tmp_path), scheme=plan, seed=seed)
        assert_agrees(found, study.figures(plan), drawn)
        assert found.standard_errors["worst_storms_served_share"] < 0.002
        assert found.standard_errors["service_days_lost"] < 0.02 * found.service_days_lost


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "budget", "case"),
    [
        (0, 60_000, {}),
        (1, 45_000, {"recovery_objective": "person_hours_cut_off"}),
        (2, 250_000, {"rules": {"locked": ["S2", "S5"]}}),
    ],
    ids=str,
)
@pytest.mark.parametrize("exhaustive", [True, False])
def test_the_search_finds_the_enumerated_best(tmp_path, monkeypatch, seed, budget, case, exhaustive):
    if not exhaustive:
        monkeypatch.setattr("windfirm.workflows.optimize.every_scheme", lambda *_: None)
    study = ChanceStudy(seed, draws=1500, **case)
    (found,) = windfirm.optimize(study.write(tmp_path), budgets=[budget], effort=0.2).budgets
    assert found.exhaustive == exhaustive
    exact, baseline = [study.figures(plan) for plan in study.plans(budget)], study.figures({})
    for scheme in found.schemes:
        assert_agrees(scheme, study.figures(scheme.plan), [*DRAWN, "net_present_value"])
    marked = {mark: study.figures(scheme.plan) for scheme in found.schemes for mark in scheme.marks}
    for mark, figure, best_of, share in [
        ("least_loss", "expected_loss", min, 1 - 1e-9),
        ("most_robust", "cvar_robustness", max, 0.9),
        ("quickest_recovery", study.model["recovery_objective"], min, 0.9),
        ("recommended", "net_present_value", max, 0.9),
    ]:
        best = best_of(each[figure] for each in exact)
        assert (marked[mark][figure] - baseline[figure]) / (best - baseline[figure]) >= share, mark
    for bound, figure in [("value", "net_present_value"), ("robustness", "cvar_robustness")]:
        error = max(scheme.standard_errors[figure] for scheme in found.schemes)
        assert getattr(found, f"{bound}_upper_bound") >= max(each[figure] for each in exact) - 3 * error


def test_the_upper_bound_is_met_where_money_is_no_limit(chance):
    (found,) = windfirm.optimize(with_settings(chance, draws=50), budgets=[1e9], effort=0.2).budgets
    most_robust = max(scheme.cvar_robustness for scheme in found.schemes)
    assert most_robust <= found.robustness_upper_bound <= 1.1 * most_robust


def test_a_towns_cuts_are_counted_by_the_year(chance):
    """With so many trees, every windy storm closes all the roads that it meets."""
    found, network = windfirm.evaluate(replace(chance, trees=1e5 * chance.trees)), chance.network
    cuts = np.zeros(len(chance.zones.ids))
    for storm in found.storms:
        is_open = ~np.isin(network.segment_ids, storm.closed)
        graph = nx.empty_graph(network.node_count)
        graph.add_edges_from(zip(network.from_node[is_open], network.to_node[is_open], strict=True))
        hospitals = chance.facilities.hospital_nodes
        cuts += [not any(nx.has_path(graph, node, each) for each in hospitals) for node in chance.zones.node]
    assert cuts.any()
    assert [zone.times_cut_off_per_year for zone in found.zones] == pytest.approx(cuts / found.years)


def test_standard_errors_are_the_spread_over_seeds(chance):
    runs = [windfirm.evaluate(with_settings(chance, draws=60), seed=seed) for seed in range(40)]
    for name in (*DRAWN, "worst_storms_served_share", "person_hours_cut_off"):
        stated = np.mean([run.standard_errors[name] for run in runs])
        assert np.std([getattr(run, name) for run in runs], ddof=1) == pytest.approx(stated, rel=0.35), name


@pytest.mark.parametrize("seed", range(3))
def test_cutting_and_renaming_segments_changes_nothing_beyond_the_error(chance, tmp_path, seed):
    random, folder = np.random.default_rng(seed), shutil.copytree(CHANCE, tmp_path / "cut")
    roads, pieces_of = [], {}
    for road in json.loads((CHANCE / "roads.geojson").read_text())["features"]:
        own, (start, end) = road["properties"], np.array(road["geometry"]["coordinates"])
        cuts = [0, *np.sort(random.random(random.integers(5))), 1]
        nodes = [own["from_node"], *(f"{own['id']}/{cut}" for cut in cuts[1:-1]), own["to_node"]]
        for at in range(len(cuts) - 1):
            name, way = f"R{random.integers(10**9)}", random.choice([1, -1])
            ends = dict(zip(["from_node", "to_node"], nodes[at : at + 2][::way], strict=True))
            line = [(start + cut * (end - start)).tolist() for cut in cuts[at : at + 2][::way]]
            properties = own | ends | {"id": name, "length_km": own["length_km"] * (cuts[at + 1] - cuts[at])}
            roads.append(
                road | {"properties": properties, "geometry": {"type": "LineString", "coordinates": line}}
            )
            pieces_of.setdefault(own["id"], []).append(name)
    random.shuffle(roads)
    (folder / "roads.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": roads}))
    header, *rows = (CHANCE / "exposure.csv").read_text().split()
    rows = [row.replace(row.split(",")[1], name) for row in rows for name in pieces_of[row.split(",")[1]]]
    (folder / "exposure.csv").write_text("\n".join([header, *rows]))

    whole = windfirm.evaluate(chance, scheme=PLAN)
    cut = windfirm.evaluate(folder, scheme={name: PLAN[own] for own in PLAN for name in pieces_of[own]})
    for name in (*EXACT, *DRAWN, "worst_storms_served_share", "person_hours_cut_off"):
        error = np.hypot(*(each.standard_errors.get(name, 0) for each in (whole, cut)))
        assert getattr(cut, name) == pytest.approx(getattr(whole, name), abs=3 * error, rel=1e-9), name
    for before, after in zip(whole.storms, cut.storms, strict=True):
        assert set(after.closed) == {name for own in before.closed for name in pieces_of[own]}


@pytest.mark.parametrize("seed", range(6))
def test_a_firmer_or_shorter_tree_never_closes_more(chance, seed):
    random, species = np.random.default_rng(seed), chance.species
    better = [
        replace(species, blowdown=species.blowdown * random.uniform(0.5, 1, (3, 1))),
        replace(species, height_m=species.height_m * random.uniform(0.6, 1, 3)),
    ][seed % 2]
    storm, draw = np.repeat(np.arange(12), 200), np.tile(np.arange(200), 12)
    hours = []
    for study in (chance, replace(chance, species=better)):
        model = prepare_model(DirectRunner(), study, seed).model
        mean_trees = model.links.summed(model.blocking(np.full(8, -1), storm))
        hours.append(model.drawn_hours(mean_trees, storm, draw))
    assert (hours[1] <= hours[0]).all()
    assert (hours[1] > 0).sum() < (hours[0] > 0).sum()


@pytest.mark.slow
def test_the_search_never_meets_the_reported_draws(chance):
    """So more of those leave its schemes as they are, and a scheme is reported as `evaluate` finds it."""
    few, many = (
        windfirm.optimize(with_settings(chance, draws=draws), budgets=[60_000], max_schemes=100).budgets[0]
        for draws in (2, 2000)
    )
    assert few.pareto_size == many.pareto_size
    again = windfirm.evaluate(chance, scheme=many.schemes[0])
    assert again.service_days_lost == many.schemes[0].service_days_lost
    prepared = prepare_model(DirectRunner(), chance, 0)
    assert not np.intersect1d(prepared.model.keys, prepared.on_rough_draws("search").model.keys).size


def test_where_nothing_pays_the_verdict_is_to_spend_nothing(chance):
    worthless = with_settings(with_settings(chance, draws=50), "economics", value_of_time=0, value_per_trip=0)
    (found,) = windfirm.optimize(worthless, budgets=[45_000]).budgets
    (verdict,) = [scheme for scheme in found.schemes if "recommended" in scheme.marks]
    assert (verdict.plan, verdict.cost, verdict.net_present_value) == ({}, 0, 0)
    assert max(scheme.net_present_value for scheme in found.schemes if scheme.plan) < 0
    assert any("balanced" in scheme.marks for scheme in found.schemes)
    assert "spend nothing" in found.notes[-1]


def test_a_flat_objective_is_said_to_be_so_and_marks_no_scheme(chance):
    """With so many trees, the worst storm closes everything whatever is done."""
    dense = with_settings(replace(chance, trees=50 * chance.trees), alpha=0.05, draws=50)
    (found,) = windfirm.optimize(dense, budgets=[50 * 45_000]).budgets
    assert found.flat_objectives == ["cvar_robustness"]
    assert "decides nothing" in found.notes[0]
    assert not any("most_robust" in scheme.marks for scheme in found.schemes)


def test_rules_lock_decide_and_allow_works(chance):
    rules = {"locked": ("S5", "S6", "S7", "S8"), "decided": {"S1": "prune"}}
    rules["allowed"] = {"S2": (), "S3": ("set_back",), "S4": ("prune", "firm")}
    ruled = with_settings(with_settings(chance, draws=50), "rules", **rules)
    (found,) = windfirm.optimize(ruled, budgets=[1e6], max_schemes=100).budgets
    works = {(work.segment, work.measure) for scheme in found.schemes for work in scheme.works}
    assert works <= {("S1", "prune"), ("S3", "set_back"), ("S4", "prune"), ("S4", "replant")}
    assert all(scheme.plan["S1"] == "prune" for scheme in found.schemes)
    assert ("S3", "set_back") in works
    warnings = " ".join(windfirm.evaluate(ruled, scheme={"S3": "prune", "S5": "prune"}).warnings)
    for words in ("works on 'S5', which is locked", "does not use 'prune' on 'S1'", "uses 'prune' on 'S3'"):
        assert words in warnings


@pytest.mark.parametrize(
    ("work", "words"),
    [
        ("prun", "no species or measure 'prun'.*you meant 'prune'"),
        ("set_back", "needs a species.*'set_back:weak'"),
        ("prune:firm", "plants no species"),
        ("setback:firm", "no measure 'setback'.*you meant 'set_back'"),
        ("set_back:oak", "no species 'oak'"),
        ("weak", "no higher fragility rank.*prune"),
    ],
)
def test_a_bad_work_is_explained(chance, work, words):
    with pytest.raises(windfirm.InputError, match=f"S1.*{words}"):
        windfirm.evaluate(chance, scheme={"S1": work})
