"""What the map shows beneath a study's roads. It comes from the bundled data, so it needs no network."""

import shapely
from fastapi import Request, Response
from pydantic import Field

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import VersionDep
from windfirm.api.geojson import MultiPolygon, polygons_of
from windfirm.api.responses import version_response
from windfirm.api.routing import api_router
from windfirm.schemas.base import Document
from windfirm.study.geometry import Bounds

router = api_router("studies")

# Wide enough for the tracks of approaching storms.
_LAND_MARGIN_DEGREES = 12
_TOWN_MARGIN_DEGREES = 0.3
_MOST_TOWNS = 400
_LAND_CREDIT = "Land: Natural Earth"


class TownLabel(Document):
    name: str = Field(examples=["Haikou"])
    local_name: str = Field(examples=["海口"])
    lon: float
    lat: float
    population: int


class BaseMap(Document):
    """For drawing. Like the study's `bounds`, longitudes run on past ±180 rather than jump."""

    bounds: tuple[float, float, float, float] = Field(description="The box to which the land is cut.")
    land: MultiPolygon
    towns: list[TownLabel] = Field(description="The largest first.")
    credits: list[str]


@router.get("/studies/{study_id}/base-map", response_model=BaseMap, dependencies=[VIEWER])
async def read_base_map(request: Request, version: VersionDep) -> Response:
    """The outline of the land and the names of towns around a study."""
    return await version_response(request, version, lambda: base_map_around(version.summary["bounds"]))


def base_map_around(bounds: Bounds) -> BaseMap:
    from windfirm.hazard.land import land_within
    from windfirm.io.towns import TOWNS_CREDIT, towns_within

    near, wide = _widened(bounds, _TOWN_MARGIN_DEGREES), _widened(bounds, _LAND_MARGIN_DEGREES)
    west = near[0]
    towns = [
        TownLabel(**{**vars(town), "lon": round(west + (town.lon - west) % 360, 6)})
        for town in towns_within(near)[:_MOST_TOWNS]
    ]
    land = shapely.transform(land_within(wide), lambda points: points.round(4))
    return BaseMap(bounds=wide, land=polygons_of(land), towns=towns, credits=[_LAND_CREDIT, TOWNS_CREDIT])


def _widened(bounds: Bounds, degrees: float) -> Bounds:
    west, south, east, north = bounds
    sideways = min(degrees, (360 - (east - west)) / 2)
    return west - sideways, max(south - degrees, -90), east + sideways, min(north + degrees, 90)
