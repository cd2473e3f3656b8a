"""The cache of compiled kernels, across processes."""

import os
import subprocess
import sys

import pytest

KERNELS = """
import limits
from limits import FROM_MS, Wind
from windfirm.kernels import kernel

@kernel
def level(wind: Wind):
    return 10 + _above(wind.mean_ms) + limits.OFFSET

@kernel
def _above(speed):
    return int(speed >= FROM_MS[1])
"""
LIMITS = """
from typing import NamedTuple
import numpy as np

FROM_MS, OFFSET = np.array([24.5, 28.5]), 0

class Wind(NamedTuple):
    mean_ms: float
    gust_ms: float
"""
CALL = """
from levels import Wind, level
print(level(Wind(mean_ms=26.0, gust_ms=40.0)), sum(level.stats.cache_hits.values()))
"""


@pytest.fixture
def level(tmp_path):
    """Calls the kernel in a new process, and gives its answer and whether it came from the cache."""
    (tmp_path / "levels.py").write_text(KERNELS)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}

    def call(limits=LIMITS):
        (tmp_path / "limits.py").write_text(limits)
        printed = subprocess.check_output([sys.executable, "-c", CALL], cwd=tmp_path, env=environment)
        return tuple(map(int, printed.split()))

    return call


def test_a_kernel_follows_the_constants_and_records_that_it_imports(level):
    assert level() == (10, 0)
    assert level(LIMITS + "# A comment") == (10, 1)
    assert level(LIMITS.replace("28.5", "25.5")) == (11, 0)
    assert level(LIMITS.replace("), 0", "), 5")) == (15, 0)
    swapped = LIMITS.replace("mean_ms: float\n    gust_ms", "gust_ms: float\n    mean_ms")
    assert level(swapped) == (10, 0)


def test_a_truncated_cache_heals(level, tmp_path):
    level()
    for suffix in ("nbc", "nbi"):
        for path in (tmp_path / "cache").glob(f"*.{suffix}"):
            path.write_bytes(path.read_bytes()[:40])
        assert level() == (10, 0)
    assert level() == (10, 1)
