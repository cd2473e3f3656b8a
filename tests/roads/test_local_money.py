"""A new study in its own money, and sums that are in another."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.cases import RING
from tests.support.cli import windfirm, windfirm_json
from tests.support.road_files import ATACAMA, faults_of, make, road, save_geojson, save_table
from windfirm.io.places import bundled_places
from windfirm.io.study_files.species import bundled_species
from windfirm.io.study_folder import read_study
from windfirm.study.money import CURRENCIES, currency_code, read_sum
from windfirm.study.settings import EconomicsSettings
from windfirm.workflows.new.costs import HOME

CAGUAS, TAIPEI = (-66.04, 18.23), (121.54, 25.04)


@pytest.fixture
def roads_at(tmp_path):
    """With an exposure table, so that no storms are fitted."""

    def save(origin):
        lines = [road((0, 0), (x, y), origin=origin, id=f"R{x}") for x, y in ((3, 0), (0, 3), (-3, 0))]
        winds = save_table(tmp_path / "winds.csv", [{"storm": "a", "segment": "R3", "level": 15, "share": 1}])
        return save_geojson(tmp_path / "roads.geojson", lines), {"exposure": winds}

    return save


@pytest.mark.parametrize(
    ("currency", "own", "other"),
    [
        ("CNY", ["5M", "¥5M", "RMB 5m", "500万元", "5 million yuan"], ["$5M", "5M USD", "€5M", "500万美元"]),
        (
            "USD",
            ["$5M", "US$5,000,000", "5 million dollars", "5 millones"],
            ["¥5M", "500万元", "NT$5M", "5M CLP"],
        ),
        ("TWD", ["NT$5M", "$5M", "500萬元", "新臺幣５００萬"], ["US$5M", "500萬美元", "₱5M"]),
        ("MXN", ["5000000 MXN", "5M MXN", "$5M"], ["5M USD"]),
        ("INR", ["₹50,00,000", "Rs 5M"], ["$5M"]),
        ("CLP", ["5M CLP", "$5M"], ["€5M", "US$5M"]),
    ],
)
def test_a_sum_is_in_the_currencies_that_its_sign_stands_for(currency, own, other):
    assert {read_sum(text) for text in own + other} == {5e6}
    assert [text for text in own + other if read_sum(text).currency_fault(currency)] == other


@pytest.mark.parametrize("text", ["", "much", "-5", "$-5", "2,5M", "25.000.000", "5 bananas", "nan", "1e999"])
def test_what_is_no_sum(text):
    assert read_sum(text) is None


@given(st.integers(0, 10**12), st.sampled_from(sorted(CURRENCIES)))
def test_a_sum_with_its_code_fits_that_currency_alone(amount, code):
    found = read_sum(f"{amount:,} {code}")
    assert found == amount
    assert [each for each in CURRENCIES if not found.currency_fault(each)] == [code]


def test_a_currency_goes_by_its_code():
    assert [currency_code(text) for text in ("usd", "RMB", "NT$", "credits")] == [
        "USD",
        "CNY",
        "TWD",
        "credits",
    ]


@pytest.mark.parametrize(
    "words",
    [
        ["optimize", RING, "--budget", "100", "--budget", "$5M"],
        ["optimize", "--budget", "5M USD", RING],
        ["appraise", RING, "--payoff", "--value-of-time", "$15"],
        ["appraise", RING, "--budget", "100", "--annual-budget", "€5"],
        ["report", RING, "--out", "report.html", "--budget", "$5M"],
    ],
)
def test_commands_refuse_a_sum_in_another_currency(words):
    finished = windfirm(*words)
    assert finished.code == 2
    assert "is not in CNY, the study's currency" in finished.err


def test_the_place_suggests_the_money_and_the_tree(roads_at):
    for origin, currency, species in ((CAGUAS, "USD", "flame_tree"), (TAIPEI, "TWD", "chinese_banyan")):
        study = make(*roads_at(origin), local=True).study
        assert (study.settings.currency, study.species.ids[study.trees.sum(axis=0).argmax()]) == (
            currency,
            species,
        )
        assert any("model-estimated, not quotations" in source.text for source in study.settings.sources)
    assert make(*roads_at(ATACAMA), local=True).check.costs.currency == "USD"


def test_the_default_stays_the_examples_yuan(roads_at):
    made, bundled = make(*roads_at(CAGUAS)), bundled_species(2)
    assert (made.study.settings.currency, made.check.costs.local_currency) == ("CNY", "USD")
    assert made.study.species.price.tolist() == bundled.price.tolist()
    assert made.study.settings.economics == EconomicsSettings()
    assert [np.median(bundled.price), np.median(bundled.removal_fee), 50] == list(HOME.costs.values())


def test_the_other_prices_follow_the_three_costs(roads_at, tmp_path):
    roads, given = roads_at(CAGUAS)
    files = "--roads", roads, "--exposure", given["exposure"]
    costs = "--planting-cost", "$500", "--removal-cost", "1.35k", "--value-of-time", "20"
    windfirm_json("new", tmp_path / "study", *files, "--currency", "usd", *costs, "--main-species", "Coconut")
    study, bundled = read_study(tmp_path / "study"), bundled_species(2)
    assert study.settings.currency == "USD"
    assert study.species.price == pytest.approx(2 * bundled.price)
    assert study.species.removal_fee == pytest.approx(3 * bundled.removal_fee)
    assert {each.id: each.cost_per_tree for each in study.measures} == {"prune": 450, "set_back": 400}
    assert (study.settings.economics.value_of_time, study.settings.economics.value_per_trip) == (20, 80)
    assert study.trees[:, study.species.ids.index("coconut")].sum() == study.trees.sum()


def test_another_currency_is_never_the_yuan_relabelled(roads_at):
    assert make(*roads_at(TAIPEI), currency="USD").check.costs.planting_cost == 190  # NT$6,000
    costs = make(*roads_at(CAGUAS), currency="credits", planting_cost=3).check.costs
    assert (costs.removal_cost, costs.value_of_time) == (7, 0.15)
    assert "no costs are known in 'credits'" in faults_of(*roads_at(CAGUAS), currency="credits")
    assert "'$300' is not in CNY" in faults_of(*roads_at(CAGUAS), planting_cost="$300")
    assert "not an amount above 0" in faults_of(*roads_at(CAGUAS), removal_cost=0)


@pytest.mark.parametrize(("header", "cell"), [("price", "$90"), ("price (USD)", "90")])
def test_a_tables_prices_must_be_in_the_studys_currency(roads_at, tmp_path, header, cell):
    roads, given = roads_at(CAGUAS)
    row = {"id": "oak", header: cell, "removal_fee": 50, "median_ms": 40, "dispersion": 0.3}
    given["species"] = save_table(tmp_path / "species.csv", [row])
    assert "is not in CNY" in faults_of(roads, given)
    assert make(roads, given, local=True).study.species.price.tolist() == [90]
    assert "prices of its own" in faults_of(roads, given, local=True, planting_cost=5)


def test_every_place_has_a_known_currency():
    assert {place.currency for place in bundled_places().values()} <= CURRENCIES.keys()
