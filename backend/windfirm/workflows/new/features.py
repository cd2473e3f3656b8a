"""The pieces of a new network, and what was joined in it or dropped from it, as GeoJSON."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from windfirm.network.road import Road, lines_of, total_km
from windfirm.study.geometry import MetreGrid
from windfirm.workflows.new.maker import NewStudy

REPORT_FILE = "network-report.geojson"
_PIXELS = 10_000  # lines are smoothed as for a map this wide
Group = tuple[str, str, Sequence[Road]]  # a kind, a name and the roads of one feature


def report_groups(made: NewStudy, most: int | None = None) -> list[Group]:
    """Each piece, joined gap and dropped road; or the `most` longest of each kind."""
    by_reason: dict[str, list[Road]] = {}
    for each in sorted(made.dropped, key=lambda each: -each.road.length_km):
        by_reason.setdefault(each.reason, []).append(each.road)
    joins = sorted(made.joins, key=lambda join: -join.length_km)
    return [
        *(("piece", str(number), piece) for number, piece in enumerate(made.pieces[:most], 1)),
        *(("joined_gap", join.name or join.id, [join]) for join in joins[:most]),
        *((why, road.name or road.id, [road]) for why, roads in by_reason.items() for road in roads[:most]),
    ]


def features_of(groups: Sequence[Group], plane: MetreGrid) -> list[dict[str, Any]]:
    """For drawing: near the 180th meridian, longitudes run on rather than jump."""
    width_m = np.ptp(np.vstack([road.points for *_, roads in groups for road in roads]), axis=0).max()

    def coordinates(line: shapely.Geometry) -> list[list[float]]:
        return plane.running_degrees(shapely.get_coordinates(line)).round(6).tolist()

    return [
        {
            "type": "Feature",
            "id": str(number),
            "properties": {"kind": kind, "name": name, "length_km": round(total_km(roads), 3)},
            "geometry": {
                "type": "MultiLineString",
                "coordinates": [
                    coordinates(line) for line in shapely.simplify(lines_of(roads), width_m / _PIXELS)
                ],
            },
        }
        for number, (kind, name, roads) in enumerate(groups, 1)
    ]


def report_geojson(made: NewStudy) -> bytes:
    features = features_of(report_groups(made), made.plane)
    return json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False).encode()
