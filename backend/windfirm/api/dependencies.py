"""What routes ask for. None holds a connection: a route opens and closes its own session."""

from typing import Annotated

from fastapi import Depends, Header, Path, Query, Request

from windfirm.api.problems import ApiError
from windfirm.api.shared_reads import SharedReads
from windfirm.config import Config
from windfirm.errors import InputError, Problem
from windfirm.runs.dispatch import Dispatcher
from windfirm.store.database import Database
from windfirm.store.roles import Caller
from windfirm.store.studies import find_version, load_study
from windfirm.store.tables.studies import StudyVersionRow
from windfirm.study.study import Study

LARGEST_INTEGER = 2**31 - 1

RowId = Annotated[int, Path(ge=1, le=LARGEST_INTEGER, examples=[1])]
StudyId = Annotated[str, Path(examples=["5f0c2a9be417"])]
IdempotencyKey = Annotated[
    str | None,
    Header(min_length=1, max_length=255, description="A repeat with the same key makes nothing new."),
]


async def _config(request: Request) -> Config:
    return request.app.state.config


async def _database(request: Request) -> Database:
    return request.app.state.database


async def _reads(request: Request) -> SharedReads:
    return request.app.state.reads


async def _dispatcher(request: Request) -> Dispatcher:
    return request.app.state.dispatcher


async def _caller(request: Request) -> Caller:
    return request.state.caller


ConfigDep = Annotated[Config, Depends(_config)]
DatabaseDep = Annotated[Database, Depends(_database)]
ReadsDep = Annotated[SharedReads, Depends(_reads)]
DispatcherDep = Annotated[Dispatcher, Depends(_dispatcher)]
CallerDep = Annotated[Caller, Depends(_caller)]


async def _version(
    request: Request,
    study_id: StudyId,
    version: Annotated[
        int | None, Query(ge=1, le=LARGEST_INTEGER, description="By default, the newest version.")
    ] = None,
) -> StudyVersionRow:
    row = await request.app.state.reads.read(find_version, study_id, version)
    if row is None:
        raise ApiError(404, "There is no such study" + (f" with a version {version}." if version else "."))
    return row


def key_was_used(outcome: str) -> InputError:
    cause = f"it was used for another request, which {outcome}"
    return InputError(Problem("header.Idempotency-Key", cause, "Send a new key with each new request"))


async def _newest_version(request: Request, study_id: StudyId) -> StudyVersionRow:
    return await _version(request, study_id)


VersionDep = Annotated[StudyVersionRow, Depends(_version)]
NewestVersionDep = Annotated[StudyVersionRow, Depends(_newest_version)]


def study_of(database: DatabaseDep, version: VersionDep) -> Study:
    with database.reading() as session:
        return load_study(session, version)


StudyDep = Annotated[Study, Depends(study_of)]
