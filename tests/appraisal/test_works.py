"""Appraising a study with measures and chance, against `optimize` and against studies edited by hand."""

import shutil

import pytest

import windfirm
from tests.support.cases import CHANCE, CHANCE_EXPECTED, CHANCE_SCHEME
from windfirm.schemas.optimization import BudgetCurveRequest
from windfirm.steps.direct import DirectRunner
from windfirm.workflows.registry import run_request

SAME = {"rel": 1e-9, "abs": 1e-6}
MIXED = {"S1": "prune", "S2": "set_back:firm", "S4": "firm"}


def edited(folder, *changes):
    """A copy of the case on few draws. Each change is a file, a text in it, and what that becomes."""
    shutil.copytree(CHANCE, folder)
    for name, old, new in (("study.toml", "draws = 2000", "draws = 100"), *changes):
        text = (folder / name).read_text()
        assert old in text
        (folder / name).write_text(text.replace(old, new))
    return windfirm.read_study(folder)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return edited(tmp_path_factory.mktemp("works") / "chance")


def value_of(study, plan, **options):
    return (
        windfirm.appraise(study, scheme=plan, **options).catalogue.schemes[0].figures.net_present_value.value
    )


def test_the_figures_are_those_of_evaluate_and_of_the_exact_case():
    appraised = windfirm.appraise(CHANCE, scheme=CHANCE_SCHEME).catalogue.schemes[0]
    evaluation = windfirm.evaluate(CHANCE, scheme=CHANCE_SCHEME)
    for name in evaluation.standard_errors:
        assert getattr(appraised.figures, name).value == pytest.approx(getattr(evaluation, name), **SAME), (
            name
        )
    assert (appraised.standard_errors, appraised.zones) == (evaluation.standard_errors, evaluation.zones)
    exact = CHANCE_EXPECTED["with_scheme"]
    assert appraised.cost == pytest.approx(exact["cost"])
    assert appraised.figures.cvar_robustness.value == pytest.approx(exact["cvar_robustness"], rel=0.02)
    assert appraised.later_costs == pytest.approx(dict.fromkeys(range(5, 30, 5), 352 * 25))


def test_only_replanting_waits_for_its_benefit(study):
    def benefit(plan):
        return windfirm.appraise(study, scheme=plan).catalogue.schemes[0].figures.benefit_per_year.value

    by_hand = -CHANCE_EXPECTED["with_scheme"]["cost"]
    by_hand += benefit({"S1": "prune"}) * sum(1.05**-year for year in range(1, 6))
    by_hand += benefit(MIXED) * sum(1.05**-year for year in range(6, 31))
    assert value_of(study, MIXED) == pytest.approx(by_hand, abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("value_per_trip", [0, 200, 2000])
def test_every_view_gives_one_value_and_one_verdict(tmp_path, value_per_trip):
    prices = f"[economics]\nvalue_per_trip = {value_per_trip}\nvalue_of_time = {value_per_trip / 4}"
    study = edited(tmp_path / "study", ("study.toml", "[economics]", prices))
    schemes = windfirm.optimize(study, budgets=[5e6], effort=0.05, max_schemes=4).budgets[0].schemes
    (best,) = (scheme for scheme in schemes if "recommended" in scheme.marks)
    assert bool(best.plan) == (value_per_trip > 0)

    appraisal = windfirm.appraise(study, scheme=schemes, payoff=True, sensitivity=True, annual_budget=1e9)
    values = pytest.approx([scheme.net_present_value for scheme in schemes], **SAME)
    assert [each.figures.net_present_value.value for each in appraisal.catalogue.schemes] == values
    assert [each.net_present_value for each in appraisal.programmes] == values
    assert [windfirm.evaluate(study, scheme=scheme).net_present_value for scheme in schemes] == values

    (point,) = (point for point in appraisal.payoff.points if point.recommended)
    curve = run_request(DirectRunner(), study, BudgetCurveRequest(points=2)).points[-1].recommended
    choice = appraisal.sensitivity.choice
    assert (
        appraisal.payoff.plan == curve.plan == best.plan == ({} if choice is None else schemes[choice].plan)
    )
    assert [point.net_present_value, curve.net_present_value] == pytest.approx(
        [best.net_present_value] * 2, **SAME
    )


def test_the_search_of_an_appraisal_goes_by_the_economics_that_were_asked_for(study):
    assert windfirm.appraise(study, budgets=[6e4], value_per_trip=0, value_of_time=0).plans == [{}]


@pytest.fixture(scope="module")
def varied(study):
    cases = windfirm.appraise(study, scheme=MIXED, sensitivity=True).sensitivity.cases
    return {(case.factor, case.multiplier): case for case in cases}


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        (("measure_wind_factor", 0), [("measures.csv", "1.08", "1.0")]),
        (("measure_wind_factor", 2), [("measures.csv", "1.08", "1.16")]),
        (("measure_prices", 1.5), [("measures.csv", ",25,", ",37.5,"), ("measures.csv", ",60,", ",90,")]),
        (("discount_rate", 0.5), [("study.toml", "rate = 0.05", "rate = 0.025")]),
        # No firm tree stands today, so its curve is that of the new trees alone.
        (("new_tree_fragility", 1.1), [("species.csv", ",90,0.3", f",{90 / 1.1},0.3")]),
        (
            ("prices", 1.25),
            [
                ("species.csv", ",80,120,", ",100,150,"),
                ("species.csv", ",130,100,", ",162.5,125,"),
                ("species.csv", ",260,90,", ",325,112.5,"),
            ],
        ),
    ],
)
def test_a_varied_assumption_is_worth_what_the_edited_study_says(varied, tmp_path, case, changes):
    expected = value_of(edited(tmp_path / "study", *changes), MIXED)
    assert varied[case].schemes[0].net_present_value == pytest.approx(expected, rel=1e-6)


