"""`windfirm appraise`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import windfirm
from windfirm.cli.figures import MONEY, SERVICE_FIGURES, error_cell, print_towns, say_draws
from windfirm.cli.options import (
    AsJson,
    Seed,
    StudyPath,
    Warming,
    money,
)
from windfirm.cli.terminal import (
    print_json,
    print_table,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.appraisal import (
        Appraisal,
        AppraisedScheme,
        Assessment,
        Estimate,
        Payoff,
        Programme,
        Sensitivity,
    )

_FIGURES = {
    "avoided_loss_per_year": ("Avoided tree loss a year", MONEY),
    "avoided_delay_per_year": ("Avoided delay a year", MONEY),
    "avoided_lost_trips_per_year": ("Avoided lost trips a year", MONEY),
    "benefit_per_year": ("Benefit a year", MONEY),
    "early_benefit_per_year": ("Benefit a year while trees are young", MONEY),
    "net_present_value": ("Net present value", MONEY),
    "benefit_cost_ratio": ("Benefit-cost ratio", "{:.2f}"),
    "payback_years": ("Pays back in year", "{:.0f}"),
    "expected_loss_per_year": ("Tree loss a year", MONEY),
    "expected_loss": ("Tree loss a storm", MONEY),
    "loss_10_year": ("10-year tree loss", MONEY),
    "loss_50_year": ("50-year tree loss", MONEY),
    "loss_100_year": ("100-year tree loss", MONEY),
    **SERVICE_FIGURES,
}
_GAINS = 8  # the first figures, which the roads as planted do not have


def appraise(
    study_path: StudyPath,
    scheme_paths: Annotated[
        list[Path] | None, typer.Option("--scheme", metavar="FILE", help="A scheme. May be repeated.")
    ] = None,
    budgets: Annotated[
        list[float] | None,
        typer.Option(
            "--budget",
            parser=money,
            metavar="AMOUNT",
            help="Search, and take the recommended scheme. May be repeated.",
        ),
    ] = None,
    all_schemes: Annotated[
        bool, typer.Option("--all-schemes", help="Take every scheme that the search reports.")
    ] = False,
    annual_budget: Annotated[
        float | None,
        typer.Option(parser=money, metavar="AMOUNT", help="Split each scheme into yearly work programmes."),
    ] = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Evaluate again on storms that the search never saw.")
    ] = False,
    sensitivity: Annotated[
        bool, typer.Option("--sensitivity", help="Vary the assumptions, and say whether the choice holds.")
    ] = False,
    payoff: Annotated[
        bool, typer.Option("--payoff", help="Find the budget beyond which more money no longer pays.")
    ] = False,
    horizon_years: Annotated[int | None, typer.Option(help="Years over which benefits count.")] = None,
    discount_rate: Annotated[float | None, typer.Option(help="A year: 0.05 is 5%.")] = None,
    establishment_years: Annotated[int | None, typer.Option(help="Years before benefits begin.")] = None,
    value_of_time: Annotated[
        float | None, typer.Option(parser=money, metavar="AMOUNT", help="The cost of an hour's delay.")
    ] = None,
    value_per_trip: Annotated[
        float | None, typer.Option(parser=money, metavar="AMOUNT", help="The cost of a trip not made.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A new folder for the tables, as Excel and CSV.")
    ] = None,
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Say whether schemes pay, how sure that is, and in what order to carry them out."""
    with progress_shown():
        appraisal = windfirm.appraise(
            study_path,
            scheme=scheme_paths,
            budgets=budgets or (),
            all_schemes=all_schemes,
            annual_budget=annual_budget,
            fresh=fresh,
            sensitivity=sensitivity,
            payoff=payoff,
            horizon_years=horizon_years,
            discount_rate=discount_rate,
            establishment_years=establishment_years,
            value_of_time=value_of_time,
            value_per_trip=value_per_trip,
            out=out,
            warming=warming,
            seed=seed,
        )
    warn(appraisal.warnings)
    if as_json:
        print_json(appraisal)
    else:
        _print_appraisal(appraisal)


def _print_appraisal(appraisal: Appraisal) -> None:
    names = [scheme.name for scheme in appraisal.catalogue.schemes]
    _print_basis(appraisal)
    for index, name in enumerate(names):
        _print_scheme(appraisal, index)
        if appraisal.programmes:
            _print_programme(name, appraisal.programmes[index])
    if names:
        _print_ties(appraisal.catalogue, "")
    if names and appraisal.fresh:
        _print_ties(appraisal.fresh, " on the fresh catalogue")
    if appraisal.sensitivity:
        _print_sensitivity(names, appraisal.sensitivity)
    if appraisal.payoff:
        _print_payoff(appraisal.payoff, appraisal.currency)


def _print_basis(appraisal: Appraisal) -> None:
    economics, catalogue = appraisal.economics, appraisal.catalogue

    def setting(key: str) -> str:
        return f"{getattr(economics, key):g}" + (" (assumed)" if key in appraisal.assumed else "")

    climate = f", in a climate {appraisal.warming_c:g} °C warmer" if appraisal.warming_c else ""
    say(f"{catalogue.storms:,} storms in {catalogue.years:g} years{climate}.")
    say(f"Money is in {appraisal.currency}.")
    say(
        f"Benefits count to year {economics.horizon_years}, discounted at {economics.discount_rate:.1%}."
        f" Those of new trees begin in year {economics.establishment_years + 1}."
    )
    say(
        f"An hour of delay costs {setting('value_of_time')} and a lost trip {setting('value_per_trip')}."
        f" Trips are per {economics.trip_period_hours:g} hours."
    )
    say_draws(appraisal.draws)
    say("Delay is counted only while every trip can be made. Ranges are 95% intervals.\n")


