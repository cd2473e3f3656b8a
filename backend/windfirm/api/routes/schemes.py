"""Schemes: those that runs found, and those that planners save under a name."""

from datetime import datetime
from typing import Annotated

from fastapi import Query, Response
from pydantic import Field, StringConstraints
from sqlalchemy import Select, select
from sqlalchemy.orm import Session, contains_eager

from windfirm.api.access import PLANNER, VIEWER
from windfirm.api.dependencies import (
    LARGEST_INTEGER,
    CallerDep,
    ConfigDep,
    DatabaseDep,
    DispatcherDep,
    NewestVersionDep,
    RowId,
    StudyDep,
    VersionDep,
)
from windfirm.api.geojson import Feature, FeatureCollection, GeoJsonResponse, Line, line_of
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.problems import ApiError
from windfirm.api.routes.runs import start_run
from windfirm.api.routing import PREFIX, api_router
from windfirm.schemas.base import Document, Plan, RunRequest
from windfirm.schemas.evaluation import EvaluateRequest, Figures, SchemeWork
from windfirm.schemas.optimization import Mark
from windfirm.store.columns import now
from windfirm.store.runs import lock_study
from windfirm.store.schemes import record_scheme, works_of
from windfirm.store.studies import load_study
from windfirm.store.study_parts import select_parts
from windfirm.store.tables.runs import RunRow, SchemeRow
from windfirm.store.tables.studies import SegmentRow, StudyVersionRow
from windfirm.study.quantities import Item, bill_of_quantities, planted_id
from windfirm.study.scheme import scheme_cost, scheme_of
from windfirm.study.study import Study

router = api_router("schemes")


class NewScheme(RunRequest):
    name: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)] = Field(
        examples=["Coast road first"]
    )
    plan: Plan


class StoredScheme(Document):
    id: int = Field(examples=[1])
    study_id: str = Field(examples=["5f0c2a9be417"])
    study_version: int
    run_id: int = Field(description="The run that found the scheme, or that evaluates a saved one.")
    name: str | None = Field(description="Only a saved scheme has one.")
    budget: float | None = Field(description="Only a scheme that a run found has one.")
    marks: list[Mark]
    plan: Plan
    cost: float
    figures: Figures | None = Field(description="Null until the run has succeeded.")
    net_present_value: float | None = Field(description="Likewise, and null in runs that gave no value.")
    works: list[SchemeWork] | None = Field(description="Null until the run has succeeded.")
    created_at: datetime


class ReplantedSegment(Document):
    id: str = Field(examples=["S001"])
    name: str
    length_km: float
    trees: float
    from_species: str | None = Field(description="The most numerous species today.")
    to_species: str = Field(description="Empty where the measure plants nothing.")
    measure: str
    work: str = Field(description="As the plan writes it.")
    cost: float = Field(description="Over the work's whole life, with later payments discounted.")
    cost_at_once: float


ReplantedFeature = Feature[Line, ReplantedSegment]
ReplantedSegments = FeatureCollection[Line, ReplantedSegment]


@router.get("/studies/{study_id}/schemes", dependencies=[VIEWER])
def list_schemes(
    newest: NewestVersionDep,
    database: DatabaseDep,
    paging: PagingDep,
    run_id: Annotated[int | None, Query(ge=1, le=LARGEST_INTEGER, description="Only this run's.")] = None,
    saved: Annotated[bool | None, Query(description="Only those with a name, or only those without.")] = None,
) -> Page[StoredScheme]:
    """The schemes of every version of a study: the newest run's first, each run's in its own order."""
    query = _select_schemes(newest.study_id).order_by(SchemeRow.run_id.desc(), SchemeRow.id)
    if run_id:
        query = query.where(SchemeRow.run_id == run_id)
    if saved is not None:
        query = query.where(SchemeRow.name.is_not(None) if saved else SchemeRow.name.is_(None))
    with database.reading() as session:
        return page_of(session, query, paging, _view_of)


