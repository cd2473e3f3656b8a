"""Modelled winds against those of anemometers."""

from pathlib import Path
from typing import Any

import numpy as np
from pydantic import TypeAdapter

from windfirm.arrays import Floats
from windfirm.schemas.wind import PublishedScore

SCORES_FILE = Path(__file__).parents[2] / "data" / "world" / "station_scores.json"


def published_scores() -> list[PublishedScore]:
    """The scores on storms and regions that the fit left out, as `scripts/fit_wind.py` wrote them."""
    return TypeAdapter(list[PublishedScore]).validate_json(SCORES_FILE.read_bytes())


def score_figures(modelled: Floats, observed: Floats) -> dict[str, Any]:
    """The fields of a `Score` but its wind."""
    errors = modelled - observed
    varies = len(errors) >= 3 and np.ptp(modelled) > 0 and np.ptp(observed) > 0
    return {
        "count": len(errors),
        "correlation": round(float(np.corrcoef(modelled, observed)[0, 1]), 3) if varies else None,
        "rmse_ms": round(float(np.sqrt(np.mean(errors**2))), 2),
        "bias_ms": round(float(errors.mean()), 2),
        "spread_ms": round(float(observed.std()), 2),
    }
