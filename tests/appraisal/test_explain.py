"""Why each segment is in a scheme or not, against sums done by hand and against the full model."""

from dataclasses import replace
from statistics import median

import pytest

import windfirm
from tests.support import cli
from tests.support.cases import CHANCE, CHANCE_SCHEME, RING, RING_SCHEME
from windfirm.study.settings import Rules


def by_segment(study, **options):
    return {each.segment: each for each in windfirm.explain(study, **options).segments}


def with_rules(folder, **rules):
    study = windfirm.read_study(folder)
    return replace(study, settings=study.settings.model_copy(update={"rules": Rules(**rules)}))


@pytest.mark.parametrize("scheme", [{}, {"spur": "firm"}, {"spur": "firm", "short": "firm"}])
def test_the_fork_by_hand(fork, scheme):
    """Each storm comes once in 10 years, fells 50 trees worth 20, and closes its road for half a day."""
    found = by_segment(fork, scheme=scheme)
    assert [(name, each.rank, each.in_scheme) for name, each in found.items()] == [
        (name, rank, name in scheme) for rank, name in enumerate(["spur", "short", "long"], start=1)
    ]
    assert found["spur"].yearly_benefit == pytest.approx((1000 + 500 / 2 * 40) / 10)
    assert found["short"].yearly_benefit == pytest.approx((1000 + 1000 / 2 * 0.2 * 10) / 10)
    assert (found["spur"].cost, found["spur"].loss_avoided_per_year) == pytest.approx((3000, 100))
    assert found["spur"].closure_chance_before == pytest.approx(0.09516, abs=1e-5)
    assert found["spur"].closure_chance_after == 0
    assert found["long"].reason_code == "no_damage"
    assert found["short"].reason_code == ("costs_more_than_it_saves" if "short" in scheme else "does_not_pay")
    assert "0.40 for each 1" in found["short"].reason
    assert "0.40" in found["short"].reason_zh


@pytest.mark.parametrize(
    ("rules", "options", "code"),
    [
        ({}, {}, "would_pay"),
        ({}, {"budget": 3000}, "would_pay"),
        ({}, {"budget": 2999}, "over_budget"),
        ({}, {"budget": 5999, "scheme": {"short": "firm"}}, "over_budget"),
        ({"locked": ["spur"]}, {}, "locked"),
        ({"allowed": {"spur": ["weak"]}}, {}, "no_work"),
        ({}, {"scheme": {"spur": "firm"}}, "saves_travel"),
        ({"decided": {"spur": "firm"}}, {"scheme": {"spur": "firm"}}, "decided"),
    ],
)
def test_the_reason_is_the_true_one(fork, rules, options, code):
    spur = by_segment(with_rules(fork, **rules), **{"scheme": {}} | options)["spur"]
    assert spur.reason_code == code
    assert (spur.rank is None) == (code in ("locked", "no_work"))


def test_a_road_without_trees_and_a_species_at_its_cap_say_so():
    study = with_rules(RING, max_species_share=0.5)
    study.trees[study.network.segment_ids.index("S2")] = 0
    found = by_segment(study)
    assert (found["S2"].reason_code, found["S2"].work) == ("no_trees", None)
    assert found["S5"].reason_code == "species_cap"


def test_a_town_depends_on_its_only_road_and_not_on_one_with_a_way_round(fork):
    (fork / "zones.csv").write_text(
        "id,name,lon,lat,population\nA,Big,110,19,900\nB,Mid,110.1,19,50\nC,End,110.2,19,9\n"
    )
    found = by_segment(fork, scheme={"spur": "firm"})
    assert [(town.zone, town.share) for town in found["spur"].towns] == [("C", 1)]
    assert found["short"].towns == []
    assert "to reach End" in found["spur"].reason


@pytest.mark.slow
@pytest.mark.parametrize(
    ("folder", "scheme", "usual_error", "right_verdicts"),
    [(CHANCE, CHANCE_SCHEME, 0.4, 8), (RING, RING_SCHEME, 0.45, 5)],
)
def test_against_full_evaluations_with_one_work_more_or_less(folder, scheme, usual_error, right_verdicts):
    study = windfirm.read_study(folder)
    explained, whole = windfirm.explain(study, scheme=scheme), windfirm.evaluate(study, scheme=scheme)
    errors, verdicts = [], []
    for each in explained.segments:
        plan = {name: work for name, work in whole.plan.items() if name != each.segment}
        other = windfirm.evaluate(study, scheme=plan if each.in_scheme else plan | {each.segment: each.work})
        with_it, without = (whole, other) if each.in_scheme else (other, whole)
        assert each.cost == pytest.approx(with_it.cost - without.cost)
        assert each.loss_avoided_per_year == pytest.approx(
            without.expected_loss_per_year - with_it.expected_loss_per_year
        )
        chances = with_it.segments.closure_chance_per_year
        assert each.closure_chance_after == pytest.approx(chances[with_it.segments.id.index(each.segment)])
        ratio = 1 + (with_it.net_present_value - without.net_present_value) / each.cost
        errors.append(abs(each.benefit_cost_ratio / ratio - 1))
        verdicts.append((ratio > 1) == (each.benefit_cost_ratio > 1))
    assert median(errors) < usual_error
    assert sum(verdicts) >= right_verdicts
    works = [each for each in explained.segments if each.in_scheme]
    assert sum(each.net_present_value for each in works) == pytest.approx(whole.net_present_value)


def test_the_programme_follows_the_same_ranking():
    ranked = [each for each in by_segment(CHANCE, scheme=CHANCE_SCHEME).values() if each.in_scheme]
    (year,) = windfirm.appraise(CHANCE, scheme=CHANCE_SCHEME, annual_budget=1e9).programmes[0].years
    assert [(work.segment, work.benefit_per_year) for work in year.works] == [
        (each.segment, pytest.approx(each.yearly_benefit)) for each in ranked
    ]


def test_the_command(fork):
    printed = cli.windfirm_json("explain", fork, "--scheme", fork.parent / "spur.csv")
    assert [printed["segments"][0][name] for name in ("segment", "measure", "species")] == [
        "spur",
        "replant",
        "firm",
    ]
    text = cli.windfirm("explain", fork, "--budget", "3000").out
    assert text.index("spur") < text.index("Left out") < text.index("does not pay")
