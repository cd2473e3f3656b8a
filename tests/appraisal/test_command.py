"""`windfirm appraise`, from files to money, on a study worked by hand.

A storm closes its road for 50 × 0.24 = 12 hours and fells trees worth 1,000. Without the short road, 1,000
trips a day take 0.2 hours more: 100 hours, worth 1,000. Without the spur, 250 trips are lost, worth 10,000.
Each happens once in 10 years. Replanting a road costs 3,000, and 1 a year for 10 years at 10% is 6.144567.
"""

import csv

import pytest
from openpyxl import load_workbook

from tests.support.cases import RING, RING_EXPECTED, RING_SCHEME
from tests.support.cli import windfirm, windfirm_json

ANNUITY = 6.144567


def appraise(fork, *options, schemes=("both",)):
    paths = [part for name in schemes for part in ("--scheme", fork.parent / f"{name}.csv")]
    return windfirm_json("appraise", fork, *paths, *options)


def values(scheme):
    return {name: estimate["value"] for name, estimate in scheme["figures"].items()}


def test_the_study_worked_by_hand(fork):
    appraisal = appraise(fork)
    found = values(appraisal["catalogue"]["schemes"][0])
    by_hand = {
        "avoided_loss_per_year": 200,
        "avoided_delay_per_year": 100,
        "avoided_lost_trips_per_year": 1000,
        "net_present_value": 1300 * ANNUITY - 6000,
        "benefit_cost_ratio": 1300 * ANNUITY / 6000,
        "payback_years": 7,
        "loss_10_year": 0,
    }
    assert {name: found[name] for name in by_hand} == pytest.approx(by_hand, rel=1e-6)
    assert found["loss_50_year"] is None
    assert appraisal["assumed"] == ["trip_period_hours"]
    assert [appraisal[part] for part in ("fresh", "sensitivity", "programmes", "payoff")] == [None] * 4


def test_an_option_replaces_only_its_own_setting(fork):
    found = values(appraise(fork, "--value-per-trip", 0)["catalogue"]["schemes"][0])
    assert found["net_present_value"] == pytest.approx(300 * ANNUITY - 6000)


def test_in_format_1_the_economics_change_only_the_value_of_what_is_found(fork):
    def found():
        result = windfirm_json("optimize", fork, "--budget", 3000)
        for scheme in result["budgets"][0]["schemes"]:
            del scheme["net_present_value"]
        del result["budgets"][0]["value_upper_bound"]
        return result

    before = found()
    settings = fork / "study.toml"
    settings.write_text(settings.read_text().partition("[economics]")[0])
    assert found() == before


def test_with_nothing_to_plant_or_no_time_to_grow_nothing_pays(fork):
    assert appraise(fork, "--payoff", "--establishment-years", 10)["payoff"]["pays_up_to"] == 0
    species = fork / "species.csv"
    species.write_text(species.read_text().partition("firm")[0])
    (fork.parent / "none.csv").write_text("segment,species\n")
    appraisal = appraise(fork, "--payoff", "--sensitivity", "--annual-budget", 5, schemes=["none"])
    assert (appraisal["payoff"]["plan"], appraisal["sensitivity"]["choice"]) == ({}, None)
    assert appraisal["programmes"][0]["years"] == []


def test_the_programme_begins_with_the_spur_and_adds_up(fork):
    (programme,) = appraise(fork, "--annual-budget", 3500)["programmes"]
    works = [(year["year"], work["segment"]) for year in programme["years"] for work in year["works"]]
    assert works == [(1, "spur"), (2, "short")]
    assert [year["benefit_per_year"] for year in programme["years"]] == pytest.approx([1100, 200])
    assert programme["split_segments"] == []


def test_a_segment_dearer_than_a_year_is_split_and_said(fork):
    appraisal = appraise(fork, "--annual-budget", "2k")
    assert [year["cost"] for year in appraisal["programmes"][0]["years"]] == pytest.approx([2000] * 3)
    assert "replanted in parts over several years: short, spur" in appraisal["warnings"][-1]


def test_each_factor_moves_the_value_as_worked_by_hand(fork):
    found = appraise(fork, "--sensitivity", schemes=("both", "spur"))["sensitivity"]
    spur = {(case["factor"], case["multiplier"]): case["schemes"][1] for case in found["cases"]}
    by_hand = {
        ("repair_rate", 2): 600 * ANNUITY - 3000,
        ("blocking_share", 0.5): 600 * ANNUITY - 3000,
        ("blocking_share", 1): 1100 * ANNUITY - 3000,
        ("prices", 1.25): 1125 * ANNUITY - 3750,
        ("value_per_trip", 1.5): 1600 * ANNUITY - 3000,
        ("discount_rate", 0.5): 1100 * 7.721735 - 3000,
        ("fragility", 1.1): 1100 * 0.624644 / 0.5 * ANNUITY - 3000,  # Φ(ln 1.1 / 0.3) of the trees fall
        ("new_tree_fragility", 1.1): 1100 * ANNUITY - 3000,  # what never falls still does not
    }
    assert {case: spur[case]["net_present_value"] for case in by_hand} == pytest.approx(by_hand, rel=1e-5)
    assert (found["choice"], found["holds"]) == (1, True)