@router.post(
    "/studies/{study_id}/schemes", status_code=201, dependencies=[PLANNER], responses={409: {}, 429: {}}
)
def save_scheme(
    new: NewScheme,
    version: VersionDep,
    study: StudyDep,
    database: DatabaseDep,
    config: ConfigDep,
    caller: CallerDep,
    dispatcher: DispatcherDep,
    response: Response,
) -> StoredScheme:
    """Save your own scheme, and start the run that evaluates it. Saving the very same again does no harm."""
    cost = scheme_cost(study, scheme_of(study, new.plan))
    request = EvaluateRequest(**new.model_dump(exclude={"name"}))
    with database.writing() as session:
        lock_study(session, version.study_id)
        scheme = session.scalar(_select_schemes(version.study_id).where(SchemeRow.name == new.name))
        if scheme is None:
            run = start_run(session, config, version, request, caller)
            scheme = SchemeRow(run=run, name=new.name, cost=cost, marks=[], plan=new.plan, created_at=now())
            session.add(scheme)
            session.flush()
            record_scheme(session, caller.name, "scheme_saved", scheme)
        elif scheme.run.version_id != version.id or EvaluateRequest(**scheme.run.request) != request:
            raise ApiError(
                409, "The study has another scheme of this name. Choose a new name, or delete that."
            )
        view = _view_of(scheme)
    dispatcher.wake()
    response.headers["Location"] = f"{PREFIX}/schemes/{view.id}"
    return view


@router.get("/schemes/{scheme_id}", dependencies=[VIEWER])
def read_scheme(scheme_id: RowId, database: DatabaseDep) -> StoredScheme:
    """A scheme's plan and figures."""
    with database.reading() as session:
        return _view_of(find_scheme(session, scheme_id))


@router.delete("/schemes/{scheme_id}", status_code=204, dependencies=[PLANNER], responses={409: {}})
def delete_scheme(scheme_id: RowId, database: DatabaseDep, caller: CallerDep) -> None:
    """Delete a saved scheme."""
    with database.writing() as session:
        scheme = find_scheme(session, scheme_id)
        if scheme.name is None:
            raise ApiError(409, "This scheme is part of a run's result, which never changes.")
        record_scheme(session, caller.name, "scheme_deleted", scheme)
        session.delete(scheme)


@router.get("/schemes/{scheme_id}/segments", dependencies=[VIEWER], response_class=GeoJsonResponse)
def list_replanted_segments(scheme_id: RowId, database: DatabaseDep) -> ReplantedSegments:
    """The segments that a scheme works on, as they were in its version of the study."""
    with database.reading() as session:
        scheme = find_scheme(session, scheme_id)
        study = load_study(session, scheme.run.version)
        rows = session.scalars(select_parts(session, SegmentRow, scheme.run.version_id)).all()
    items = {item.segment: item for item in bill_of_quantities(study, scheme_of(study, scheme.plan))}
    features = [_worked(study, row, items[row.position]) for row in rows if row.position in items]
    return ReplantedSegments(features=features, total=len(features))


def find_scheme(session: Session, scheme_id: int) -> SchemeRow:
    scheme = session.get(SchemeRow, scheme_id)
    if scheme is None:
        raise ApiError(404, "There is no such scheme.")
    return scheme


def _select_schemes(study_id: str) -> Select[SchemeRow]:
    joined = (
        select(SchemeRow).join(SchemeRow.run).join(RunRow.version).where(StudyVersionRow.study_id == study_id)
    )
    run = contains_eager(SchemeRow.run).load_only(RunRow.version_id)
    return joined.options(
        run.contains_eager(RunRow.version).load_only(StudyVersionRow.study_id, StudyVersionRow.number)
    )


def _view_of(row: SchemeRow) -> StoredScheme:
    return StoredScheme(
        id=row.id,
        study_id=row.run.version.study_id,
        study_version=row.run.version.number,
        run_id=row.run_id,
        name=row.name,
        budget=row.budget,
        marks=row.marks,
        plan=row.plan,
        cost=row.cost,
        figures=row.figures,
        net_present_value=(row.figures or {}).get("net_present_value"),
        works=works_of(row),
        created_at=row.created_at,
    )


def _worked(study: Study, row: SegmentRow, item: Item) -> ReplantedFeature:
    properties = ReplantedSegment(
        **vars(row),
        from_species=row.species,
        to_species=planted_id(study, item.work),
        measure=item.work.measure.id,
        work=item.work.text,
        cost=item.cost,
        cost_at_once=item.cost_at_once,
    )
    return ReplantedFeature(id=row.id, geometry=line_of(row.geom), properties=properties)
