"""What each storm does to the trees of each segment. All are expected numbers, as [storm, segment]."""

import numpy as np

from windfirm.arrays import Floats
from windfirm.damage.stand import Stand
from windfirm.study.exposure import Exposure


def fallen_trees(exposure: Exposure, stand: Stand) -> Floats:
    return _sum_over_levels(exposure, stand.fallen)


def tree_loss(exposure: Exposure, stand: Stand) -> Floats:
    """The cost of removing and replacing the fallen trees."""
    return _sum_over_levels(exposure, stand.loss)


def blocking_trees(exposure: Exposure, stand: Stand) -> Floats:
    """The fallen trees that lie across the road."""
    return _sum_over_levels(exposure, stand.blocking) * stand.blocking_scale


def _sum_over_levels(exposure: Exposure, by_segment_and_level: Floats) -> Floats:
    segments = len(by_segment_and_level)
    totals = np.bincount(
        exposure.storm * segments + exposure.segment,
        exposure.share * by_segment_and_level[exposure.segment, exposure.level],
        minlength=exposure.storm_count * segments,
    )
    return totals.astype(np.float64, copy=False).reshape(exposure.storm_count, segments)