def test_a_choice_that_barely_pays_does_not_hold(fork):
    found = appraise(fork, "--sensitivity")["sensitivity"]
    slower = next(
        case for case in found["cases"] if (case["factor"], case["multiplier"]) == ("repair_rate", 2)
    )
    assert (found["choice"], found["holds"], slower["choice"]) == (0, False, None)
    assert slower["regret"] == pytest.approx(6000 - 750 * ANNUITY, rel=1e-5)


def test_money_stops_paying_once_the_next_road_returns_less_than_it_costs(fork, tmp_path):
    # The short road now loses more trees than the spur, but the spur's trips are what pays.
    (fork / "exposure.csv").write_text("storm,segment,level,share\nT1,short,12,1\nT2,spur,12,0.8\n")
    payoff = appraise(fork, "--payoff", "--out", tmp_path / "best", schemes=())["payoff"]
    curve = {point["budget"]: point["net_present_value"] for point in payoff["points"]}
    assert curve == pytest.approx({0: 0, 3000: 880 * ANNUITY - 3000, 6000: 1080 * ANNUITY - 6000}, rel=1e-5)
    assert (payoff["pays_up_to"], payoff["plan"]) == (3000, {"spur": "firm"})
    assert appraise(fork, schemes=["best/best_value"])["plans"] == [{"spur": "firm"}]
    assert appraise(fork, "--payoff", "--value-per-trip", 0, schemes=())["payoff"]["pays_up_to"] == 0


def test_the_payoff_honours_the_rules_and_a_scheme_that_breaks_them_is_named(fork):
    with (fork / "study.toml").open("a") as settings:
        settings.write('[rules]\nlocked = ["spur"]\n')
    appraisal = appraise(fork, "--payoff")
    assert [point["budget"] for point in appraisal["payoff"]["points"]] == [0, 3000]
    assert appraisal["payoff"]["pays_up_to"] == 0
    assert "both: The scheme replants 'spur', which is locked." in appraisal["warnings"]


def test_warming_that_only_thins_the_storms_thins_the_benefit_alike(fork):
    # The weak trees fall alike at every level, so only the basin's 10.3% fewer storms show.
    appraisal = appraise(fork, "--warming", 2)
    assert values(appraisal["catalogue"]["schemes"][0])["benefit_per_year"] == pytest.approx(1300 * 0.897)
    assert appraisal["warming_c"] == 2


def test_a_table_with_years_is_resampled_and_ranked_by_year(fork):
    (fork / "exposure.csv").write_text("storm,segment,level,share,year\nT1,short,12,1,3\nT2,spur,12,1,3\n")
    catalogue = appraise(fork)["catalogue"]
    assert (catalogue["by_year"], values(catalogue["baseline"])["loss_10_year"]) == (True, 2000)


def test_removing_the_standing_trees_is_either_charged_or_said_to_be_left_out(fork):
    appraisal = appraise(fork, schemes=("both", "spur"))
    said = " ".join(appraisal["warnings"])
    assert appraisal["uncharged_removal"] == [2000, 1000]
    assert "Costs leave out removing" in said
    assert ("both would not pay" in said, "spur would not pay" in said) == (True, False)  # 1,988 and 3,759
    settings = fork / "study.toml"
    settings.write_text(settings.read_text().replace("[model]", "[model]\ncharge_removal = true"))
    appraisal = appraise(fork, "--annual-budget", 4000)
    assert "Costs leave out removing" not in " ".join(appraisal["warnings"])
    assert [year["cost"] for year in appraisal["programmes"][0]["years"]] == [4000, 4000]


def test_the_figures_are_those_of_the_exact_ring():
    appraisal = windfirm_json("appraise", RING, "--scheme", RING_SCHEME, "--fresh")
    found, exact = values(appraisal["catalogue"]["baseline"]), RING_EXPECTED["as_planted"]
    for name in ("expected_loss", "cvar_robustness", "recovery_efficiency", "service_days_lost"):
        assert found[name] == pytest.approx(exact[name], rel=1e-5)
    said = " ".join(appraisal["warnings"])
    for caveat in (
        "assume 50 CNY",
        "not spread over known years",
        "too few for a 10- or",
        "no fresh catalogue",
    ):
        assert caveat in said


def test_people_get_tables_and_files_in_which_text_stays_text(fork, tmp_path):
    hostile = tmp_path / "=1+1.csv"
    hostile.write_text((tmp_path / "spur.csv").read_text())
    everything = ["--annual-budget", 2000, "--sensitivity", "--payoff", "--out", tmp_path / "out"]
    finished = windfirm("appraise", fork, "--scheme", hostile, "--budget", 3000, "--all-schemes", *everything)
    assert finished.code == 0, finished.err
    for words in ("Pays back in year", "cannot be told apart", "It holds in every case", "spur (67%)"):
        assert words in finished.out
    assert load_workbook(tmp_path / "out/appraisal.xlsx")["programme"]["A2"].data_type == "s"
    with (tmp_path / "out/programme.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["scheme"] == "'=1+1"


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ([], "no scheme to appraise"),
        (["--payoff", "--sensitivity"], "no scheme to appraise"),
        (["--payoff", "--discount-rate", 5], "--discount-rate"),
        (["--payoff", "--value-of-time", "nan"], "--value-of-time"),
        (["--budget", 3000, "--annual-budget", 0], "--annual-budget"),
        (["--budget", 3000, "--annual-budget", 1], "takes over 200 years"),
    ],
)
def test_bad_options_are_explained(fork, options, said):
    finished = windfirm("appraise", fork, *options)
    assert finished.code == 2
    assert said in finished.err
