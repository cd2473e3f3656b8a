"""A study's segments, zones, facilities, depots and recorded tracks, as GeoJSON."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Path, Query, Request, Response
from pydantic import Field

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import LARGEST_INTEGER, DatabaseDep, VersionDep, study_of
from windfirm.api.geojson import (
    GEO_JSON,
    BboxDep,
    Feature,
    FeatureCollection,
    GeoJsonResponse,
    Line,
    Point,
    line_of,
    point_of,
)
from windfirm.api.paging import Offset, count_of
from windfirm.api.problems import ApiError
from windfirm.api.responses import version_response
from windfirm.api.routing import api_router
from windfirm.schemas.base import Document
from windfirm.store.study_parts import select_parts
from windfirm.store.tables.studies import PartRow, SegmentRow, StudyVersionRow, TrackRow, ZoneRow
from windfirm.study import demand, depots
from windfirm.study.geometry import Bounds
from windfirm.study.study import Study

router = api_router("segments")

Points = TypeVar("Points", bound=FeatureCollection)


class Segment(Document):
    """One road between two nodes, with the trees that stand along it today."""

    id: str = Field(examples=["S001"])
    name: str = Field(examples=["Haikou – Wenchang"])
    from_node: str
    to_node: str
    length_km: float = Field(examples=[12.4])
    speed_kmh: float = Field(examples=[60])
    capacity: float = Field(description="Trips per direction.", examples=[9000])
    oneway: bool
    road_class: str = Field(description="Empty where unknown, as is `ref`.", examples=["expressway"])
    ref: str = Field(description="The road's number.", examples=["G98"])
    setback_m: float = Field(description="From the trunks to the road's edge.", examples=[3])
    width_m: float = Field(description="Of one carriageway.", examples=[7])
    trees: float = Field(examples=[620])
    species: str | None = Field(description="The commonest species; null without trees.", examples=["narra"])
    mix: dict[str, float] = Field(description="Trees by species.", examples=[{"narra": 620}])
    rank: int | None = Field(description="The fragility rank nearest to its mean tree; 1 is most fragile.")
    fragility: float | None = Field(
        description="The chance that a tree falls, as a mean over levels 10 to 17."
    )
    locked: bool = Field(description="Whether the rules keep its trees.")
    decided: str | None = Field(description="The work that the rules have every scheme do here.")
    allowed: list[str] | None = Field(
        description="The only works, or replanting measures, that the rules allow here; null for any."
    )


class Zone(Document):
    id: str
    name: str = Field(examples=["Haikou"])
    local_name: str = Field(examples=["海口"])
    population: float | None
    node: str = Field(description="The node at which its trips start and end.")


class Facility(Document):
    id: str
    name: str = Field(examples=["Haikou"])
    kind: str = Field(description="Only a `hospital` keeps a zone from being cut off.", examples=["hospital"])
    node: str = Field(description="The node at which it is reached.")


class Depot(Document):
    id: str
    name: str = Field(examples=["Haikou yard"])
    crews: int = Field(examples=[2])
    node: str = Field(description="The node at which its crews start.")


class RecordedTrack(Document):
    id: str = Field(examples=["2014190N08154"])
    name: str = Field(examples=["Rammasun"])
    year: int = Field(examples=[2014])
    max_wind_ms: float | None


SegmentFeature = Feature[Line, Segment]
ZoneFeature = Feature[Point, Zone]
FacilityFeature = Feature[Point, Facility]
DepotFeature = Feature[Point, Depot]
TrackFeature = Feature[Line, RecordedTrack]


class Segments(FeatureCollection[Line, Segment]):
    pass


class Zones(FeatureCollection[Point, Zone]):
    pass


class Facilities(FeatureCollection[Point, Facility]):
    pass


class Depots(FeatureCollection[Point, Depot]):
    pass


class RecordedTracks(FeatureCollection[Line, RecordedTrack]):
    pass


@dataclass
class Layer:
    """The part of a layer that a request asks for."""

    request: Request
    version: StudyVersionRow
    box: Bounds | None
    limit: int | None
    offset: int

    def study(self) -> Study:
        """It may have to be read first, so call this only while an answer is being made."""
        return study_of(self.request.app.state.database, self.version)

    def points(
        self,
        collection: type[Points],
        feature: type[Feature],
        places: demand.Facilities | depots.Depots,
        **own: Sequence,
    ) -> Points:
        """Places that have no rows in the store. `own` holds the properties that only their kind has."""
        node_ids = self.study().network.node_ids
        west, south, east, north = self.box or (-180, -90, 180, 90)
        inside = (
            ((places.lon - west) % 360 <= (east - west if east >= west else east - west + 360))
            & (places.lat >= south)
            & (places.lat <= north)
        )
        columns = {
            "id": places.ids,
            "name": places.names,
            "node": [node_ids[at] for at in places.node],
            **own,
        }
        features = [
            feature(
                id=places.ids[at],
                geometry=Point(coordinates=(places.lon[at], places.lat[at])),
                properties={name: column[at] for name, column in columns.items()},
            )
            for at in inside.nonzero()[0][self.offset :][: self.limit]
        ]
        return collection(features=features, total=int(inside.sum()))

    async def answer(
        self, table: type[PartRow], kind: type[FeatureCollection], feature_maker: Callable[[], Callable]
    ) -> Response:
        def collect() -> FeatureCollection:
            feature = feature_maker()
            with self.request.app.state.database.reading() as session:
                query = select_parts(session, table, self.version.id, self.box)
                rows = session.scalars(query.limit(self.limit).offset(self.offset)).all()
                total = count_of(session, query) if self.limit or self.offset else len(rows)
            return kind(features=[feature(row) for row in rows], total=total)

        return await version_response(self.request, self.version, collect, GEO_JSON)


async def _layer(
    request: Request,
    version: VersionDep,
    box: BboxDep,
    limit: Annotated[int | None, Query(ge=1, le=LARGEST_INTEGER, description="By default, all.")] = None,
    offset: Offset = 0,
) -> Layer:
    return Layer(request, version, box, limit, offset)


LayerDep = Annotated[Layer, Depends(_layer)]
_GEOJSON_ROUTE: dict[str, Any] = {"dependencies": [VIEWER], "response_class": GeoJsonResponse}


@router.get("/studies/{study_id}/segments", response_model=Segments, **_GEOJSON_ROUTE)
async def list_segments(layer: LayerDep) -> Response:
    """The roads, in the study's own order."""
    return await layer.answer(SegmentRow, Segments, lambda: _segment_maker(layer.study()))


