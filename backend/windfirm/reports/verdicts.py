"""The verdict in words, so that the terminal and the report say the same."""

from windfirm.appraisal.towns import town_gains
from windfirm.reports.phrases import Phrases
from windfirm.schemas.appraisal import Appraisal, Estimates, Payoff
from windfirm.schemas.evaluation import ZoneAccess
from windfirm.schemas.explanation import RememberedStorm
from windfirm.schemas.optimization import BudgetResult, Scheme

_MOST_OF_A_BUDGET = 0.9
_LEAST_TIME_SAVED = 0.005


def recommended_of(found: BudgetResult) -> Scheme:
    return next(scheme for scheme in found.schemes if "recommended" in scheme.marks)


def what_to_spend(phrases: Phrases, found: BudgetResult) -> str:
    """For a study that recommends by value."""
    best = recommended_of(found)
    if not best.plan:
        key = "spend_nothing"
    elif (best.net_present_value or 0) < 0:
        key = "spend_required"
    else:
        key = "spend_less" if best.cost < _MOST_OF_A_BUDGET * found.budget else "spend_budget"
    amounts = {"cost": best.cost, "budget": found.budget, "value": best.net_present_value}
    return phrases(key, **{name: phrases.money(amount) for name, amount in amounts.items()})


def whether_it_pays(phrases: Phrases, appraisal: Appraisal, index: int) -> str:
    """With every cost counted, whether or not the study charges it."""
    scheme, years = appraisal.catalogue.schemes[index], appraisal.economics.horizon_years
    removal = appraisal.uncharged_removal[index] if appraisal.uncharged_removal else 0
    pays = scheme.pays_in_full or scheme.pays
    if (
        scheme.pays_in_full is None
        and pays == "yes"
        and (scheme.figures.net_present_value.low or 0) <= removal
    ):
        pays = "no" if (scheme.figures.net_present_value.high or 0) <= removal else "unclear"
    if pays == scheme.pays:
        return phrases(f"pays_{pays}", years=years)
    return phrases(f"with_removal_{pays}", years=years, amount=phrases.money(removal))


def in_a_storm(phrases: Phrases, storm: RememberedStorm) -> str:
    name = storm.name.title() or storm.id
    before, after = (
        phrases.number(count) for count in (storm.towns_cut_off_before, storm.towns_cut_off_after)
    )
    return phrases(
        "storm_changes_nothing" if before == after else "storm_changes",
        storm=phrases("storm_of_year", name=name, year=storm.year) if storm.year else name,
        before=before,
        after=after,
    )


def time_saved(phrases: Phrases, before: Estimates, after: Estimates) -> str:
    """Empty where people gain next to nothing."""
    was, becomes = before.person_hours_cut_off.value, after.person_hours_cut_off.value
    share = 1 - (becomes or 0) / was if was else 0
    return phrases("less_time", share=phrases.number(100 * share)) if share >= _LEAST_TIME_SAVED else ""


def where_money_stops_paying(phrases: Phrases, payoff: Payoff) -> str:
    limit = payoff.pays_up_to
    if not limit:
        return phrases("pays_never")
    value = next(point.net_present_value for point in payoff.points if point.budget == limit)
    if value <= payoff.uncharged_removal:
        amount = phrases.money(payoff.uncharged_removal)
        return phrases("pays_only_without_removal", budget=phrases.money(limit), amount=amount)
    key = "pays_clearly_up_to" if any(point.recommended for point in payoff.points) else "pays_up_to"
    return phrases("pays_always" if limit >= payoff.points[-1].budget else key, budget=phrases.money(limit))


def who_gains_least(
    phrases: Phrases, before: list[ZoneAccess], after: list[ZoneAccess], names: dict[str, str] | None = None
) -> str:
    """Empty where there are no two towns to compare."""
    gains = town_gains(before, after)
    if len(gains) < 2:
        return ""
    if not any(town.share_saved for town in gains):
        return phrases("no_town_gains")
    town = gains[0]
    was, becomes = (phrases.days(hours / 24) for hours in (town.hours_as_planted, town.hours_with_scheme))
    return phrases("gains_least", town=(names or {}).get(town.zone, town.name), before=was, after=becomes)
