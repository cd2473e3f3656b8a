"""Making a study from the files that an agency has."""

from typing import Annotated

from fastapi import File, Form, Response, UploadFile
from pydantic import Json

from windfirm.api.access import PLANNER
from windfirm.api.dependencies import CallerDep, DatabaseDep, IdempotencyKey
from windfirm.api.importing.preview import ImportPreview
from windfirm.api.importing.receiving import ReceiverDep
from windfirm.api.routes.base_map import base_map_around
from windfirm.api.routes.studies import StudyDetail, created
from windfirm.api.routing import api_router
from windfirm.schemas.new_study import ImportOptions

router = api_router("studies")

Uploads = Annotated[
    list[UploadFile],
    File(
        description="A road file, with any tracks, species, zones, demand, trees, exposure,"
        " facilities, depots or measures;"
        " or a whole study. Loose or zipped."
    ),
]
Options = Annotated[Json[ImportOptions] | None, Form(description="The choices, as JSON text.")]


@router.post("/imports/preview", dependencies=[PLANNER], responses={429: {}})
def preview_import(files: Uploads, receiver: ReceiverDep, options: Options = None) -> ImportPreview:
    """What study the files would give, or what stands in the way. Nothing is stored."""
    found = receiver.read("preview", {"files": files}, options or ImportOptions())
    return ImportPreview(**found, base_map=base_map_around(found["bounds"]) if "bounds" in found else None)


@router.post("/imports", status_code=201, dependencies=[PLANNER], responses={429: {}})
def import_files(
    files: Uploads,
    database: DatabaseDep,
    receiver: ReceiverDep,
    caller: CallerDep,
    response: Response,
    options: Options = None,
    idempotency_key: IdempotencyKey = None,
) -> StudyDetail:
    """Add a study made from a road file, as `windfirm new` does. Its `sources` list what was assumed."""
    draft = receiver.read("new study", {"files": files}, options or ImportOptions(), caller.name)
    return created(database, response, draft, idempotency_key)
