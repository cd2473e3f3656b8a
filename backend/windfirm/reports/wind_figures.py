"""Winds at sites as a folder: the document, a table, and plots against what was observed."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from windfirm.io.fresh_folder import fresh_folder
from windfirm.io.table_writer import csv_bytes
from windfirm.schemas.wind import SiteScore, SiteWind, SiteWinds

_TITLES = {"mean": "Peak 10-minute mean", "gust": "Peak gust"}
_MODEL, _GUIDE = "#0b6e5f", "#a9b0ac"


def write_site_winds(result: SiteWinds, folder: Path) -> None:
    with fresh_folder(folder) as draft:
        (draft / "wind.json").write_text(result.model_dump_json(), encoding="utf-8")
        rows = [list(site.model_dump().values()) for site in result.sites]
        (draft / "wind.csv").write_bytes(csv_bytes(list(SiteWind.model_fields), rows))
        for score in result.scores:
            if score.within_km is None and score.storm is None:
                _figure(result.sites, score).savefig(draft / f"{score.wind}.png", dpi=110)


def _figure(sites: list[SiteWind], score: SiteScore) -> Figure:
    fields = f"{score.wind}_ms", f"observed_{score.wind}_ms", "distance_km", "lon", "lat"
    table = np.array([[getattr(site, field) for field in fields] for site in sites], dtype=float)
    modelled, observed, distance_km, lon, lat = table[~np.isnan(table[:, 1])].T
    errors, size = modelled - observed, 24 if len(observed) < 500 else 8
    figure = Figure(figsize=(14, 4.8), layout="constrained")
    against, by_distance, by_place = figure.subplots(1, 3)
    correlation = "" if score.correlation is None else f"correlation {score.correlation:.2f}, "
    figure.suptitle(
        f"{_TITLES[score.wind]}, {score.count:,} observed: {correlation}error {score.rmse_ms:.1f} m/s,"
        f" bias {score.bias_ms:+.1f} m/s"
    )

    top = 1.05 * max(modelled.max(), observed.max(), 1)
    against.plot([0, top], [0, top], color=_GUIDE, zorder=0)
    against.scatter(observed, modelled, size, _MODEL, alpha=0.6, linewidths=0)
    against.set(xlim=(0, top), ylim=(0, top), xlabel="Observed, m/s", ylabel="Modelled, m/s")

    by_distance.axhline(0, color=_GUIDE, zorder=0)
    by_distance.scatter(distance_km, errors, size, _MODEL, alpha=0.6, linewidths=0)
    by_distance.set(xlabel="Nearest approach of the centre, km", ylabel="Modelled less observed, m/s")

    places, place = np.unique(np.column_stack([lon, lat]), axis=0, return_inverse=True)
    biases = np.bincount(place, errors) / np.bincount(place)
    most = max(np.abs(biases).max(), 1)
    dots = by_place.scatter(*places.T, 36, biases, cmap="RdBu_r", vmin=-most, vmax=most, edgecolors=_GUIDE)
    by_place.set_aspect(1 / np.cos(np.radians(lat.mean())), adjustable="datalim")
    by_place.set(xlabel="Longitude", ylabel="Latitude")
    figure.colorbar(dots, label="Each site's bias, m/s")
    return figure
