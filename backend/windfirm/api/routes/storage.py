"""Making room in the database."""

from pydantic import Field
from sqlalchemy import select

from windfirm.api.access import ADMIN, PLANNER
from windfirm.api.dependencies import CallerDep, DatabaseDep, DispatcherDep, RowId
from windfirm.api.problems import ApiError
from windfirm.api.routing import RequestBody, api_router
from windfirm.api.run_view import find_run
from windfirm.schemas.clean_up import CleanUp
from windfirm.schemas.run import ACTIVE_STATES
from windfirm.store import audit
from windfirm.store.clean_up import clean_up
from windfirm.store.storms import prune_storms
from windfirm.store.tables.runs import SchemeRow

router = api_router("runs")


class CleanUpRequest(RequestBody):
    older_than_days: int = Field(default=30, ge=0, le=36_500)
    dry_run: bool = Field(description="Only say what would be deleted.")


@router.delete("/runs/{run_id}", status_code=204, dependencies=[PLANNER], responses={409: {}})
def delete_run(run_id: RowId, database: DatabaseDep, caller: CallerDep, dispatcher: DispatcherDep) -> None:
    """Delete a run that has ended, with its result and the schemes that it found. Saved schemes stay."""
    with database.writing() as session:
        run = find_run(session, run_id, lock=True)
        if run.state in ACTIVE_STATES:
            raise ApiError(409, "This run has not ended. Cancel it first.")
        saved = select(SchemeRow.name).where(SchemeRow.run_id == run_id, SchemeRow.name.is_not(None))
        if name := session.scalar(saved):
            raise ApiError(
                409, f"This run holds the figures of the saved scheme '{name}'. Delete that first."
            )
        study, facts = run.version, {"run_id": run.id, "kind": run.kind, "author": run.author}
        audit.record(session, caller.name, "run_deleted", study.settings["name"], study.study_id, **facts)
        session.delete(run)
        prune_storms(session)
    dispatcher.wake()


@router.post("/clean-up", dependencies=[ADMIN])
def clean_database(request: CleanUpRequest, database: DatabaseDep, caller: CallerDep) -> CleanUp:
    """Delete old runs and cached steps, and give their space back. What a saved scheme rests on stays."""
    return clean_up(database, caller.name, request.older_than_days, request.dry_run)
