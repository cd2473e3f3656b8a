"""Samples in which large items are the likelier, and each stands for 1 over its chance."""

import numpy as np

from windfirm.arrays import Floats, Ints


def chances_by_size(size: Floats, copies: Floats | Ints, wanted: int) -> Floats:
    """Chances in proportion to `size`, but at most 1, that take `wanted` of all the copies on average."""
    chance, sure = np.zeros(len(size)), np.zeros(len(size), dtype=np.bool_)
    while (rest := (size * copies)[~sure].sum()) > 0:
        chance = np.where(sure, 1, np.minimum(size * (wanted - copies[sure].sum()) / rest, 1))
        if np.array_equal(chance == 1, sure):
            break
        sure = chance == 1
    return chance


def systematic_counts(expected: Floats, start: float = 0.5) -> Ints:
    """How often each item is taken, at even steps along their expected counts from `start`, under 1."""
    return np.diff(np.floor(start + np.cumsum(expected)), prepend=0).astype(np.int64)
