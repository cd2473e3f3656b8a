"""Bundle the world's land outline.

npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz
python scripts/make_world_land.py package/land-10m.json
"""

import json
import sys
from pathlib import Path

import numpy as np
import shapely
from shapely.affinity import translate

from windfirm.hazard.land import LAND_FILE, STEPS_PER_DEGREE

SOUTHERN_LIMIT = -60  # Antarctica has no cyclones, and its ring does not close on a flat map


def read_topojson(path: Path) -> list[shapely.Geometry]:
    topology = json.loads(path.read_text())
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]

    def area_of(ring: list[int]) -> shapely.Geometry:
        points = np.concatenate([arcs[index] if index >= 0 else arcs[~index][::-1] for index in ring])
        if len(points) < 4 or points[:, 1].max() < SOUTHERN_LIMIT:
            return shapely.Polygon()
        points[:, 0] = np.unwrap(points[:, 0], period=360)
        return cut_at_180(
            shapely.make_valid(shapely.Polygon(points), method="structure", keep_collapsed=False)
        )

    shapes = []
    for geometry in topology["objects"]["land"]["geometries"]:
        for rings in geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]:
            # On a sphere the outer ring need not come first.
            outer, *holes = sorted(map(area_of, rings), key=lambda area: -area.area)
            shapes.append(outer.difference(shapely.union_all(holes)) if holes else outer)
    return shapes


def cut_at_180(area: shapely.Geometry) -> shapely.Geometry:
    if area.is_empty or (area.bounds[0] >= -180 and area.bounds[2] <= 180):
        return area
    world = shapely.box(-180, -90, 180, 90)
    parts = shapely.get_parts([translate(area, shift).intersection(world) for shift in (-360, 0, 360)])
    return shapely.union_all(parts[shapely.area(parts) > 0])


def main() -> None:
    land = shapely.union_all(read_topojson(Path(sys.argv[1])), grid_size=1 / STEPS_PER_DEGREE)
    polygons = shapely.get_parts(land)
    _, points, (ring_start, polygon_start) = shapely.to_ragged_array(polygons[shapely.area(polygons) > 0])
    moves = np.diff(np.round(points.T * STEPS_PER_DEGREE), prepend=0).astype(np.int32, order="C")
    np.savez_compressed(LAND_FILE, moves=moves, ring_start=ring_start, polygon_start=polygon_start)
    print(f"{len(polygon_start) - 1} polygons, {len(points)} points, {LAND_FILE.stat().st_size} bytes")


if __name__ == "__main__":
    main()
