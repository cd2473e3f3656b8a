"""The region whose storms are modelled, and the buffer around it."""

from dataclasses import dataclass

import shapely

from windfirm.arrays import Floats
from windfirm.study.geometry import Bounds, Plane, bounds_of, grown

# A storm ends where no historical point is this near, so history beyond it plays no part.
NEIGHBOURHOOD_KM = 330.0

_MUCH_LARGER = 4.0  # times the area of the network's hull
_SHORE_KM = 3.0  # the outline is coarse, and coast roads may lie just off it


@dataclass(frozen=True, eq=False)
class Region:
    """Shapes on `plane`, in km. They are held as WKB, since GEOS's indexes may not be shared by threads."""

    plane: Plane
    outline_wkb: bytes
    buffer_wkb: bytes
    land_wkb: bytes  # all land in the surroundings

    def outline(self) -> shapely.Geometry:
        return _prepared(self.outline_wkb)

    def buffer(self) -> shapely.Geometry:
        return _prepared(self.buffer_wkb)

    def land(self) -> shapely.Geometry:
        return _prepared(self.land_wkb)


def surroundings(vertices: Floats, buffer_km: float) -> Bounds:
    """The box whose land `region_of` needs."""
    return grown(bounds_of(vertices[:, 0], vertices[:, 1]), buffer_km + 2 * NEIGHBOURHOOD_KM)


def region_of(vertices: Floats, land: shapely.Geometry, buffer_km: float) -> Region:
    """The land that the roads lie on, or their hull where that land is much larger."""
    west, south, east, north = bounds_of(vertices[:, 0], vertices[:, 1])
    plane = Plane(round((west + east) / 2, 3), round((south + north) / 2, 3))
    roads = shapely.multipoints(plane.to_km(vertices[:, 0], vertices[:, 1]))
    hull = shapely.convex_hull(roads)
    pieces = shapely.get_parts(
        shapely.make_valid(plane.project(land), method="structure", keep_collapsed=False)
    )
    shapely.prepare(pieces)
    under = shapely.MultiPolygon(list(pieces[shapely.intersects(pieces, roads)]))
    is_island = 0 < under.area <= _MUCH_LARGER * hull.area
    if is_island:
        shore = under.buffer(_SHORE_KM)
        shapely.prepare(shore)
        is_island = shapely.contains_xy(shore, shapely.get_coordinates(roads)).mean() > 0.9
    outline = under if is_island else hull
    buffer = outline.simplify(0.5).buffer(buffer_km, quad_segs=16).simplify(0.05)
    return Region(plane, outline.wkb, buffer.wkb, shapely.MultiPolygon(list(pieces)).wkb)


def _prepared(wkb: bytes) -> shapely.Geometry:
    geometry = shapely.from_wkb(wkb)
    shapely.prepare(geometry)
    return geometry
