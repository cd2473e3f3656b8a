"""What crews report from the roads, kept by storm with its author and time."""

from datetime import datetime
from typing import Annotated

from fastapi import Query, Response
from pydantic import ConfigDict, Field, StringConstraints
from sqlalchemy import Select, func, select

from windfirm.api.access import PLANNER, VIEWER
from windfirm.api.dependencies import CallerDep, DatabaseDep, NewestVersionDep, RowId, study_of
from windfirm.api.paging import Page, PagingDep, count_of, page_of
from windfirm.api.problems import ApiError
from windfirm.api.responses import download, download_responses
from windfirm.api.routing import api_router
from windfirm.errors import InputError, Problem
from windfirm.schemas.base import Document
from windfirm.schemas.response import FieldReport, Observation
from windfirm.store import audit
from windfirm.store.studies import find_version
from windfirm.store.tables.field_reports import FieldReportRow
from windfirm.study.limits import MAX_FIELD_REPORTS
from windfirm.study.names import node_names, segment_names

router = api_router("field reports")

_EVENT = "A name for the storm, under which its reports are kept."
EventQuery = Annotated[str, Query(max_length=100, description=_EVENT, examples=["Yagi 2024"])]


class NewFieldReport(Observation):
    event: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=100)] = Field(
        description=_EVENT, examples=["Yagi 2024"]
    )


class StoredFieldReport(Observation):
    """Without its `id` and `event`, it can be given to a `respond` run."""

    model_config = ConfigDict(from_attributes=True, json_schema_serialization_defaults_required=True)

    id: int
    event: str
    author: str
    time: datetime


class FieldEvent(Document):
    event: str = Field(examples=["Yagi 2024"])
    reports: int


@router.get("/studies/{study_id}/field-events", dependencies=[VIEWER])
def list_field_events(
    version: NewestVersionDep, database: DatabaseDep, paging: PagingDep
) -> Page[FieldEvent]:
    """The storms that have reports, the one with the latest first."""
    query = (
        select(FieldReportRow.event, func.count())
        .filter_by(study_id=version.study_id)
        .group_by(FieldReportRow.event)
        .order_by(func.max(FieldReportRow.id).desc())
    )
    with database.reading() as session:
        rows = session.execute(query.limit(paging.limit).offset(paging.offset))
        items = [FieldEvent(event=event, reports=count) for event, count in rows]
        return Page(items=items, total=count_of(session, query), limit=paging.limit, offset=paging.offset)


@router.get("/studies/{study_id}/field-reports", dependencies=[VIEWER])
def list_field_reports(
    version: NewestVersionDep, database: DatabaseDep, paging: PagingDep, event: EventQuery = ""
) -> Page[StoredFieldReport]:
    """The oldest first. Without `event`, those of all storms."""
    with database.reading() as session:
        return page_of(session, _reports(version.study_id, event), paging, StoredFieldReport.model_validate)


@router.get(
    "/studies/{study_id}/field-reports.csv",
    dependencies=[VIEWER],
    response_class=Response,
    responses=download_responses("text/csv"),
)
def export_field_reports(
    version: NewestVersionDep, database: DatabaseDep, event: EventQuery = ""
) -> Response:
    """The same as a table, which `windfirm respond --reports` takes."""
    from windfirm.io.field_reports import field_reports_bytes

    with database.reading() as session:
        rows = session.scalars(_reports(version.study_id, event))
        reports = [FieldReport.model_validate(row, from_attributes=True) for row in rows]
    return download(field_reports_bytes(reports), "reports.csv", "text/csv")


@router.post(
    "/studies/{study_id}/field-reports", dependencies=[PLANNER], status_code=201, responses={409: {}}
)
def add_field_report(
    report: NewFieldReport, version: NewestVersionDep, database: DatabaseDep, caller: CallerDep
) -> StoredFieldReport:
    """Say that a road is blocked, cleared or open. A later report on the segment overrides this one."""
    network, ids = study_of(database, version).network, {}
    for what, names, known in (
        ("segment", segment_names(network), network.segment_ids),
        ("node", node_names(network), network.node_ids),
    ):
        if (name := getattr(report, what)) is not None:
            if (at := names.find(name)) < 0:
                raise InputError(Problem(f"body.{what}", f"there is no {what} '{name}'", names.remedy(name)))
            ids[what] = known[at]
    with database.writing() as session:
        if find_version(session, version.study_id) is None:
            raise ApiError(404, "There is no such study.")
        if count_of(session, _reports(version.study_id, report.event)) >= MAX_FIELD_REPORTS:
            raise ApiError(409, f"A storm may have {MAX_FIELD_REPORTS:,} reports. Go on under another name.")
        row = FieldReportRow(**report.model_dump() | ids, study_id=version.study_id, author=caller.name)
        session.add(row)
        session.flush()
        return StoredFieldReport.model_validate(row)


@router.delete("/studies/{study_id}/field-reports/{report_id}", dependencies=[PLANNER], status_code=204)
def withdraw_field_report(
    report_id: RowId, version: NewestVersionDep, database: DatabaseDep, caller: CallerDep
) -> None:
    """Take back a report that was a mistake. The audit trail keeps what it said."""
    with database.writing() as session:
        row = session.scalar(_reports(version.study_id).filter_by(id=report_id))
        if row is None:
            raise ApiError(404, "The study has no such report.")
        said = StoredFieldReport.model_validate(row).model_dump(mode="json", exclude_none=True)
        audit.record(session, caller.name, "report_withdrawn", row.segment, row.study_id, **said)
        session.delete(row)


def _reports(study_id: str, event: str = "") -> Select:
    query = select(FieldReportRow).filter_by(study_id=study_id).order_by(FieldReportRow.id)
    return query.filter_by(event=event.strip()) if event else query
