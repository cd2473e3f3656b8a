"""The report, as an HTML parser reads it."""

import re
from html.parser import HTMLParser
from string import Formatter
from typing import get_args

import pytest

from tests.support.api import import_study
from tests.support.cases import CHANCE, CHANCE_SCHEME, RING, RING_EXPECTED, RING_SCHEME
from tests.support.cli import windfirm, windfirm_json
from tests.support.hostile import MARKUP, ring_named
from tests.support.runs import result_of, start, working_client
from tests.support.studies import StudyCopy
from windfirm.reports.charts import line_chart
from windfirm.reports.phrases import Phrases, words
from windfirm.schemas.appraisal import Estimates, Factor
from windfirm.study.settings import EconomicsSettings, Layer

EVERY_PART = ("--annual-budget", "300k", "--sensitivity", "--payoff", "--try-warming", 2)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(re.sub(r"<style>.*?</style>", "", html, count=1, flags=re.DOTALL))
        self.text = " ".join(self.text.split())
        self.headings = [re.sub("&nbsp;.*", "", each) for each in re.findall("<h2>(.*)</h2>", html)]

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += f" {data}"


@pytest.fixture
def report(tmp_path):
    def write(*options, study=RING):
        windfirm_json("report", study, "--out", tmp_path / "report.html", *options)
        return Page((tmp_path / "report.html").read_text("utf-8"))

    return write


def test_it_gives_the_exact_figures_and_every_part(report):
    page = report("--scheme", RING_SCHEME, *EVERY_PART, "--storm", "T2")
    before, after = RING_EXPECTED["as_planted"], RING_EXPECTED["with_ring_scheme"]
    for label, name, write in (
        ("Tree loss in an average storm", "expected_loss", lambda value: f"¥{value / 1000:.3g}K"),
        ("Service left in the worst 20% of storms", "cvar_robustness", "{:.1%}".format),
        ("Service kept while repairs last", "recovery_efficiency", "{:.1%}".format),
    ):
        row = rf"{re.escape(label)} {write(before[name])} \S+ to \S+ {write(after[name])} "
        assert re.search(row, page.text), row
    assert re.search(rf"Total 2 [\d.]+ [\d,]+ {after['cost']:,.0f}", page.text)
    assert page.headings == [
        "Roads to do first",
        "Where to replant",
        "The trees today",
        "Figures",
        "Bad years",
        "Does it pay?",
        "Where more money stops paying",
        "If the assumptions are wrong",
        "A warmer climate",
        "Bill of quantities",
        "Yearly work programme",
        "Storm response timetable",
        *page.headings[12:-3],
        "What the figures rest on",
        "Notes from the run",
        "Data credits",
    ]
    assert "Crew 1" in page.headings


@pytest.mark.parametrize("language", ["en", "zh"])
def test_markup_stays_text_and_nothing_is_fetched(report, tmp_path, language):
    study, scheme = ring_named(tmp_path / "study", MARKUP)
    page = report("--scheme", scheme, *EVERY_PART, "--storm", MARKUP, "--language", language, study=study)
    assert page.text.count(MARKUP) > 20
    assert not {"img", "script", "iframe"} & {*page.tags}
    assert not [name for name, _ in page.attributes if name == "src" or name.startswith("on")]
    assert {value for name, value in page.attributes if name == "href"} == {"data:,", "#assumptions"}


def test_a_result_is_marked_with_the_assumptions_behind_it_and_no_others(report, tmp_path):
    study = StudyCopy(tmp_path / "study").drop_from_roads("speed_kmh")
    text = report("--scheme", RING_SCHEME, study=study.folder).text
    assert "rest on assumed data: speeds and capacities, economic values" in text
    assert "1 Speeds and capacities Assumed 8 of 8 segments give no speed_kmh" in text
    assert "Road service lost per storm 1 " in text
    assert "Gain after its cost 1,2 " in text
    assert "Tree loss in an average storm ¥" in text


