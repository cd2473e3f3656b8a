"""GeoJSON, as RFC 7946 lays it out."""

from typing import Annotated, Generic, Literal, TypeVar

import shapely
from fastapi import Depends, Query
from fastapi.responses import JSONResponse
from pydantic import Field

from windfirm.errors import InputError, Problem
from windfirm.schemas.base import Document
from windfirm.study.geometry import Bounds

GEO_JSON = "application/geo+json"
_DECIMALS = 7  # about a centimetre

Position = Annotated[tuple[float, float], Field(description="Longitude, latitude.", examples=[[110.3, 20.0]])]
Geometry = TypeVar("Geometry")
Properties = TypeVar("Properties")


class GeoJsonResponse(JSONResponse):
    media_type = GEO_JSON


class Point(Document):
    type: Literal["Point"] = "Point"
    coordinates: Position


class LineString(Document):
    type: Literal["LineString"] = "LineString"
    coordinates: list[Position] = Field(min_length=2)


class MultiLineString(Document):
    """A line that is cut in parts where it crosses the antimeridian."""

    type: Literal["MultiLineString"] = "MultiLineString"
    coordinates: list[list[Position]]


class MultiPolygon(Document):
    type: Literal["MultiPolygon"] = "MultiPolygon"
    coordinates: list[list[list[Position]]]


Line = LineString | MultiLineString


class Feature(Document, Generic[Geometry, Properties]):
    type: Literal["Feature"] = "Feature"
    id: str
    geometry: Geometry
    properties: Properties


class FeatureCollection(Document, Generic[Geometry, Properties]):
    type: Literal["FeatureCollection"] = "FeatureCollection"
    features: list[Feature[Geometry, Properties]]
    total: int = Field(description="The number of features on all pages.")


def point_of(shape: shapely.Point) -> Point:
    return Point(coordinates=_positions(shape)[0])


def line_of(shape: shapely.Geometry) -> Line:
    parts = [_positions(part) for part in shapely.get_parts(shape)]
    return LineString(coordinates=parts[0]) if len(parts) == 1 else MultiLineString(coordinates=parts)


def polygons_of(shape: shapely.Geometry) -> MultiPolygon:
    """The polygons in a shape, their outer rings anticlockwise."""
    parts = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(shape)))
    polygons = [part for part in parts if part.geom_type == "Polygon" and not part.is_empty]
    return MultiPolygon(coordinates=[[_positions(ring) for ring in shapely.get_rings(p)] for p in polygons])


def _positions(shape: shapely.Geometry) -> list[tuple[float, float]]:
    return shapely.get_coordinates(shape).round(_DECIMALS).tolist()


async def _bbox(
    bbox: Annotated[
        str | None,
        Query(
            description="Only what touches west,south,east,north. West exceeds east across the antimeridian.",
            examples=["110,19.5,111,20.2"],
        ),
    ] = None,
) -> Bounds | None:
    if bbox is None:
        return None
    try:
        west, south, east, north = map(float, bbox.split(","))
        if abs(west) <= 180 and abs(east) <= 180 and -90 <= south <= north <= 90:
            return west, south, east, north
    except ValueError:
        pass
    remedy = "Write it as west,south,east,north in degrees, such as 110,19.5,111,20.2"
    raise InputError(Problem("query.bbox", "this is not a bounding box", remedy))


BboxDep = Annotated[Bounds | None, Depends(_bbox)]
