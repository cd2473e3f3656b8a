"""From figures per storm to the objectives of a scheme."""

import numpy as np

from windfirm.arrays import Floats
from windfirm.study.settings import ModelSettings


def tail_weights(storm_count: int, alpha: float) -> Floats:
    """The weight of each storm, worst first, in a mean over the worst `alpha` of them."""
    tail_size = alpha * storm_count
    return np.clip(tail_size - np.arange(storm_count), 0, 1) / tail_size


def cvar(values: Floats, alpha: float) -> Floats:
    """The mean of the lowest `alpha` of the last axis. The value on the boundary counts fractionally."""
    return (np.sort(values) * tail_weights(values.shape[-1], alpha)).sum(axis=-1)


def to_minimise(
    loss: Floats, robustness: Floats, efficiency: Floats, days_lost: Floats, settings: ModelSettings
) -> Floats:
    """[..., 3]: the objectives, signed so that less is better, from arrays whose last axis is the storm."""
    recovery = days_lost if settings.recovery_objective == "service_days_lost" else -efficiency
    return np.stack([loss.mean(axis=-1), -cvar(robustness, settings.alpha), recovery.mean(axis=-1)], axis=-1)
