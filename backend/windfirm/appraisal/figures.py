"""A scheme's figures on catalogues in which each block comes up a given number of times."""

import numpy as np

from windfirm.appraisal.blocks import RETURN_PERIODS, Blocks, return_level
from windfirm.appraisal.impacts import Impacts, Losses, avoided_costs
from windfirm.arrays import Floats, Ints
from windfirm.kernels import kernel
from windfirm.planning.economics import annuity, early_annuity, payback_years, present_benefit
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
    yearly, repeats = weights / blocks.years, np.ascontiguousarray(weights)
    loss, block_loss = scheme.losses.trees, blocks.totals(scheme.losses.trees)

    def avoided_a_year(before: Losses, after: Losses) -> dict[str, Floats]:
        return {
            f"avoided_{name}_per_year": _weighted_sum(yearly, by_storm)
            for name, by_storm in avoided_costs(before, after, economics).items()
        }

    avoided = avoided_a_year(baseline.losses, scheme.losses)
    benefit = np.sum(list(avoided.values()), axis=0)
    early = np.sum(
        list(avoided_a_year(baseline.losses_while_young, scheme.losses_while_young).values()), axis=0
    )
    cost = scheme.cost or np.nan
    return {
        "expected_loss": _mean(weights, loss, calm=0),
        "expected_loss_per_year": _weighted_sum(yearly, loss),
        "cvar_robustness": _mean_of_worst(*scheme.robustness, repeats, alpha),
        "worst_storms_served_share": _mean_of_worst(*scheme.served_share, repeats, alpha),
        "recovery_efficiency": _mean(weights, scheme.recovery_efficiency, calm=1),
        "service_days_lost": _mean(weights, scheme.service_days_lost, calm=0),
        "person_hours_cut_off": _mean(weights, scheme.person_hours_cut_off, calm=0),
        **{
            f"loss_{period}_year": return_level(block_loss, counts, blocks.years, period)
            for period in RETURN_PERIODS
        },
        **avoided,
        "benefit_per_year": benefit,
        "early_benefit_per_year": early,
        "net_present_value": present_benefit(benefit, early, economics) - scheme.cost,
        "benefit_cost_ratio": benefit * (annuity(economics) / cost)
        + early * (early_annuity(economics) / cost),
        "payback_years": payback_years(scheme.payments, benefit, early, economics),
    }


def central_figures(
    baseline: Impacts, scheme: Impacts, blocks: Blocks, alpha: float, economics: EconomicsSettings
) -> dict[str, float]:
    """The figures on the catalogue as it is."""
    figures = figures_of(baseline, scheme, blocks, np.ones((1, blocks.count)), alpha, economics)
    return {name: float(values[0]) for name, values in figures.items()}


@kernel
def _mean_of_worst(storm: Ints, rising: Floats, weight: Floats, repeats: Floats, alpha: float) -> Floats:
    """For each row of `repeats[sample, storm]`, the mean of the worst `alpha` of a `Distribution`."""
    means = np.ones(len(repeats))
    for sample in range(len(repeats)):
        tail, filled, total = alpha * repeats[sample].sum(), 0.0, 0.0
        for row in range(len(rising)):
            taken = min(weight[row] * repeats[sample, storm[row]], tail - filled)
            filled, total = filled + taken, total + taken * rising[row]
            if filled >= tail:
                break
        if filled > 0:
            means[sample] = total / filled
    return means


def _mean(weights: Floats, by_storm: Floats, calm: float) -> Floats:
    total = weights.sum(axis=1)
    means = np.full(len(weights), calm, dtype=np.float64)
    return np.divide(_weighted_sum(weights, by_storm), total, out=means, where=total > 0)


def _weighted_sum(weights: Floats, by_storm: Floats) -> Floats:
    # Not `@`: the last digits of a BLAS product depend on the number of threads.
    return np.einsum("ij,j->i", weights, by_storm)
