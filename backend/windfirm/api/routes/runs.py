"""Runs: starting, following, cancelling and retrying them."""

from functools import partial
from typing import Annotated

from fastapi import Body, Depends, Query, Response
from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from windfirm.api.access import PLANNER, VIEWER
from windfirm.api.dependencies import (
    CallerDep,
    ConfigDep,
    DatabaseDep,
    DispatcherDep,
    IdempotencyKey,
    NewestVersionDep,
    ReadsDep,
    RowId,
    VersionDep,
    key_was_used,
    study_of,
)
from windfirm.api.paging import Page, Paging, PagingDep, page_of
from windfirm.api.problems import ApiError
from windfirm.api.routing import PREFIX, api_router
from windfirm.api.run_view import Run, find_run, view_of, view_of_id
from windfirm.config import Config
from windfirm.runs.submitting import queue_afresh, request_digest, submit_run
from windfirm.schemas.run import ACTIVE_STATES, RunState
from windfirm.store.database import Database
from windfirm.store.roles import Caller
from windfirm.store.runs import count_active_runs, end_run, find_same_run, lock_study
from windfirm.store.tables.runs import RunKeyRow, RunRow
from windfirm.store.tables.studies import StudyVersionRow
from windfirm.study.scheme import scheme_of
from windfirm.workflows.registry import AnyRequest, parse_request

router = api_router("runs")

# The page cannot show a study, a scheme or a storm without these.
_VIEWING_KINDS = {"appraise", "budget-curve", "evaluate", "explain", "respond", "validate"}
_EXAMPLES = {
    "optimize": {
        "summary": "Schemes for two budgets",
        "value": {"kind": "optimize", "budgets": [25e6, 50e6]},
    },
    "evaluate": {"summary": "Your own scheme", "value": {"kind": "evaluate", "plan": {"S001": "coconut"}}},
    "explain": {
        "summary": "Why each segment is in a scheme or not",
        "value": {"kind": "explain", "plan": {"S001": "coconut"}, "budget": 25e6},
    },
    "budget-curve": {"summary": "What each budget buys", "value": {"kind": "budget-curve", "points": 12}},
    "respond": {
        "summary": "Repairs after a recorded storm",
        "value": {"kind": "respond", "storm": "Rammasun", "historical": True, "crews": 3},
    },
    "appraise": {
        "summary": "Whether a scheme pays",
        "value": {"kind": "appraise", "schemes": [{"name": "Mine", "plan": {"S001": "coconut"}}]},
    },
    "validate": {"summary": "The storm model against history", "value": {"kind": "validate"}},
}

_Kinds = Annotated[list[str], Query(max_length=50, description="Only these kinds.")]
_States = Annotated[list[RunState], Query(max_length=50, description="Only these states.")]


async def _reuse(
    caller: CallerDep,
    reuse: Annotated[
        bool, Query(description="Answer with the run that has, or will have, this result, if there is one.")
    ] = False,
) -> bool:
    if not reuse:
        _check_planner(caller)
    return reuse


@router.post(
    "/studies/{study_id}/runs",
    status_code=202,
    dependencies=[VIEWER],
    responses={200: {"model": Run, "description": "With `reuse`: a run that was there already."}, 429: {}},
)
def create_run(
    request: Annotated[AnyRequest, Body(openapi_examples=_EXAMPLES)],
    reuse: Annotated[bool, Depends(_reuse)],
    version: VersionDep,
    database: DatabaseDep,
    config: ConfigDep,
    caller: CallerDep,
    dispatcher: DispatcherDep,
    response: Response,
    idempotency_key: IdempotencyKey = None,
) -> Run:
    """Start any kind of computing. Follow it at `Location`, or at that address plus `/events`.

    This needs the planner role, with one exception. With `reuse`, a viewer is given any run that exists, and
    may start the kinds that only show a study: appraise, budget-curve, evaluate, explain, respond and
    validate.
    """
    key = (version.study_id, caller.name, idempotency_key)
    with database.reading() as session:
        run = _run_of_key(session, key, request)
    # A repeat is answered even if an edit has since made its plan wrong.
    if run is None and (plan := getattr(request, "plan", None)):
        scheme_of(study_of(database, version), plan)
    with database.writing() as session:
        lock_study(session, version.study_id)
        run = _run_of_key(session, key, request)
        if run is None:
            run = find_same_run(session, version.id, request_digest(request)) if reuse else None
            if run:
                response.status_code = 200
            elif request.kind not in _VIEWING_KINDS:
                _check_planner(caller)
            run = run or start_run(session, config, version, request, caller)
            if idempotency_key:
                session.add(RunKeyRow(study_id=key[0], author=key[1], key=idempotency_key, run_id=run.id))
        view = view_of(session, run)
    dispatcher.wake()
    response.headers["Location"] = f"{PREFIX}/runs/{view.id}"
    return view