@router.get("/studies/{study_id}/segments/{segment_id:path}", **_GEOJSON_ROUTE)
def read_segment(
    segment_id: Annotated[str, Path(examples=["S001"])], database: DatabaseDep, version: VersionDep
) -> SegmentFeature:
    """One road, as a GeoJSON feature."""
    with database.reading() as session:
        row = session.scalar(select_parts(session, SegmentRow, version.id).filter_by(id=segment_id))
    if row is None:
        raise ApiError(404, "The study has no such segment.")
    return _segment_maker(study_of(database, version))(row)


@router.get("/studies/{study_id}/zones", response_model=Zones, **_GEOJSON_ROUTE)
async def list_zones(layer: LayerDep) -> Response:
    """The towns or districts between which trips are made."""
    return await layer.answer(ZoneRow, Zones, lambda: _zone_of)


@router.get("/studies/{study_id}/facilities", response_model=Facilities, **_GEOJSON_ROUTE)
async def list_facilities(layer: LayerDep) -> Response:
    """The hospitals, and any other places that people must be able to reach."""

    def collect() -> Facilities:
        study = layer.study()
        return layer.points(Facilities, FacilityFeature, study.facilities, kind=study.facilities.kinds)

    return await version_response(layer.request, layer.version, collect, GEO_JSON)


@router.get("/studies/{study_id}/depots", response_model=Depots, **_GEOJSON_ROUTE)
async def list_depots(layer: LayerDep) -> Response:
    """Where the clearing crews start."""

    def collect() -> Depots:
        study = layer.study()
        return layer.points(Depots, DepotFeature, study.depots, crews=study.depots.crews.tolist())

    return await version_response(layer.request, layer.version, collect, GEO_JSON)


@router.get("/studies/{study_id}/tracks", response_model=RecordedTracks, **_GEOJSON_ROUTE)
async def list_tracks(layer: LayerDep) -> Response:
    """The recorded storms to which the catalogue is fitted."""
    return await layer.answer(TrackRow, RecordedTracks, lambda: _track_of)


def _segment_maker(study: Study) -> Callable[[SegmentRow], SegmentFeature]:
    rules, network = study.settings.rules, study.network
    locked = set(rules.locked)

    def segment_of(row: SegmentRow) -> SegmentFeature:
        ruled = {
            "locked": row.id in locked,
            "decided": rules.decided.get(row.id),
            "allowed": rules.allowed.get(row.id),
        }
        road = {
            name: getattr(network, name)[row.position]
            for name in ("road_class", "ref", "setback_m", "width_m")
        }
        properties = Segment(**vars(row), **road, **ruled)
        return SegmentFeature(id=row.id, geometry=line_of(row.geom), properties=properties)

    return segment_of


def _zone_of(row: ZoneRow) -> ZoneFeature:
    return ZoneFeature(id=row.id, geometry=point_of(row.geom), properties=Zone(**vars(row)))


def _track_of(row: TrackRow) -> TrackFeature:
    return TrackFeature(id=row.id, geometry=line_of(row.geom), properties=RecordedTrack(**vars(row)))