def _print_scheme(appraisal: Appraisal, index: int) -> None:
    from windfirm.reports.phrases import Phrases
    from windfirm.reports.verdicts import whether_it_pays

    catalogues = [each for each in (appraisal.catalogue, appraisal.fresh) if each]
    scheme = appraisal.catalogue.schemes[index]
    header = ["", "As planted", "With the scheme", "Range", "On fresh storms", "Range"][
        : 2 + 2 * len(catalogues)
    ]
    rows = []
    for row, (figure, (label, form)) in enumerate(_FIGURES.items()):
        before = "" if row < _GAINS else _cells(appraisal.catalogue.baseline, figure, form)[0]
        after = [cell for each in catalogues for cell in _cells(each.schemes[index], figure, form)]
        if figure != "early_benefit_per_year" or scheme.figures.early_benefit_per_year.value:
            rows.append(
                [label, before, *after, *[error_cell(scheme.standard_errors, figure)] * bool(appraisal.draws)]
            )
    if not appraisal.plans[index]:
        say(f"{scheme.name} leaves every road as it is.")
    else:
        at_once = f", of which {scheme.cost_at_once:,.0f} is due at once" * bool(scheme.later_costs)
        verdict = whether_it_pays(Phrases("en", appraisal.currency), appraisal, index)
        say(f"{scheme.name} costs {scheme.cost:,.0f}{at_once}. {verdict}")
    print_table("", [*header, *["Standard\nerror"] * bool(appraisal.draws)], rows)
    if appraisal.plans[index]:
        print_towns(appraisal.catalogue.baseline.zones, scheme.zones, appraisal.currency)


def _cells(scheme: AppraisedScheme, figure: str, form: str) -> tuple[str, str]:
    estimate: Estimate = getattr(scheme.figures, figure)
    missing = "never" if figure == "payback_years" else "-"
    value, low, high = (
        missing if number is None else form.format(number)
        for number in (estimate.value, estimate.low, estimate.high)
    )
    return value, "" if estimate.low is None else f"{low} to {high}"


def _print_programme(name: str, programme: Programme) -> None:
    rows = [
        [
            str(year.year),
            f"{year.cost:,.0f}",
            *[f"{year.repeat_cost:,.0f}"] * bool(programme.repeat_costs),
            f"{year.benefit_per_year:,.0f}",
            ", ".join(
                work.segment + (f" ({work.share:.0%})" if work.share < 1 else "") for work in year.works
            ),
        ]
        for year in programme.years
    ]
    title = f"{name}, at {programme.annual_budget:,.0f} a year"
    costs = ["New works", "Repeats"] if programme.repeat_costs else ["Cost"]
    print_table(title, ["Year", *costs, "Benefit a year", "Segments, the best return first"], rows)
    if repeats := programme.repeat_costs:
        say(f"Repeats come to {sum(repeats.values()):,.0f} in all, and end in year {max(repeats)}.")
    say(f"Phased like this, its net present value is {programme.net_present_value:,.0f}.\n")


def _print_ties(assessment: Assessment, where: str) -> None:
    names = [scheme.name for scheme in assessment.schemes]
    ties = [each for each in assessment.comparisons if not each.told_apart]
    for tie in ties:
        first = "The roads as planted" if tie.first is None else names[tie.first]
        say(f"{first} and {names[tie.second]} cannot be told apart{where}.")
    if not ties:
        say(f"Each scheme can be told apart from the roads as planted and from any other{where}.")
    say()


def _print_sensitivity(names: list[str], sensitivity: Sensitivity) -> None:
    def option(choice: int | None) -> str:
        return "Do nothing" if choice is None else names[choice]

    rows = [
        [
            case.factor.replace("_", " ").capitalize()
            + (f" × {case.multiplier:.3g}" if case.wind_factor is None else f" {case.wind_factor:.2f}"),
            *(f"{scheme.net_present_value:,.0f}" for scheme in case.schemes),
            option(case.choice),
        ]
        for case in sensitivity.cases
    ]
    print_table("Net present value if an assumption is wrong", ["", *names, "Best"], rows)
    if sensitivity.draws:
        say(f"Changes to damage and repair rest on fewer draws: {sensitivity.draws.recovery:,g} a storm.")
    say(f"The choice by net present value: {option(sensitivity.choice)}.")
    regrets = [case.regret for case in sensitivity.cases if case.regret > 0]
    if regrets:
        say(f"It fails in {len(regrets)} of {len(rows)} cases, forgoing at most {max(regrets):,.0f}.\n")
    else:
        say("It holds in every case.\n")


def _print_payoff(payoff: Payoff, currency: str) -> None:
    from windfirm.reports.phrases import Phrases
    from windfirm.reports.verdicts import where_money_stops_paying

    rows = [
        [
            *map(MONEY.format, (each.budget, each.benefit_per_year, each.net_present_value)),
            "recommended" * each.recommended,
        ]
        for each in payoff.points
    ]
    print_table(
        "Schemes chosen for their return", ["Budget", "Benefit a year", "Net present value", ""], rows
    )
    say(where_money_stops_paying(Phrases("en", currency), payoff))
