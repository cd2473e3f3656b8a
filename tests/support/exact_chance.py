"""Random small studies in format 2, and their exact figures: every count of trees, order and scheme is tried.

It shares no code with the product.
"""

import math
from functools import cache
from itertools import combinations, permutations, product

import numpy as np
import tomli_w
from scipy.stats import norm, poisson

from tests.support.exact import SmallStudy

LINKS = (("S1", "S2"), ("S3",), ("S4", "S5"), ("S6",))  # nodes 1 and 4 have no trips
PEOPLE = {0: 9000, 2: 30000, 3: 4000}
HOSPITAL = 0
MIDDLE_MS = dict(zip(range(10, 18), (26.5, 30.6, 34.85, 39.25, 43.85, 48.6, 53.55, 58.7), strict=True))
# Price, removal fee, median wind and height.
SPECIES = {"weak": (80, 120, 72, 16), "middling": (130, 100, 80, 13), "firm": (260, 90, 95, 11)}
PRUNING_COST, SET_BACK_COST, DISPERSION = 30, 60, 0.3
DISCOUNT = 1.04 ** -np.arange(21.0)
YEARS, YOUNG_YEARS, VALUE_OF_TIME, VALUE_PER_TRIP = 3, 4, 150, 600


class ChanceStudy(SmallStudy):
    """The ring with a chord, with measures, towns and a hospital. One crew repairs."""

    def __init__(self, seed, rules=None, **model):
        usual = {
            "blocking_share": "geometry",
            "charge_removal": True,
            "recovery_objective": "service_days_lost",
        }
        super().__init__(seed, rules, **usual | {"candidates": ["firm"]} | model)
        random = np.random.default_rng([seed, 2])
        for road in self.roads.values():
            road |= {"setback_m": int(random.integers(1, 6)), "width_m": int(random.integers(5, 10))}
            road["trees"] = 6 * road["length_km"]
        self._rates = cache(self._rates_by_order)
        self._figures = cache(self._plan_figures)

    def write(self, folder):
        super().write(folder)
        economics = {
            "horizon_years": len(DISCOUNT) - 1,
            "discount_rate": 0.04,
            "establishment_years": YOUNG_YEARS,
        }
        economics |= {"value_of_time": VALUE_OF_TIME, "value_per_trip": VALUE_PER_TRIP}
        tables = {
            "model": self.model,
            "hazard": {"years": YEARS},
            "rules": self.rules,
            "economics": economics,
        }
        files = {
            "study.toml": [tomli_w.dumps({"format": 2, **tables})],
            "species.csv": [
                "id,price,removal_fee,median_ms,height_m,dispersion",
                *(",".join(map(str, [name, *row, DISPERSION])) for name, row in SPECIES.items()),
            ],
            "measures.csv": [
                "id,replants,cost_per_tree,every_years,wind_factor,height_factor,added_setback_m",
                f"prune,no,{PRUNING_COST},6,1.1,0.8,",
                f"set_back,yes,{SET_BACK_COST},,,,2.5",
            ],
            "zones.csv": ["id,lon,lat,population,node", *(f"Z{n},110,19,{PEOPLE[n]},{n}" for n in PEOPLE)],
            "facilities.csv": ["lon,lat,node", f"110,19,{HOSPITAL}"],
            "demand.csv": [
                "origin,destination,trips",
                *(f"Z{a},Z{b},{n}" for (a, b), n in self.trips.items()),
            ],
        }
        for name, lines in files.items():
            (folder / name).write_text("\n".join(lines) + "\n")
        return folder

    def trees(self, segment):
        return self.roads[segment]["trees"]

    def cost(self, plan):
        def per_tree(segment, work):
            if work == "prune":
                return PRUNING_COST * DISCOUNT[:-1:6].sum()
            removal = SPECIES[self.roads[segment]["species"]][1]
            return SPECIES[work.rpartition(":")[2]][0] + removal + SET_BACK_COST * (":" in work)

        return sum(self.trees(segment) * per_tree(segment, work) for segment, work in plan.items())

    def plans(self, budget):
        for choice in product([None, "prune", "firm", "set_back:firm"], repeat=len(self.roads)):
            plan = {segment: work for segment, work in zip(self.roads, choice, strict=True) if work}
            if self.cost(plan) <= budget and not plan.keys() & self.rules.get("locked", []):
                yield plan

    def figures(self, plan):
        def yearly_saving(own):
            return self._figures(())["yearly_cost"] - self._figures(tuple(sorted(own.items())))["yearly_cost"]

        pruning = {segment: work for segment, work in plan.items() if work == "prune"}
        benefit = yearly_saving(pruning) * DISCOUNT[1 : YOUNG_YEARS + 1].sum()
        benefit += yearly_saving(plan) * DISCOUNT[YOUNG_YEARS + 1 :].sum()
        cost = self.cost(plan)
        return self._figures(tuple(sorted(plan.items()))) | {
            "cost": cost,
            "net_present_value": benefit - cost,
        }

    def _plan_figures(self, works):
        losses, chances, totals = [], {}, np.zeros(4)
        for storm in self.exposure:
            loss, means = self._damage(dict(works), storm)
            losses.append(loss)
            for size in range(len(LINKS) + 1):
                for closed in combinations(range(len(LINKS)), size):
                    chance, expected = self._state(means, closed)
                    chances[closed] = chances.get(closed, 0) + chance / len(self.exposure)
                    totals += expected
        service_hours, person_hours, traffic_cost, efficiency = totals
        storms = len(self.exposure)
        return {
            "expected_loss": np.mean(losses),
            "cvar_robustness": self._worst_mean(chances, lambda performance: performance),
            "worst_storms_served_share": self._worst_mean(
                chances, lambda performance: min(2 * performance, 1)
            ),
            "recovery_efficiency": efficiency / storms,
            "service_days_lost": service_hours / 24 / storms,
            "person_hours_cut_off": person_hours / storms,
            "yearly_cost": (sum(losses) + traffic_cost) / YEARS,
        }

    def _worst_mean(self, chances, figure_of):
        total, left = 0, self.model["alpha"]
        for closed in sorted(chances, key=lambda closed: self.performance(_segments(closed))):
            taken = min(left, chances[closed])
            total, left = total + taken * figure_of(self.performance(_segments(closed))), left - taken
        return total / self.model["alpha"]

    def _damage(self, plan, storm):
        """The loss, and each link's mean count of blocking trees."""
        loss, blocking = 0, dict.fromkeys(self.roads, 0)
        for segment, level, share in self.exposure[storm]:
            road, work = self.roads[segment], plan.get(segment, "")
            pruned = work == "prune"
            price, fee, median_ms, height = SPECIES[
                road["species"] if pruned or not work else work.rpartition(":")[2]
            ]
            withstood = median_ms * (1.1 if pruned else 1)
            fallen = road["trees"] * share * _normal_cdf(math.log(MIDDLE_MS[level] / withstood) / DISPERSION)
            reach = road["setback_m"] + 2.5 * (":" in work) + road["width_m"] - 3
            heights = [height * (0.8 if pruned else 1) * spread for spread in (0.7, 0.85, 1, 1.15, 1.3)]
            loss += fallen * (price + fee)
            blocking[segment] += fallen * sum(math.acos(min(1, reach / h)) / math.pi for h in heights) / 5
        return loss, [sum(blocking[segment] for segment in link) for link in LINKS]

    def _state(self, means, closed):
        """The chance that just these links close, and what that adds to each expected total."""
        fewest = math.ceil(self.model["closure_trees"])
        counts = [_counts(mean, fewest) for mean in means]
        others_open = math.prod(1 - counts[link][1].sum() for link in range(len(LINKS)) if link not in closed)
        if not closed:
            return others_open, others_open * np.array([0, 0, 0, 1])
        grids = [np.meshgrid(*(counts[link][part] for link in closed), indexing="ij") for part in (0, 1)]
        trees, chances = (np.reshape(grid, (len(closed), -1)) for grid in grids)
        chances = others_open * chances.prod(axis=0)
        hours = self.model["repair_setup_hours"] + self.model["repair_hours_per_tree"] * trees
        service, people, money = by_order = self._rates(closed) @ hours
        for_people = self.model["recovery_objective"] == "person_hours_cut_off"
        best = (people + 1e-3 * service if for_people else service).argmin(axis=0)
        service, people, money = by_order[:, best, np.arange(len(best))]
        return chances.sum(), np.array([service, people, money, 1 - service / hours.sum(axis=0)]) @ chances

    def _rates_by_order(self, closed):
        """[service, people or money; order; link]: what is lost in each hour of that link's repair."""
        orders = list(permutations(closed))
        rates = np.zeros((3, len(orders), len(closed)))
        for row, order in enumerate(orders):
            for turn, link in enumerate(order):
                state = _segments(order[turn:])
                performance, routes = self.performance(state), self._routes(state)
                people = sum(
                    count for node, count in PEOPLE.items() if node != HOSPITAL and not routes[node, HOSPITAL]
                )
                if all(routes.values()):
                    daily = (self._travel_hours(routes) - self._intact_hours) * VALUE_OF_TIME
                else:
                    daily = sum(self.trips[pair] for pair in routes if not routes[pair]) * VALUE_PER_TRIP
                rates[:, row, closed.index(link)] = 1 - performance, people, daily / 24
        return rates


def _segments(links):
    return frozenset(segment for link in links for segment in LINKS[link])


_normal_cdf = cache(norm.cdf)


@cache
def _counts(mean, fewest):
    """The counts that close a link, as far as they are not negligible, with their chances."""
    counts = np.arange(fewest, max(poisson.ppf(1 - 1e-6, mean), fewest) + 1)
    return counts, poisson.pmf(counts, mean)
