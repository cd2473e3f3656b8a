"""The geometry of the report's maps: land, roads, town names and a scale bar. The template draws it."""

from dataclasses import dataclass

import numpy as np
import shapely

from windfirm.arrays import Floats
from windfirm.hazard.land import land_within
from windfirm.reports.charts import round_step, svg_path
from windfirm.reports.phrases import Phrases
from windfirm.study.geometry import Plane, bounds_of, grown
from windfirm.study.study import Study

_LEAST_HEIGHT, _MARGIN_SHARE = 220, 0.038
_FINEST = 0.3  # of detail, in the drawing's units
_LETTER, _LINE = 6.4, 13
_MOST_TOWNS = 30


@dataclass(frozen=True)
class Town:
    id: str
    name: str
    x: float
    y: float


@dataclass(frozen=True)
class RoadMap:
    width: int
    height: int
    land: str
    roads: list[str]  # a path for each segment
    towns: list[Town]
    scale_km: float
    scale_width: float


def road_map(study: Study, phrases: Phrases, width: int = 680, most_height: int = 440) -> RoadMap:
    network, margin = study.network, round(_MARGIN_SHARE * width)
    west, south, east, north = bounds = bounds_of(*network.vertices.T)
    plane = Plane((west + east) / 2, (south + north) / 2)
    km = plane.to_km(*network.vertices.T)
    centre, span = (km.min(axis=0) + km.max(axis=0)) / 2, np.maximum(np.ptp(km, axis=0), 0.5)
    per_km = float(min((np.array([width, most_height]) - 2 * margin) / span))
    size = np.array([width, max(round(span[1] * per_km) + 2 * margin, _LEAST_HEIGHT)])

    def on_page(points: Floats) -> Floats:
        return (plane.to_km(*points.T) - centre) * (per_km, -per_km) + size / 2

    land = shapely.transform(land_within(grown(bounds, width / 2 / per_km)), on_page)
    land = shapely.clip_by_rect(land, -5, -5, *(size + 5)).simplify(_FINEST)
    owner = np.repeat(np.arange(network.segment_count), np.diff(network.vertex_start))
    roads = shapely.simplify(shapely.linestrings(on_page(network.vertices), indices=owner), _FINEST)
    scale_km = round_step(50 / per_km)
    return RoadMap(
        width=width,
        height=int(size[1]),
        land="".join(svg_path(ring.coords) + "Z" for ring in shapely.get_rings(shapely.get_parts(land))),
        roads=[svg_path(road.coords) for road in roads],
        towns=_towns(study, phrases, on_page(np.column_stack([study.zones.lon, study.zones.lat])), size),
        scale_km=scale_km,
        scale_width=round(scale_km * per_km, 1),
    )


def _towns(study: Study, phrases: Phrases, points: Floats, size: Floats) -> list[Town]:
    """The largest first, as long as each name finds room above its dot."""
    zones, page = study.zones, shapely.box(0, 0, *size)
    towns: list[Town] = []
    taken: list[shapely.Polygon] = []
    for zone in np.argsort(-np.nan_to_num(zones.population), kind="stable"):
        name, (x, y) = phrases.local(zones.names[zone], zones.local_names[zone]), points[zone].round(1)
        half = _LETTER * sum(1 + (ord(letter) > 0x2E7F) for letter in name) / 2
        room = shapely.box(x - half, y - _LINE - 5, x + half, y + 3)
        if len(towns) < _MOST_TOWNS and page.contains(room) and not shapely.intersects(room, taken).any():
            towns.append(Town(zones.ids[zone], name, float(x), float(y)))
            taken.append(room)
    return towns
