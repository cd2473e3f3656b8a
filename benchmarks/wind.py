"""Peak winds in CPU time: format 2 beside format 1, and Holland's profile beside CLIMADA's.

Windfirm and `TropCyclone.from_tracks` get the same hourly fixes, points and threshold. The storms are the
example's strongest, cut to the hours in which they are near the points, so that neither is credited with
hours that it can pass over.
"""

import json
import os
import subprocess
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.hainan import YEARS, read_hainan
from benchmarks.measuring import cpu_timed, peer_python, report, skipped
from windfirm.hazard.catalogue import draw_years
from windfirm.hazard.climate import Climate
from windfirm.hazard.exposure import exposure_at, road_points
from windfirm.hazard.intensity import AMBIENT_HPA, WindPressure, completed
from windfirm.hazard.legs import WindModel
from windfirm.hazard.profiles import willoughby_rmax_km
from windfirm.hazard.storm_sets import prepare_track_model
from windfirm.hazard.wind import peak_winds, places_at
from windfirm.io.world_tracks import tracks_near
from windfirm.steps.direct import DirectRunner
from windfirm.study.beaufort import STORM_FORCE, level_from_ms
from windfirm.study.geometry import Plane
from windfirm.study.network import Network
from windfirm.study.settings import Settings
from windfirm.study.track import Track

HAINAN = (108.6, 18.1, 111.1, 20.2)
CENTRE = Plane(109.85, 19.15)
STORMS = 20
POINTS_A_SIDE = 100
NEAR_KM = 300  # CLIMADA computes no wind further from the eye
THRESHOLD_MS = 17.5  # CLIMADA's default
PEER_SCRIPT = Path(__file__).with_name("wind_climada.py")


def main() -> None:
    _time_the_example()
    _time_against_climada()


def _time_the_example() -> None:
    """Format 2 has more storms, from a wider buffer, and follows each down to a weaker wind."""
    study, seconds = read_hainan(), []
    for format in (1, 2):
        hazard = Settings(format=format).hazard
        own = replace(study, settings=study.settings.model_copy(update={"hazard": hazard}))
        model, wind = prepare_track_model(DirectRunner(threads=1), own), WindModel.of(hazard)
        tracks = draw_years(model, 0, 1, YEARS, Climate(), wind.is_composite)
        seconds.append(cpu_timed(partial(_expose, study.network, tracks, wind), repeats=5)[1])
        report(f"Wind on the example's roads in format {format}, {len(tracks):,} storms", seconds[-1], "s")
    report("Wind on the roads: format 2 over format 1", seconds[1] / seconds[0], "x", at_most=2)


def _expose(network: Network, tracks: tuple[Track, ...], wind: WindModel) -> None:
    exposure_at(tracks, road_points(network.vertices, network.vertex_start, wind), wind)


def _time_against_climada() -> None:
    tracks = _strongest_passages()
    west, south, east, north = HAINAN
    grid = np.meshgrid(np.linspace(west, east, POINTS_A_SIDE), np.linspace(south, north, POINTS_A_SIDE))
    lon, lat = (axis.ravel() for axis in grid)
    pairs = sum(len(track.hour) for track in tracks) * len(lon)

    def compute() -> np.ndarray:
        return np.array(list(peak_winds(tracks, places_at(lon, lat), WindModel("holland"), THRESHOLD_MS)))

    ours, seconds = cpu_timed(compute, repeats=5)
    report("Peak winds, Holland profile, per track-hour and point", seconds / pairs * 1e9, "ns")
    python = peer_python("climada")
    if python is None:
        skipped("Peak winds against CLIMADA", "WINDFIRM_PEER_PYTHON cannot import climada")
        return
    theirs, peer_seconds = _run_climada(python, tracks, lon, lat)
    report("The same by CLIMADA's TropCyclone.from_tracks (H1980)", peer_seconds / pairs * 1e9, "ns")
    report("Peak winds: times faster than CLIMADA", peer_seconds / seconds, "x", at_least=20)
    felling = (ours >= level_from_ms(STORM_FORCE)) & (theirs >= level_from_ms(STORM_FORCE))
    report("Our peak over CLIMADA's, median where trees fall", np.median(ours[felling] / theirs[felling]))
    report("Correlation of the two there", np.corrcoef(ours[felling], theirs[felling])[0, 1])


def _strongest_passages() -> list[Track]:
    passages = filter(None, map(_hours_near_centre, tracks_near(HAINAN, margin_km=0)))
    return sorted(passages, key=lambda track: -track.wind_ms.max())[:STORMS]


def _hours_near_centre(recorded: Track) -> Track | None:
    track = completed(recorded, WindPressure())
    hour = np.arange(track.hour[0], track.hour[-1])
    lon, lat, wind, pressure = (
        np.interp(hour, track.hour, values)
        for values in (track.lon, track.lat, track.wind_ms, track.pressure_hpa)
    )
    near = np.flatnonzero(np.hypot(*CENTRE.to_km(lon, lat).T) <= NEAR_KM)
    if len(near) < 2:
        return None
    columns = hour, lon, lat, wind, pressure, willoughby_rmax_km(wind, lat)
    return Track(track.id, track.name, track.year, *(values[near[0] : near[-1] + 1] for values in columns))


def _run_climada(
    python: str, tracks: list[Track], lon: np.ndarray, lat: np.ndarray
) -> tuple[np.ndarray, float]:
    """Its peaks and seconds."""
    fields = ("lon", "lat", "wind_ms", "pressure_hpa", "rmax_km")
    work = {
        "tracks": [{name: getattr(track, name).tolist() for name in fields} for track in tracks],
        "lon": lon.tolist(),
        "lat": lat.tolist(),
        "ambient_hpa": AMBIENT_HPA,
        "threshold_ms": THRESHOLD_MS,
    }
    # CLIMADA makes folders in the user's home when it is imported.
    with tempfile.TemporaryDirectory() as home:
        (Path(home) / "work.json").write_text(json.dumps(work))
        settings = {"HOME": home, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        subprocess.run([python, "-P", PEER_SCRIPT, home], env=os.environ | settings, check=True)
        with np.load(Path(home) / "result.npz") as result:
            return result["peaks"], float(result["seconds"])


if __name__ == "__main__":
    main()
