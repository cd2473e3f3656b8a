"""Reading a survey for a `calibrate` run, and adopting the curves that the run gives."""

import re
from typing import Annotated

from fastapi import File, UploadFile
from pydantic import Field

from windfirm.api.access import PLANNER
from windfirm.api.dependencies import LARGEST_INTEGER, DatabaseDep, VersionDep
from windfirm.api.importing.receiving import ReceiverDep
from windfirm.api.routes.edits import EDIT_ROUTE, EditorDep
from windfirm.api.routes.studies import StudyDetail
from windfirm.api.routing import RequestBody, api_router
from windfirm.api.run_view import finished_run
from windfirm.errors import InputError, Problem
from windfirm.schemas.calibration import Calibration, Survey
from windfirm.store.studies import read_archive
from windfirm.validation.fragility.adoption import with_refitted_curves

router = api_router("calibration")


class Adoption(RequestBody):
    run_id: int = Field(
        ge=1, le=LARGEST_INTEGER, description="A `calibrate` run of this study.", examples=[1]
    )
    species: list[str] = Field(default=[], description="Empty: every species that the run refitted.")


@router.post("/studies/{study_id}/surveys", dependencies=[PLANNER], responses={429: {}})
def read_survey_table(
    file: Annotated[UploadFile, File(description="CSV or Excel: storm, segment, standing, fallen.")],
    version: VersionDep,
    database: DatabaseDep,
    receiver: ReceiverDep,
) -> Survey:
    """Read a survey table against the study. Nothing is stored: give its rows to a `calibrate` run."""
    file.filename = re.sub(r"[^\w.-]", "_", file.filename or "")[-50:].strip(".") or "survey"
    with database.reading() as session:
        archive = read_archive(session, version.id)
    return receiver.read("survey", {"file": [file]}, archive)


@router.patch("/studies/{study_id}/curves", **EDIT_ROUTE | {"responses": EDIT_ROUTE["responses"] | {409: {}}})
def adopt_curves(adoption: Adoption, editor: EditorDep) -> StudyDetail:
    """Put a run's refitted curves in place of the study's, and name the survey among its sources."""
    with editor.database.reading() as session:
        run, calibration = finished_run(session, adoption.run_id, Calibration)
        if run.version.study_id != editor.base.study_id:
            raise InputError(Problem("body.run_id", "the run is of another study", "Calibrate this study"))
    return editor.apply("species", lambda study: with_refitted_curves(study, calibration, adoption.species))
