"""The storms that a run met, and the damage that each does."""

from typing import Annotated

from fastapi import Path, Query
from pydantic import Field
from sqlalchemy.orm import Session

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import LARGEST_INTEGER, DatabaseDep, RowId
from windfirm.api.geojson import BboxDep, Feature, GeoJsonResponse, Line, line_of
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.problems import ApiError
from windfirm.api.routes.schemes import find_scheme
from windfirm.api.routing import api_router
from windfirm.api.run_view import find_run
from windfirm.schemas.base import Document, Plan
from windfirm.schemas.response import MOST_DRAWS
from windfirm.store.shapes import meets_box
from windfirm.store.storms import exposure_of, fixes_of, select_storms
from windfirm.store.studies import load_study
from windfirm.store.tables.runs import RunRow
from windfirm.store.tables.storms import StormRow
from windfirm.study.exposure import Exposure
from windfirm.study.scheme import scheme_of
from windfirm.study.study import Study

router = api_router("storms")

StormId = Annotated[str, Path(examples=["T1"])]


class Storm(Document):
    """Of a storm from an exposure table, only the id is known."""

    id: str = Field(examples=["T1"])
    name: str
    year: int | None
    max_wind_ms: float | None


class StormFixes(Storm):
    """Columns with one entry for each fix. A missing value is null."""

    hour: list[float] = Field(description="Since 1 January of `year`, 00:00 UTC.")
    lon: list[float] = Field(description="Never jumps, so it may pass 180.")
    lat: list[float]
    wind_ms: list[float | None]
    pressure_hpa: list[float | None]
    rmax_km: list[float | None] = Field(description="The radius of maximum wind.")


class SegmentDamage(Document):
    id: str = Field(examples=["S001"])
    peak_level: int = Field(
        description="The highest Beaufort level on any part of it; 0 below a gale.", examples=[13]
    )
    fallen_trees: float
    loss: float
    closed: bool = Field(description="In the draw that is shown.")
    closure_chance: float = Field(description="Over all draws.")
    repair_hours: float = Field(description="A link's hours all stand with its worst segment.")
    reopens_with: str | None = Field(description="That segment, for the others of a closed link.")


class DamagePattern(Document):
    storm_id: str = Field(examples=["T1"])
    plan: Plan
    loss: float
    fallen_trees: float
    segments: list[SegmentDamage] = Field(description="Those that meet a wind that can fell trees, or close.")
    draw: int | None = Field(description="The draw of chance that is shown. Null where nothing is drawn.")


StormFeature = Feature[Line | None, StormFixes]


@router.get("/runs/{run_id}/storms", dependencies=[VIEWER])
def list_storms(run_id: RowId, database: DatabaseDep, paging: PagingDep, box: BboxDep) -> Page[Storm]:
    """The run's storms, once it has drawn them. An `evaluate` result has the figures of each."""
    with database.reading() as session:
        query = select_storms(find_run(session, run_id).storm_set_id)
        if box:
            query = query.where(
                StormRow.geom.is_not(None), meets_box(session, StormRow.__table__.c.geom, box)
            )
        return page_of(session, query, paging, _storm_of)


@router.get("/runs/{run_id}/storms/{storm_id:path}/damage", dependencies=[VIEWER])
def read_damage(
    run_id: RowId,
    storm_id: StormId,
    database: DatabaseDep,
    scheme_id: Annotated[int | None, Query(ge=1, le=LARGEST_INTEGER)] = None,
    draw: Annotated[int, Query(ge=1, le=MOST_DRAWS, description="Which draw of chance to show.")] = 1,
) -> DamagePattern:
    """Fallen trees and closures: under a stored scheme, or else under the run's own plan, if any."""
    with database.reading() as session:
        run = find_run(session, run_id)
        exposure = exposure_of(_find_storm(session, run, storm_id))
        plan = run.request.get("plan") or {}
        if scheme_id:
            scheme = find_scheme(session, scheme_id)
            if scheme.run.version.study_id != run.version.study_id:
                raise ApiError(404, "The run's study has no such scheme.")
            plan = scheme.plan
        return _damage(load_study(session, run.version), exposure, plan, run.request["seed"], draw)


@router.get("/runs/{run_id}/storms/{storm_id:path}", dependencies=[VIEWER], response_class=GeoJsonResponse)
def read_storm(run_id: RowId, storm_id: StormId, database: DatabaseDep) -> StormFeature:
    """The storm's track. A storm from an exposure table has no geometry."""
    with database.reading() as session:
        storm = _find_storm(session, find_run(session, run_id), storm_id)
        properties = StormFixes(**dict(_storm_of(storm)), **fixes_of(storm))
        return StormFeature(id=storm.id, geometry=storm.geom and line_of(storm.geom), properties=properties)


def _find_storm(session: Session, run: RunRow, storm_id: str) -> StormRow:
    storm = session.scalar(select_storms(run.storm_set_id).filter_by(id=storm_id))
    if storm is None:
        raise ApiError(404, "The run has no such storm.")
    return storm


def _storm_of(row: StormRow) -> Storm:
    return Storm(id=row.id, name=row.name, year=row.year, max_wind_ms=row.max_wind_ms)


def _damage(study: Study, exposure: Exposure, plan: Plan, seed: int, draw: int) -> DamagePattern:
    from windfirm.response.replay import replayed, stated_draw  # Numba is too heavy to load at the start

    replay = replayed(study, scheme_of(study, plan), exposure, seed, draw)
    return DamagePattern(
        storm_id=exposure.storm_ids[0],
        plan=plan,
        loss=replay.damage.loss.sum(),
        fallen_trees=replay.damage.fallen.sum(),
        segments=[SegmentDamage(**each._asdict()) for each in replay.segments(study.network)],
        draw=stated_draw(study, draw),
    )
