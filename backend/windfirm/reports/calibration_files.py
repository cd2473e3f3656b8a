"""A calibration as files: its document, its rates as a table, and a plot of each species."""

import math
import warnings
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from windfirm.io.table_writer import csv_bytes
from windfirm.schemas.calibration import Calibration, SpeciesFit

_CURRENT, _REFITTED, _OBSERVED = "#6b7572", "#0b6e5f", "#d98a00"
_PLOTS_ACROSS = 4
_HEADER = ("species", "level", "standing", "fallen", "observed", "predicted", "refitted", "low", "high")


def write_calibration(calibration: Calibration, folder: Path) -> None:
    """Into a folder that exists."""
    (folder / "calibration.json").write_text(calibration.model_dump_json(), encoding="utf-8")
    rates = [
        (fit.id, at.level, at.standing, at.fallen, at.observed, at.predicted, *dict(at.refitted).values())
        for fit in calibration.species
        for at in fit.levels
    ]
    (folder / "calibration.csv").write_bytes(csv_bytes(_HEADER, rates))
    # Ids are the user's text: a dollar sign is no formula, and the font may lack their script.
    with rc_context({"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        _figure(calibration.species).savefig(folder / "calibration.png", dpi=110)


def _figure(fits: list[SpeciesFit]) -> Figure:
    across = min(len(fits), _PLOTS_ACROSS)
    down = math.ceil(len(fits) / across)
    figure = Figure(figsize=(max(3.2 * across, 6), 2.6 * down + 0.8), layout="constrained")
    for place, fit in enumerate(fits, 1):
        _draw(figure.add_subplot(down, across, place), fit)
    figure.supxlabel("Beaufort level")
    figure.supylabel("Trees that fall")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def _draw(axes: Axes, fit: SpeciesFit) -> None:
    refitted, low, high = np.array([list(dict(at.refitted).values()) for at in fit.levels]).T
    observed, standing = np.array([(at.observed, at.standing) for at in fit.levels], dtype=np.float64).T
    levels = [at.level for at in fit.levels]
    axes.plot(levels, [at.predicted for at in fit.levels], "--", color=_CURRENT, label="Current")
    axes.plot(levels, refitted, color=_REFITTED, label="Refitted, with 95% interval")
    axes.fill_between(levels, low, high, color=_REFITTED, alpha=0.15, linewidth=0)
    sizes = 8 + 60 * standing / standing.max()
    axes.scatter(levels, observed, sizes, color=_OBSERVED, zorder=3, label="Observed")
    axes.set(title=fit.id, xticks=levels, ylim=(0, None))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
