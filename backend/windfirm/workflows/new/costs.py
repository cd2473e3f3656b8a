"""The money of a new study: its currency, three costs, and the other prices that follow from those."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem
from windfirm.io.places import COSTS, Place, place_of_country
from windfirm.io.study_files.assumptions import BUNDLED_SPECIES
from windfirm.io.study_files.species import bundled_species
from windfirm.schemas.new_study import LocalCosts, NewStudyOptions
from windfirm.study.demand import Town
from windfirm.study.money import CURRENCIES, currency_code, read_sum
from windfirm.study.settings import EconomicsSettings, Source
from windfirm.study.species import Species
from windfirm.workflows.new.draft import Draft

# The bundled prices are those of this place, so its costs are those of a typical tree of the table.
HOME = place_of_country("CN")
_ROADS_SAMPLED = 500
_WORDS = {
    "planting_cost": ("planting a tree", "种植一株树"),
    "removal_cost": ("removing a tree", "清除一株树"),
    "value_of_time": ("an hour of delay", "延误一小时"),
}


def place_of_roads(draft: Draft, towns: Sequence[Town]) -> Place:
    """The country of the towns that are nearest to most of the roads."""
    if not towns:
        return place_of_country("")
    roads = draft.roads[:: len(draft.roads) // _ROADS_SAMPLED + 1]
    seats = shapely.points(draft.plane.metres(np.array([(town.lon, town.lat) for town in towns])))
    nearest = shapely.STRtree(seats).nearest(shapely.points([road.points[0] for road in roads]))
    return place_of_country(Counter(towns[at].country for at in nearest).most_common(1)[0][0])


def settle_costs(draft: Draft, place: Place, own: Species | None, options: NewStudyOptions) -> LocalCosts:
    """`own` is the planner's species table, if there is one. It keeps its prices."""
    is_chosen = "currency" in options.model_fields_set or not options.local
    currency = currency_code(options.currency) if is_chosen else place.currency
    given = _given_costs(options, currency, has_own_prices=own is not None)
    basis = HOME if currency == HOME.currency and not options.local else place
    costs = _suggested_costs(basis, currency, given, own) | given
    if own is not None:
        rate = 1 if currency == HOME.currency else _mean_cost(own) / _mean_cost(bundled_species(2))
        costs |= {name: rate * HOME.costs[name] for name in ("planting_cost", "removal_cost")}
    settled = LocalCosts(
        place=place.name,
        local_place=place.local_name,
        local_currency=place.currency,
        currency=currency,
        has_own_prices=own is not None,
        **costs,
    )
    is_as_bundled = currency == HOME.currency and costs == HOME.costs
    if own is None:
        draft.sources.append(BUNDLED_SPECIES if is_as_bundled else _scaled_species(settled))
    guessed = [name for name in (COSTS if own is None else ["value_of_time"]) if name not in given]
    draft.sources += [] if is_as_bundled else [_assumed_costs(settled, guessed)]
    return settled


def with_local_prices(species: Species, costs: LocalCosts) -> Species:
    if costs.has_own_prices:
        return species
    return replace(
        species,
        price=scaled(species.price, costs, "planting_cost", digits=3),
        removal_fee=scaled(species.removal_fee, costs, "removal_cost", digits=3),
    )


def local_economics(costs: LocalCosts) -> EconomicsSettings:
    usual = EconomicsSettings()
    hours_a_trip = usual.value_per_trip / usual.value_of_time
    return EconomicsSettings(
        value_of_time=costs.value_of_time, value_per_trip=hours_a_trip * costs.value_of_time
    )


def scaled(prices: Floats, costs: LocalCosts, follows: str, digits: int) -> Floats:
    """Bundled prices, each keeping its ratio to one of the three costs. That cost itself is not rounded."""
    local, home = getattr(costs, follows), HOME.costs[follows]
    return np.array([local if each == home else _rounded(each * local / home, digits) for each in prices])


def _given_costs(options: NewStudyOptions, currency: str, has_own_prices: bool) -> dict[str, float]:
    given, problems = {}, []
    for name in COSTS:
        if (written := getattr(options, name)) is None:
            continue
        place, amount = f"the cost of {_WORDS[name][0]}", read_sum(str(written))
        if has_own_prices and name != "value_of_time":
            problems.append(
                Problem(place, "the species table has prices of its own", "Give one or the other")
            )
        elif amount is None or not 0 < amount <= 1e11:
            problems.append(
                Problem(place, f"'{written}' is not an amount above 0", "Write it as 250 or 1.5k")
            )
        elif fault := amount.currency_fault(currency):
            remedy = f"Write the sum in {currency}, or choose its currency for the study (--currency)"
            problems.append(Problem(place, fault[0], remedy))
        else:
            given[name] = float(amount)
    if problems:
        raise InputError(*problems)
    return given


def _suggested_costs(
    place: Place, currency: str, given: dict[str, float], own: Species | None
) -> dict[str, float]:
    """In a currency of unknown worth, the planner's own figures set the scale."""
    if currency == place.currency:
        return place.costs
    if currency in CURRENCIES:
        rate = CURRENCIES[currency].per_dollar / CURRENCIES[place.currency].per_dollar
    elif given:
        rate = sum(given.values()) / sum(place.costs[name] for name in given)
    elif own is not None:
        rate = _mean_cost(own) / (place.costs["planting_cost"] + place.costs["removal_cost"])
    else:
        remedy = "Give what planting a tree costs in it (--planting-cost), or use a code such as USD"
        raise InputError(Problem("currency", f"no costs are known in '{currency}'", remedy))
    return {name: _rounded(cost * rate, 2) for name, cost in place.costs.items()}


def _mean_cost(species: Species) -> float:
    return float((species.price + species.removal_fee).mean())


def _rounded(amount: float, digits: int) -> float:
    return float(f"{amount:.{digits}g}")


def _written(amount: float, costs: LocalCosts) -> str:
    return f"{amount:,.2f}".removesuffix(".00") + f" {costs.currency}"


def _scaled_species(costs: LocalCosts) -> Source:
    planting, removal = _written(costs.planting_cost, costs), _written(costs.removal_cost, costs)
    return BUNDLED_SPECIES.model_copy(
        update={
            "text": "The species are the bundled ones, with model-estimated curves. Their assumed prices are"
            f" scaled so that a typical tree costs {planting} to plant and {removal} to remove.",
            "local_text": "树种取自内置树种表，倒伏曲线由模型估计。各树种的假设价格已按比例调整，"
            f"使一株普通树木的种植费用为 {planting}，清除费用为 {removal}。",
        }
    )


def _assumed_costs(costs: LocalCosts, guessed: list[str]) -> Source:
    trip = _written(local_economics(costs).value_per_trip, costs)
    text = f"A trip not made costs {trip}, as four hours of delay do."
    local_text = f"一次出行受阻按延误四小时计，即 {trip}。"
    if guessed:
        sums = [(*_WORDS[name], _written(getattr(costs, name), costs)) for name in guessed]
        listed = "; ".join(f"{words}, {amount}" for words, _, amount in sums)
        local_listed = "；".join(f"{words} {amount}" for _, words, amount in sums)
        text = f"These costs are model-estimated, not quotations: {listed}. {text}"
        local_text = f"以下费用由模型估计，并非实际报价：{local_listed}。{local_text}"
    return Source(
        layer="economics",
        status="assumed",
        text=text,
        local_text=local_text,
        remedy="Put your own figures in species.csv, and under [economics] in study.toml.",
        local_remedy="在 species.csv 和 study.toml 的 [economics] 中填入本单位的数值。",
    )