def test_a_scheme_that_breaks_a_rule_is_told_so(report, tmp_path):
    study = StudyCopy(tmp_path / "study").replace(
        "study.toml", "[hazard]", '[rules]\nlocked = ["S4"]\n[hazard]'
    )
    (tmp_path / "mine.csv").write_text("segment,species\nS4,firm\n")
    assert (
        "The scheme breaks some of them" in report("--scheme", tmp_path / "mine.csv", study=study.folder).text
    )


@pytest.mark.parametrize(
    ("options", "words_in_it"),
    [
        ((), "Storm risk to the roads as planted"),
        (("--payoff", "--storm", "T1"), "No segment is closed"),
        (("--budget", 0, *EVERY_PART), "leaves every road as it is"),
        (("--budget", RING_EXPECTED["pareto"]["budget"], "--warming", 2), "for a climate 2 °C warmer"),
        (("--budget", RING_EXPECTED["pareto"]["budget"], "--language", "zh"), "备选方案"),
    ],
)
def test_other_reports(report, options, words_in_it):
    text = report(*options).text
    assert words_in_it in text
    assert not re.search(r"\b(nan|inf|None)\b", text)


def test_it_says_when_removing_the_old_trees_would_undo_the_gain(report, tmp_path):
    assert "to remove the standing trees" not in report("--scheme", RING_SCHEME).text
    study = StudyCopy(tmp_path / "study").replace("study.toml", "years = 6", "years = 40")
    study.replace("species.csv", ",80,120,", ",80,2000,")
    text = report("--scheme", RING_SCHEME, study=study.folder).text
    assert "counting ¥2.79M to remove the standing trees" in text  # 1,300 × 2,000 + 1,855 × 100
    assert "It pays" not in text


def test_a_study_that_no_storm_harms(report, tmp_path):
    study = StudyCopy(tmp_path / "study").put("exposure.csv", "storm,segment,level,share\nT1,S1,10,0\n")
    assert "It does not pay" in report("--scheme", RING_SCHEME, *EVERY_PART, study=study.folder).text


@pytest.fixture
def chance(tmp_path):
    return StudyCopy(tmp_path / "chance", CHANCE).replace("study.toml", "draws = 2000", "draws = 50")


def test_works_chance_and_towns_are_reported(report, chance):
    chance.replace("study.toml", "[hazard]", '[rules]\nallowed = {S1 = ["prune", "set_back:firm"]}\n[hazard]')
    options = ("--scheme", CHANCE_SCHEME, *EVERY_PART, "--storm", "T4")
    text, evaluation = (
        report(*options, study=chance.folder).text,
        windfirm_json("evaluate", chance.folder, *options[:2]),
    )
    for said in (
        "Whole cost ¥363K at once: ¥340K",
        "¥8.8K after 5, 10, 15, 20, 25 years",
        "S1 Middling tree Prune 35.2 352 31,246",
        "S1 may take only: Prune, Replant farther back: Firm tree.",
        f"Gain after its cost 1 {Phrases('en', 'CNY').money(evaluation['net_present_value'])} ± ¥",
        "no open road to a hospital",
        "gains least",
        "× 1.00",
        "this is draw 1 of many",
    ):
        assert said in text
    assert "受益最少的是" in report(*options, "--language", "zh", study=chance.folder).text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("settings", "budget", "verdict"),
    [
        ("", 15e4, "Spend less: ¥101K of the budget of ¥150K"),
        ("", 33e3, "Spend ¥32.4K of the budget of ¥33K"),
        ("value_per_trip = 0\nvalue_of_time = 0\n", 4e4, "Spend nothing"),
        ('value_per_trip = 0\n[rules]\ndecided = {S8 = "prune"}\n', 6e4, "as the rules require"),
    ],
)
def test_the_report_and_the_terminal_give_the_searchs_verdict(report, chance, settings, budget, verdict):
    chance.replace("study.toml", "discount_rate = 0.05\n", settings)
    printed = windfirm("optimize", chance.folder, "--budget", budget).out
    text = report("--budget", budget, "--sensitivity", study=chance.folder).text
    assert verdict in printed
    assert verdict in text
    assert "not the recommended one" not in text
    assert not re.search(r"\b(nan|inf|None)\b", text)