def test_blocking_by_geometry_is_varied_and_changes_no_cost(study, varied):
    central = windfirm.evaluate(study, scheme=MIXED)
    fewer, more = (varied["blocking_share", multiplier].schemes[0] for multiplier in (0.5, 1.5))
    assert fewer.service_days_lost < central.service_days_lost < more.service_days_lost
    assert (more.cost, more.expected_loss) == pytest.approx((central.cost, central.expected_loss))
    assert varied["measure_wind_factor", 0].wind_factor == 1


def test_fewer_draws_measure_only_the_change_and_are_said():
    found = windfirm.appraise(CHANCE, scheme={"S4": "prune"}, sensitivity=True)
    assert found.sensitivity.draws.recovery < found.draws.recovery
    case = next(case for case in found.sensitivity.cases if case.factor == "new_tree_fragility")
    central = found.catalogue.schemes[0].figures.net_present_value.value
    assert case.schemes[0].net_present_value == pytest.approx(central, **SAME)


def test_the_programme_names_its_works_and_their_repeats(study, tmp_path):
    appraisal = windfirm.appraise(study, scheme=MIXED, annual_budget=1e9, out=tmp_path / "out")
    (year,) = appraisal.programmes[0].years
    assert {work.segment: (work.measure, work.species, round(work.cost)) for work in year.works} == {
        "S1": ("prune", "", 352 * 25),
        "S2": ("set_back", "firm", 459 * (60 + 260 + 100)),
        "S4": ("replant", "firm", 365 * (260 + 120)),
    }
    assert appraisal.programmes[0].repeat_costs == pytest.approx(dict.fromkeys(range(6, 31, 5), 352 * 25))
    assert len((tmp_path / "out/payments.csv").read_text().splitlines()) == 1 + 6
    assert "ZN5" in (tmp_path / "out/towns.csv").read_text()


def test_only_trees_that_are_replaced_have_a_removal_left_out(tmp_path):
    study = edited(tmp_path / "study", ("study.toml", "[model]", "[model]\ncharge_removal = false"))
    assert windfirm.appraise(study, scheme=MIXED).uncharged_removal == pytest.approx([459 * 100 + 365 * 120])
