"""The cheap draws, which only ask which trips can be made before any repair."""

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.damage.closure import Keys, random_number
from windfirm.kernels import kernel
from windfirm.steps.cancellation import checkpoint
from windfirm.traffic.reach import Reach, reach_scratch, served_share_of

_LINK_DRAWS_AT_ONCE = 20_000_000


def served_shares(reach: Reach, chance: Floats, keys: Keys, draws: Ints) -> Floats:
    """For each draw, one storm after another, given the chances of closing as `chance[storm, link]`."""
    pieces = min(1 + draws.sum() * chance.shape[1] // _LINK_DRAWS_AT_ONCE, len(keys))
    shares = []
    for own in np.array_split(np.arange(len(keys)), pieces):
        checkpoint()
        shares.append(_draw_served_shares(reach, chance[own], keys[own], draws[own]))
    return np.concatenate(shares)


@kernel
def _draw_served_shares(reach: Reach, chance: Floats, keys: Keys, draws: Ints) -> Floats:
    """A link closes on the same random numbers as give it a closing count of trees."""
    shares, scratch, row = np.ones(draws.sum()), reach_scratch(reach), 0
    closed, at_risk = np.zeros(chance.shape[1], np.bool_), np.empty(chance.shape[1], np.int64)
    for storm in range(len(chance)):
        exposed = 0
        for link in range(len(closed)):
            at_risk[exposed], closed[link] = link, False
            exposed += chance[storm, link] > 0
        for draw in range(draws[storm]):
            count = 0
            for link in at_risk[:exposed]:
                closed[link] = random_number(keys[storm], draw, link) > 1 - chance[storm, link]
                count += closed[link]
            if count:
                shares[row] = served_share_of(reach, closed, scratch)
            row += 1
    return shares