@router.get("/studies/{study_id}/runs", dependencies=[VIEWER])
def list_runs(
    newest: NewestVersionDep,
    database: DatabaseDep,
    paging: PagingDep,
    kind: _Kinds = [],  # noqa: B006
    state: _States = [],  # noqa: B006
) -> Page[Run]:
    """The runs on every version of a study, newest first."""
    query = select(RunRow).join(RunRow.version).filter_by(study_id=newest.study_id)
    return _page_of_runs(database, query, paging, kind, state)


@router.get("/runs", dependencies=[VIEWER])
def list_runs_of_all_studies(
    caller: CallerDep,
    database: DatabaseDep,
    paging: PagingDep,
    kind: _Kinds = [],  # noqa: B006
    state: _States = [],  # noqa: B006
) -> Page[Run]:
    """Your own runs, newest first. An administrator is given everyone's."""
    query = select(RunRow) if caller.may_act_as("admin") else select(RunRow).filter_by(author=caller.name)
    return _page_of_runs(database, query, paging, kind, state)


@router.get("/runs/{run_id}", dependencies=[VIEWER])
async def read_run(run_id: RowId, reads: ReadsDep) -> Run:
    """A run's state, stages, progress and time left."""
    return await reads.read(view_of_id, run_id)


@router.post("/runs/{run_id}/cancel", dependencies=[VIEWER])
def cancel_run(run_id: RowId, database: DatabaseDep, caller: CallerDep, dispatcher: DispatcherDep) -> Run:
    """Stop a run. What it has published stays. A run that has ended is left as it is.

    Anyone may cancel their own run. Another's needs the planner role.
    """
    with database.writing() as session:
        run = find_run(session, run_id, lock=True)
        if run.author != caller.name:
            _check_planner(caller, "Cancelling another user's run")
        if run.state in ACTIVE_STATES:
            end_run(session, run, "cancelled")
        view = view_of(session, run)
    dispatcher.wake()
    return view


@router.post("/runs/{run_id}/retry", status_code=202, dependencies=[PLANNER], responses={409: {}, 429: {}})
def retry_run(
    run_id: RowId, database: DatabaseDep, config: ConfigDep, dispatcher: DispatcherDep, response: Response
) -> Run:
    """Take up a failed or cancelled run again, on the same version. Finished steps are not repeated."""
    with database.writing() as session:
        run = find_run(session, run_id, lock=True)
        if run.state == "succeeded":
            raise ApiError(409, "This run has succeeded. Start a new run to compute it again.")
        if run.state not in ACTIVE_STATES:
            _check_room(session, config, config.max_queued_runs, run.author)
            queue_afresh(session, run)
        view = view_of(session, run)
    dispatcher.wake()
    response.headers["Location"] = f"{PREFIX}/runs/{run_id}"
    return view


def start_run(
    session: Session, config: Config, version: StudyVersionRow, request: AnyRequest, by: Caller
) -> RunRow:
    """Viewers may fill only half of the queue, so that they cannot shut the planners out."""
    most = config.max_queued_runs
    _check_room(session, config, most if by.may_act_as("planner") else (most + 1) // 2, by.name)
    return submit_run(session, version.id, request, by.name)


def _page_of_runs(
    database: Database, query: Select[RunRow], paging: Paging, kinds: list[str], states: list[RunState]
) -> Page[Run]:
    for column, wanted in ((RunRow.kind, kinds), (RunRow.state, states)):
        query = query.where(column.in_(wanted)) if wanted else query
    with database.reading() as session:
        return page_of(session, query.order_by(RunRow.id.desc()), paging, partial(view_of, session))


def _check_planner(caller: Caller, act: str = "Starting this run") -> None:
    if not caller.may_act_as("planner"):
        raise ApiError(403, f"{act} needs the planner role, and yours is {caller.role}.")


def _check_room(session: Session, config: Config, most: int, author: str) -> None:
    if config.login_required and count_active_runs(session, author) >= config.max_runs_per_user:
        limit = f"the limit of {config.max_runs_per_user} for one user (WINDFIRM_MAX_RUNS_PER_USER)"
        detail = (
            f"The runs that {author} has queued or running have reached {limit}. Wait for one, or cancel one."
        )
        raise ApiError(429, detail, {"Retry-After": "30"})
    if count_active_runs(session) >= most:
        limit = f"the limit of {most} for your role (WINDFIRM_MAX_QUEUED_RUNS)"
        detail = f"The runs that are queued or running have reached {limit}. Wait for one, or cancel one."
        raise ApiError(429, detail, {"Retry-After": "30"})


def _run_of_key(session: Session, key: tuple[str, str, str | None], request: AnyRequest) -> RunRow | None:
    known = session.get(RunKeyRow, key) if key[-1] else None
    run = session.get(RunRow, known.run_id) if known else None
    if run and parse_request(run.request) != request:
        raise key_was_used(f"started run {run.id}")
    return run
