"""Real storms on today's roads, under each wind profile, beside what was reported of them."""

from dataclasses import replace

import numpy as np
import shapely

from windfirm.arrays import Floats, Ints
from windfirm.damage.stand import stand_of
from windfirm.damage.storm import storm_damage
from windfirm.hazard.exposure import RoadPoints, exposure_at
from windfirm.hazard.legs import WindModel
from windfirm.hazard.region import Region
from windfirm.hazard.storm_sets import wind_inputs
from windfirm.hazard.wind import peak_winds, places_at
from windfirm.planning.evaluation import prepare_roads
from windfirm.planning.model import Roads
from windfirm.recovery.repairs import plan_repairs
from windfirm.schemas.validation import Hindcast, ProfileHindcast, ZoneDamage
from windfirm.steps.calls import Runner, call, step
from windfirm.study.beaufort import LEVEL_FROM_MS, LEVELS
from windfirm.study.demand import Zones
from windfirm.study.exposure import StormSet
from windfirm.study.geometry import Plane, in_space
from windfirm.study.hazard_settings import StormReport, WindProfile
from windfirm.study.network import Network
from windfirm.study.study import Study
from windfirm.study.terrain import BUNDLED_TERRAIN
from windfirm.study.track import Track, is_about
from windfirm.validation.storms.exposure_check import storm_losses

_NEAR_KM = 60  # about half a 6-hour step
_RADII_KM = np.arange(1.0, 600)
_BEARINGS = np.radians(np.arange(0, 360, 30))


def landfall_fix(track: Track, region: Region) -> int:
    """The strongest of the fixes that lie about as near to the region as the storm ever comes."""
    distance_km = shapely.distance(region.outline(), shapely.points(region.plane.to_km(track.lon, track.lat)))
    return int(np.where(distance_km <= distance_km.min() + _NEAR_KM, track.wind_ms, 0).argmax())


def wind_radii_km(track: Track, fix: int, winds_ms: list[float], model: WindModel) -> list[float]:
    """How far each wind reaches at the moment of a fix, as a mean over all bearings; 0 if nowhere."""
    offsets = _RADII_KM[:, None, None] * np.column_stack([np.sin(_BEARINGS), np.cos(_BEARINGS)])
    lon, lat = Plane(track.lon[fix], track.lat[fix]).to_degrees(offsets.reshape(-1, 2)).T
    (field,) = peak_winds([_moment(track, fix)], places_at(lon, lat), model, min(winds_ms) - 1)
    field = field.reshape(len(_RADII_KM), -1)
    return [float((_RADII_KM[:, None] * (field >= wind)).max(axis=0).mean()) for wind in winds_ms]


def nearest_zone(network: Network, zones: Zones) -> Ints:
    """For each segment, the zone nearest to its middle: zones have no borders."""
    points = in_space(network.vertices[:, 0], network.vertices[:, 1])
    middles = np.add.reduceat(points, network.vertex_start[:-1]) / np.diff(network.vertex_start)[:, None]
    return (middles @ in_space(zones.lon, zones.lat).T).argmax(axis=1)


def _moment(track: Track, fix: int) -> Track:
    """The storm as it is at a fix, moving on for a few seconds."""
    hour = track.hour[fix] + (np.array([0, 1e-3]) if fix == 0 else np.array([-1e-3, 0]))

    def held(values: Floats) -> Floats:
        return values[[fix, fix]]

    return replace(
        track,
        hour=hour,
        lon=np.interp(hour, track.hour, track.lon),
        lat=np.interp(hour, track.hour, track.lat),
        wind_ms=held(track.wind_ms),
        pressure_hpa=held(track.pressure_hpa),
        rmax_km=held(track.rmax_km),
        radii_km=None if track.radii_km is None else held(track.radii_km),
    )


_DRAWS = 20  # of chance, over which closures are averaged
_STORMS = 4
_ZONES = 4
_RADIUS_WINDS_MS = [float(LEVEL_FROM_MS[LEVELS.index(level)]) for level in (10, 12)]


