"""Studies: listing, reading, importing, exporting and deleting them."""

from datetime import datetime
from typing import Annotated, Literal

from fastapi import File, Request, Response, UploadFile
from pydantic import Field

from windfirm.api.access import PLANNER, VIEWER
from windfirm.api.dependencies import (
    CallerDep,
    DatabaseDep,
    IdempotencyKey,
    NewestVersionDep,
    VersionDep,
    key_was_used,
)
from windfirm.api.importing.receiving import ReceiverDep
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.responses import download, download_responses, etag_of, version_response
from windfirm.api.routing import PREFIX, api_router
from windfirm.api.study_settings import ServedSettings, served_settings
from windfirm.schemas.base import Document, WithMessages
from windfirm.store import studies
from windfirm.store.database import Database
from windfirm.store.tables.studies import StudyVersionRow
from windfirm.study.settings import StudyFormat

router = api_router("studies")


class StudySummary(Document):
    """One version of a study."""

    id: str = Field(examples=["5f0c2a9be417"])
    name: str = Field(examples=["Hainan highways"])
    currency: str = Field(examples=["CNY"])
    format: StudyFormat = Field(description="1 is the paper's model, and can be upgraded.")
    version: int = Field(description="Each edit makes the next version.", examples=[1])
    change: str = Field(
        description="`created`, `upgrade`, or what was edited: `settings`, `segments`, `species`, `measures`,"
        " `zones`, `facilities`, `depots`."
    )
    updated_by: str = Field(examples=["planner"])
    updated_at: datetime
    bounds: tuple[float, float, float, float] = Field(
        description="West, south, east, north. East passes 180 where the roads span the antimeridian.",
        examples=[[108.6, 18.2, 111.0, 20.1]],
    )
    segments: int
    nodes: int
    length_km: float
    trees: float
    zones: int
    species: int
    measures: int = Field(default=0, description="Beside plain replanting.")
    facilities: int = 0
    depots: int = 0
    tracks: int
    storms_from: Literal["tracks", "exposure"]


class StudyDetail(StudySummary, WithMessages):
    settings: ServedSettings
    warnings: list[str] = Field(description="What was noticed when the study was read.")


@router.get("/studies", dependencies=[VIEWER])
def list_studies(database: DatabaseDep, paging: PagingDep) -> Page[StudySummary]:
    """The newest version of each study, the youngest study first."""
    with database.reading() as session:
        return page_of(session, studies.select_newest_versions(), paging, _summary_of)


@router.post("/studies", status_code=201, dependencies=[PLANNER], responses={429: {}})
def import_study(
    file: Annotated[UploadFile, File(description="A zip of a study folder.")],
    database: DatabaseDep,
    receiver: ReceiverDep,
    caller: CallerDep,
    response: Response,
    idempotency_key: IdempotencyKey = None,
) -> StudyDetail:
    """Add a study from a zip of its folder."""
    file.filename = "study.zip"  # its own name plays no part, and so cannot be at fault
    return created(
        database, response, receiver.read("zipped study", {"file": [file]}, caller.name), idempotency_key
    )


@router.get("/studies/{study_id}", response_model=StudyDetail, dependencies=[VIEWER])
async def read_study(request: Request, version: VersionDep) -> Response:
    """A study with its settings, rules and sources. To edit it, send its `ETag` back as `If-Match`."""
    return await version_response(request, version, lambda: _detail_of(version))


@router.delete("/studies/{study_id}", status_code=204, dependencies=[PLANNER])
def delete_study(version: NewestVersionDep, database: DatabaseDep, caller: CallerDep) -> None:
    """Delete a study for good, with all its versions, runs and schemes."""
    with database.writing() as session:
        studies.delete_study(session, caller.name, version.study_id)


@router.get("/studies/{study_id}/versions", dependencies=[VIEWER])
def list_versions(version: NewestVersionDep, database: DatabaseDep, paging: PagingDep) -> Page[StudySummary]:
    """Who changed the study and when, newest first."""
    with database.reading() as session:
        return page_of(session, studies.select_versions(version.study_id), paging, _summary_of)


@router.get(
    "/studies/{study_id}/archive",
    dependencies=[VIEWER],
    response_class=Response,
    responses=download_responses("application/zip"),
)
def export_study(version: VersionDep, database: DatabaseDep) -> Response:
    """The study as a zip of its folder, which the command line and any other Windfirm can read."""
    with database.reading() as session:
        archive = studies.read_archive(session, version.id)
    return download(archive, f"{version.settings['name']}-v{version.number}.zip", "application/zip")


def created(database: Database, response: Response, draft: studies.Draft, key: str | None) -> StudyDetail:
    """Store a new study, and answer with it."""
    try:
        version = studies.add_draft(database, draft, key)
    except studies.TakenIdError as taken:
        raise key_was_used(f"made study {taken}") from None
    response.headers["Location"] = f"{PREFIX}/studies/{version.study_id}"
    return tagged_detail(version, response)


def tagged_detail(version: StudyVersionRow, response: Response) -> StudyDetail:
    response.headers["ETag"] = etag_of(version)
    return _detail_of(version)


def _detail_of(version: StudyVersionRow) -> StudyDetail:
    summary = dict(_summary_of(version))
    return StudyDetail(**summary, settings=served_settings(version), warnings=version.summary["warnings"])


def _summary_of(version: StudyVersionRow) -> StudySummary:
    return StudySummary(
        id=version.study_id,
        name=version.settings["name"],
        currency=version.settings["currency"],
        format=version.settings.get("format", 1),
        version=version.number,
        change=version.change,
        updated_by=version.author,
        updated_at=version.created_at,
        **version.summary,
    )