def test_parts_about_a_scheme_need_one(tmp_path):
    finished = windfirm("report", RING, "--out", tmp_path / "a.html", "--sensitivity")
    assert finished.code == 2
    assert "give --scheme or --budget" in finished.err


def test_the_service_gives_the_same_report_and_refuses_runs_that_do_not_belong(tmp_path, sqlite_url):
    options = ("--scheme", RING_SCHEME, "--try-warming", 2, "--storm", "T2", "--language", "zh")
    windfirm_json("report", RING, "--out", tmp_path / "report.html", *options)
    plan = windfirm_json("evaluate", RING, "--scheme", RING_SCHEME)["plan"]
    schemes = [{"name": RING_SCHEME.stem, "plan": plan}]
    with working_client(sqlite_url) as client:
        study = import_study(client)

        def run(study=study, **request):
            result_of(client, path := start(client, study, **request))
            return path.rpartition("/")[2]

        main, warm = (run(kind="appraise", schemes=schemes, warming_c=degrees) for degrees in (None, 2))
        storm = run(kind="respond", storm="T2", plan=plan)
        answer = client.get(f"/runs/{main}/report?language=zh&climate_run={warm}&response_run={storm}")
        assert answer.content == (tmp_path / "report.html").read_bytes()
        assert "Invented-ring-3-report.html" in answer.headers["content-disposition"]
        assert "Crew 1" in Page(client.get(f"/runs/{storm}/report").text).headings

        foreign = run(import_study(client), kind="respond", storm="T2")
        for address, status in (
            (f"{main}/report?response_run={foreign}", 422),
            (f"{warm}/report?response_run={storm}", 422),
            (f"{main}/report?climate_run={run(kind='appraise')}", 422),
            (f"{main}/report?scheme=1", 422),
            (f"{main}/report?climate_run={storm}", 409),
            (f"{run(kind='evaluate')}/report", 409),
        ):
            assert client.get(f"/runs/{address}").status_code == status, address


def test_both_languages_have_every_phrase_with_the_same_blanks():
    needed = {*Estimates.model_fields, *(f"default_{key}" for key in EconomicsSettings.model_fields)}
    needed |= {f"factor_{each}" for each in get_args(Factor)} | {f"layer_{each}" for each in get_args(Layer)}
    assert needed <= words().keys()
    for key, pair in words().items():
        english, chinese = ({blank for _, blank, _, _ in Formatter().parse(text) if blank} for text in pair)
        assert english == chinese, key


@pytest.mark.parametrize(
    ("language", "currency", "amount", "written"),
    [
        ("en", "CNY", 25e6, "¥25M"),
        ("en", "CNY", 999_700, "¥1M"),
        ("en", "USD", -1234.5, "−$1.23K"),
        ("en", "MGA", 1125, "MGA\xa01.13K"),
        ("en", "shells", 12, "12 shells"),
        ("en", "CNY", 0, "¥0"),
        ("zh", "CNY", 25e6, "¥2500万"),
        ("zh", "CNY", 1.2e8, "¥1.2亿"),
    ],
)
def test_money(language, currency, amount, written):
    assert Phrases(language, currency).money(amount) == written


def test_a_logarithmic_axis_spans_its_values_and_no_more():
    chart = line_chart([([1, 60], [0, 7])], "{:g}".format, "{:g}".format, log_x=True)
    assert [label for _, label in chart.x_ticks] == ["1", "2", "5", "10", "20", "50", "100"]


@pytest.mark.parametrize("language", ["en", "zh"])
def test_it_has_no_jargon_and_its_notes_are_in_its_language(report, chance, language):
    text = report("--scheme", CHANCE_SCHEME, "--language", language, study=chance.folder).text
    assert not re.search(r"CVaR|--[a-z]|[a-z]_[a-z]|\.toml|\.csv|\[[a-z]+\]", text)
    assert ("years of storms are too few" in text) == (language == "en")
    assert ("年的风暴不足以估计" in text) == (language == "zh")
