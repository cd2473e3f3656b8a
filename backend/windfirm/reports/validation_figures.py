"""A validation as a folder: its document, and a plot of each part that it has."""

import warnings
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from windfirm.io.fresh_folder import fresh_folder
from windfirm.schemas.validation import (
    ExposureCheck,
    FitCheck,
    Hindcast,
    LineCrossings,
    PlaceLevels,
    Validation,
)

_MODEL, _OTHER, _HISTORY = "#0b6e5f", "#d98a00", "#a9b0ac"
_PROFILE_COLORS = _MODEL, _OTHER, "#5b6fb5"
_VARIABLES = {
    "storms_a_year": "Storms a year",
    "day": "Day of the year",
    "deficit_hpa": "Pressure deficit, hPa",
    "wind_ms": "Wind, m/s",
    "lon": "Longitude",
    "lat": "Latitude",
    "heading_deg": "Heading, degrees from north",
    "speed_kmh": "Speed, km/h",
}
_HINDCAST_FIGURES = {
    "level_10_radius_km": "Radius of level 10, km",
    "level_12_radius_km": "Radius of level 12, km",
    "reopened_after_hours": "All reopened after, h",
}


def write_validation(result: Validation, folder: Path) -> None:
    plots: list[tuple[str, Callable[..., None], object]] = [
        ("crossings", _crossings, result.lines),
        ("return_levels", _return_levels, result.return_levels),
        ("distributions", _distributions, result.fit),
        ("decay", _decay, result.fit),
        ("tracks", _tracks, result.fit),
        ("exposure", _exposure, result.exposure),
        ("hindcasts", _hindcasts, result.hindcasts),
    ]
    # Names are the user's text: a dollar sign is no formula, and the font may lack their script.
    with fresh_folder(folder) as draft, rc_context({"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        (draft / "validation.json").write_text(result.model_dump_json(), encoding="utf-8")
        for name, draw, part in plots:
            if part:
                figure = Figure(figsize=(10, 5), layout="constrained")
                draw(figure, part)
                figure.savefig(draft / f"{name}.png", dpi=110)


def _bars(axes: Axes, labels: Sequence[str], *series: tuple[str, str, Sequence[float | None]]) -> None:
    """Grouped bars, from (name, colour, values). A series with no values is left out."""
    shown = [one for one in series if any(value is not None for value in one[2])]
    width, place = 0.8 / len(shown), np.arange(len(labels))
    for at, (name, color, values) in enumerate(shown):
        heights = np.array(values, dtype=float)
        axes.bar(place + (at - (len(shown) - 1) / 2) * width, heights, width, color=color, label=name)
    axes.set_xticks(place, labels)


def _legend(figure: Figure, axes: Axes) -> None:
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)


def _crossings(figure: Figure, lines: list[LineCrossings]) -> None:
    figure.suptitle("Crossings a year, at 17.2 m/s or more")
    axes = figure.subplots()
    history, catalogue = [line.history for line in lines], [line.catalogue for line in lines]
    _bars(
        axes, [line.label for line in lines], ("History", _HISTORY, history), ("Catalogue", _MODEL, catalogue)
    )
    _legend(figure, axes)


def _return_levels(figure: Figure, places: list[PlaceLevels]) -> None:
    figure.suptitle("Wind return levels")
    rows, panels = np.arange(len(places)), figure.subplots(1, len(places[0].levels), sharex=True, sharey=True)
    for period, axes in enumerate(panels):
        levels = [place.levels[period] for place in places]
        low, high = [one.low for one in levels], [one.high for one in levels]
        axes.hlines(rows, low, high, color=_HISTORY, linewidth=5, label="History's 95% bootstrap interval")
        axes.plot([one.history for one in levels], rows, "|", color="black", markersize=9, label="History")
        if levels[0].catalogue is not None:
            axes.plot([one.catalogue for one in levels], rows, "o", color=_MODEL, label="Catalogue")
        axes.set(title=f"Once in {levels[0].period_years} years", xlabel="m/s")
    panels[0].set_yticks(rows, [place.name[:30] for place in places])
    panels[0].invert_yaxis()
    _legend(figure, panels[0])


def _distributions(figure: Figure, fit: FitCheck) -> None:
    figure.suptitle("Storms as they enter the buffer")
    panels = figure.subplots(2, 4).ravel()
    for axes, one in zip(panels, fit.distributions, strict=True):
        edges = np.array(one.edges)
        axes.stairs(one.history, edges, fill=True, color=_HISTORY, label="History")
        axes.stairs(one.catalogue, edges, color=_MODEL, linewidth=2, label="Catalogue")
        if one.extreme_value_fit:
            middles = (edges[1:] + edges[:-1]) / 2
            axes.plot(
                middles,
                one.extreme_value_fit,
                "--",
                color=_OTHER,
                label="Extreme value fit (the paper's form)",
            )
        axes.set(xlabel=_VARIABLES[one.variable])
    _legend(figure, panels[0])


def _decay(figure: Figure, fit: FitCheck) -> None:
    figure.suptitle("After 6 hours that touch land")
    for axes, law in zip(figure.subplots(1, 2), fit.decay, strict=True):
        basis = f"fitted to {law.storms} storms" if law.storms else "the default"
        axes.scatter(law.modelled, law.recorded, s=12, alpha=0.6, color=_MODEL, linewidths=0)
        axes.axline((0, 0), slope=1, color=_HISTORY)
        title = f"{_VARIABLES[law.quantity]}: {law.rate_per_hour:.3f} an hour, {basis}"
        axes.set(title=title, xlabel="By the decay law", ylabel="Recorded")


def _tracks(figure: Figure, fit: FitCheck) -> None:
    figure.suptitle(f"{len(fit.history_tracks)} tracks of each kind, from where they enter the buffer")
    kinds = ("History", fit.history_tracks, "#5b6461"), ("Catalogue", fit.catalogue_tracks, _MODEL)
    for axes, (title, paths, color) in zip(
        figure.subplots(1, 2, sharex=True, sharey=True), kinds, strict=True
    ):
        axes.add_collection(LineCollection(paths, colors=color, linewidths=0.7, alpha=0.7))
        axes.add_collection(LineCollection(fit.buffer, colors=_OTHER))
        axes.autoscale()
        axes.set(
            title=title,
            xlabel="Longitude",
            ylabel="Latitude",
            aspect=1 / np.cos(np.radians(fit.buffer[0][0][1])),
        )


def _exposure(figure: Figure, exposure: ExposureCheck) -> None:
    figure.suptitle("Kilometres of road a year at each Beaufort level")
    axes, levels = figure.subplots(), exposure.levels
    history, own = [one.history_km_a_year for one in levels], [one.km_a_year for one in levels]
    _bars(
        axes,
        [str(one.level) for one in levels],
        ("History", _HISTORY, history),
        ("The study's storms", _MODEL, own),
    )
    _legend(figure, axes)


def _hindcasts(figure: Figure, hindcasts: list[Hindcast]) -> None:
    figure.suptitle("Hindcasts")
    labels, panels = (
        [f"{one.name or one.id}"[:20] + f" {one.year}" for one in hindcasts],
        figure.subplots(1, 3),
    )
    for axes, (field, title) in zip(panels, _HINDCAST_FIGURES.items(), strict=True):
        series = [
            (profile.profile.title(), color, [getattr(one.profiles[at], field) for one in hindcasts])
            for at, (profile, color) in enumerate(zip(hindcasts[0].profiles, _PROFILE_COLORS, strict=False))
        ]
        _bars(
            axes,
            labels,
            *series,
            ("Reported", _HISTORY, [getattr(one.reported, field, None) for one in hindcasts]),
        )
        axes.set(title=title)
        axes.tick_params("x", labelrotation=90)
    _legend(figure, panels[0])
