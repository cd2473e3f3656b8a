"""Every scheme's figures with their intervals, and which schemes can be told apart."""

import math
from itertools import combinations

import numpy as np

from windfirm.appraisal.blocks import Blocks, exceedance_curve
from windfirm.appraisal.figures import figures_of
from windfirm.appraisal.impacts import Impacts
from windfirm.arrays import Floats
from windfirm.schemas.appraisal import (
    AppraisedScheme,
    Assessment,
    Comparison,
    Difference,
    Estimate,
    Estimates,
    Exceedance,
    Pays,
)
from windfirm.steps.calls import step
from windfirm.steps.cancellation import checkpoint
from windfirm.study.settings import EconomicsSettings

_BATCHES = 20
_SAMPLES_A_BATCH = 50  # bounds the memory on long catalogues
_TAILS = (0.025, 0.975)


def bootstrap(
    baseline: Impacts, scheme: Impacts, blocks: Blocks, alpha: float, economics: EconomicsSettings, seed: int
) -> dict[str, Floats]:
    """Each figure on the catalogue itself, then on 1,000 resamples. Calls with one seed are paired."""
    rng = np.random.default_rng(seed)
    batches = [figures_of(baseline, scheme, blocks, np.ones((1, blocks.count)), alpha, economics)]
    for _ in range(_BATCHES):
        checkpoint()
        counts = blocks.resample(rng, _SAMPLES_A_BATCH)
        batches.append(figures_of(baseline, scheme, blocks, counts, alpha, economics))
    return {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}


def interval(samples: Floats) -> tuple[float, float, float]:
    """The figure and the ends of its 95% percentile interval, from a result of `bootstrap`."""
    # The ends are samples, not blends of two, since a payback may be infinite.
    low, high = np.quantile(samples[1:], _TAILS, method="inverted_cdf")
    return float(samples[0]), float(low), float(high)


_OBJECTIVES = ("expected_loss", "cvar_robustness", "recovery_efficiency", "service_days_lost")
_ENOUGH_DAMAGING_BLOCKS = 50
_ROUNDING = 1e-9  # a smaller relative difference is none


@step
def assess(
    names: list[str],
    impacts: list[Impacts],
    blocks: Blocks,
    alpha: float,
    economics: EconomicsSettings,
    seed: int,
    by_people: bool = False,
) -> Assessment:
    """The first of `impacts` is for the roads as planted, and `names` are those of the others.

    With `by_people`, schemes are also compared by the person-hours cut off.
    """
    objectives = (*_OBJECTIVES, "person_hours_cut_off") if by_people else _OBJECTIVES
    samples = [bootstrap(impacts[0], scheme, blocks, alpha, economics, seed) for scheme in impacts]
    baseline, *schemes = [
        _appraised(name, scheme, figures, blocks)
        for name, scheme, figures in zip(["As planted", *names], impacts, samples, strict=True)
    ]
    return Assessment(
        years=blocks.years,
        storms=len(blocks.of_storm),
        by_year=blocks.by_year,
        few_storms=bool(np.count_nonzero(blocks.totals(impacts[0].losses.trees)) < _ENOUGH_DAMAGING_BLOCKS),
        baseline=baseline,
        schemes=schemes,
        comparisons=[_compare(samples, objectives, *pair) for pair in combinations(range(len(samples)), 2)],
    )


def _appraised(name: str, scheme: Impacts, samples: dict[str, Floats], blocks: Blocks) -> AppraisedScheme:
    periods, losses = exceedance_curve(blocks.totals(scheme.losses.trees), blocks.years)
    return AppraisedScheme(
        name=name,
        cost=scheme.cost,
        figures=Estimates(**{figure: _estimate(values) for figure, values in samples.items()}),
        pays=_pays(samples["net_present_value"]),
        pays_in_full=_pays(samples["net_present_value"] - scheme.uncharged_removal),
        exceedance=Exceedance(return_period_years=periods.tolist(), loss=losses.tolist()),
    )


def _estimate(samples: Floats) -> Estimate:
    value, low, high = (number if math.isfinite(number) else None for number in interval(samples))
    return Estimate(value=value, low=low, high=high)


def _pays(net_present_value: Floats) -> Pays:
    _, low, high = interval(net_present_value)
    return "yes" if low > 0 else "no" if high <= 0 else "unclear"


def _compare(
    samples: list[dict[str, Floats]], objectives: tuple[str, ...], first: int, second: int
) -> Comparison:
    differences = [
        _difference(figure, samples[first][figure], samples[second][figure])
        for figure in (*objectives, "net_present_value")
    ]
    return Comparison(
        first=first - 1 if first else None,
        second=second - 1,
        differences=differences,
        told_apart=any(each.told_apart for each in differences if each.figure in objectives),
    )


def _difference(figure: str, first: Floats, second: Floats) -> Difference:
    value, low, high = interval(second - first)
    noise = _ROUNDING * abs(float(first[0]))
    return Difference(figure=figure, value=value, low=low, high=high, told_apart=low > noise or high < -noise)
