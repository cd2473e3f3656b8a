"""A scheme's figures on catalogues in which each block comes up a given number of times."""

import numpy as np

from windfirm.appraisal.blocks import RETURN_PERIODS, Blocks, return_level
from windfirm.appraisal.impacts import Impacts, avoided_costs
from windfirm.arrays import Floats
from windfirm.planning import economics as money
from windfirm.study.settings import EconomicsSettings


def figures_of(
    baseline: Impacts,
    scheme: Impacts,
    blocks: Blocks,
    counts: Floats,
    alpha: float,
    economics: EconomicsSettings,
) -> dict[str, Floats]:
    """Each figure for each row of `counts[sample, block]`. A mean over no storms is that of calm weather."""
    weights = counts[:, blocks.of_storm]
    worst = _worst_weights(scheme.robustness, weights, alpha)
    yearly = weights / blocks.years
    block_loss = blocks.totals(scheme.loss)
    avoided = {
        f"avoided_{name}_per_year": _weighted_sum(yearly, by_storm)
        for name, by_storm in avoided_costs(baseline, scheme, economics).items()
    }
    benefit = np.sum(list(avoided.values()), axis=0)
    return {
        "expected_loss": _mean(weights, scheme.loss, calm=0),
        "expected_loss_per_year": _weighted_sum(yearly, scheme.loss),
        "cvar_robustness": _mean(worst, scheme.robustness, calm=1),
        "worst_storms_served_share": _mean(worst, scheme.served_share, calm=1),
        "recovery_efficiency": _mean(weights, scheme.recovery_efficiency, calm=1),
        "service_days_lost": _mean(weights, scheme.service_days_lost, calm=0),
        **{
            f"loss_{period}_year": return_level(block_loss, counts, blocks.years, period)
            for period in RETURN_PERIODS
        },
        **avoided,
        "benefit_per_year": benefit,
        "net_present_value": money.net_present_value(scheme.cost, benefit, economics),
        "benefit_cost_ratio": money.benefit_cost_ratio(scheme.cost, benefit, economics),
        "payback_years": money.payback_years(scheme.cost, benefit, economics),
    }


def central_figures(
    baseline: Impacts, scheme: Impacts, blocks: Blocks, alpha: float, economics: EconomicsSettings
) -> dict[str, float]:
    """The figures on the catalogue as it is."""
    figures = figures_of(baseline, scheme, blocks, np.ones((1, blocks.count)), alpha, economics)
    return {name: float(values[0]) for name, values in figures.items()}


def _worst_weights(robustness: Floats, weights: Floats, alpha: float) -> Floats:
    """The part of each storm's weight that falls within the worst `alpha` of its sample."""
    order = np.argsort(robustness, kind="stable")
    rising = weights[:, order]
    room = alpha * rising.sum(axis=1, keepdims=True) - (rising.cumsum(axis=1) - rising)
    worst = np.empty_like(weights)
    worst[:, order] = np.clip(room, 0, rising)
    return worst


def _mean(weights: Floats, by_storm: Floats, calm: float) -> Floats:
    total = weights.sum(axis=1)
    means = np.full(len(weights), calm, dtype=np.float64)
    return np.divide(_weighted_sum(weights, by_storm), total, out=means, where=total > 0)


def _weighted_sum(weights: Floats, by_storm: Floats) -> Floats:
    # Not `@`: the last digits of a BLAS product depend on the number of threads.
    return np.einsum("ij,j->i", weights, by_storm)