def run_hindcasts(
    runner: Runner, study: Study, history: StormSet, region: Region
) -> tuple[list[Hindcast], list[str]]:
    """The storms that the study has reports of, then the most damaging; and a warning for each not found."""
    chosen: dict[int, StormReport | None] = {}
    warnings = []
    for report in study.settings.hazard.reports:
        found = [at for at, track in enumerate(history.tracks) if is_about(report, track)]
        chosen |= dict.fromkeys(found[:1], report)
        if not found:
            warnings.append(f"{report.storm} ({report.year}) is not among the tracks that enter the buffer.")
    loss = storm_losses(study, history.exposure)
    for storm in np.argsort(-loss, kind="stable").tolist():
        if len(chosen) < _STORMS and loss[storm] > 0:
            chosen.setdefault(storm, None)
    bare, roads = (
        replace(study, tracks=(), warnings=(), terrain=BUNDLED_TERRAIN),
        prepare_roads(runner, study),
    )
    points, _ = wind_inputs(runner, study)
    calls = [
        call(_hindcast, bare, roads, region, points, history.tracks[storm], report)
        for storm, report in chosen.items()
    ]
    return runner.run("validate", calls) if calls else [], warnings


@step
def _hindcast(
    study: Study,
    roads: Roads,
    region: Region,
    points: RoadPoints,
    track: Track,
    report: StormReport | None,
) -> Hindcast:
    fix, wind = landfall_fix(track, region), WindModel.of(study.settings.hazard)
    has_radii = wind.use_wind_radii and track.radii_km is not None and not np.isnan(track.radii_km[fix]).all()
    profiles: list[WindProfile] = ["miller", "holland"]
    if wind.is_composite:
        profiles.insert(0, "composite")
    return Hindcast(
        id=track.id,
        name=track.name,
        year=track.year,
        peak_wind_ms=track.wind_ms[fix],
        uses_recorded_radii=bool(has_radii or not np.isnan(track.rmax_km[fix])),
        profiles=[
            _under(study, roads, points, track, fix, replace(wind, profile=profile)) for profile in profiles
        ],
        reported=report,
    )


def _under(
    study: Study, roads: Roads, points: RoadPoints, track: Track, fix: int, wind: WindModel
) -> ProfileHindcast:
    exposure = exposure_at([track], points, wind)
    stand, model, links = stand_of(study), study.settings.model, roads.links
    count = _DRAWS if model.closure == "chance" else 1
    draws = [storm_damage(exposure, stand, links, model, seed=0, draw=draw) for draw in range(count)]
    hours, fallen = np.array([each.hours for each in draws]), draws[0].fallen
    repairs = plan_repairs(roads.traffic, hours, model, roads.access)
    opens_at = repairs.opens_at(hours.shape[1])[:, links.of_segment]
    level_10_km, level_12_km = wind_radii_km(track, fix, _RADIUS_WINDS_MS, wind)
    return ProfileHindcast(
        profile=wind.profile,
        level_10_radius_km=round(level_10_km),
        level_12_radius_km=round(level_12_km),
        fallen_trees=fallen.sum(),
        closed_segments=round((opens_at > 0).sum() / count),
        reopened_in_a_day=round(((opens_at > 0) & (opens_at <= 24)).sum() / count),
        reopened_after_hours=repairs.reopened_after_hours.mean(),
        worst_zones=_worst_zones(study, fallen),
    )


def _worst_zones(study: Study, fallen: Floats) -> list[ZoneDamage]:
    zones = study.zones
    if not zones.ids:
        return []
    zone = nearest_zone(study.network, zones)
    down, standing = (np.bincount(zone, trees, len(zones.ids)) for trees in (fallen, study.trees.sum(axis=1)))
    share = down / np.where(standing > 0, standing, 1)
    return [
        ZoneDamage(
            id=zones.ids[at],
            name=zones.names[at] or zones.ids[at],
            local_name=zones.local_names[at],
            fallen_trees=down[at],
            fallen_share=share[at],
        )
        for at in np.argsort(-share, kind="stable")[:_ZONES]
        if down[at] > 0
    ]
