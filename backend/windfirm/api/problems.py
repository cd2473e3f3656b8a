"""Every refusal and failure as a problem document (RFC 9457)."""

import logging
from collections.abc import Iterable, Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import Field
from sqlalchemy import exc
from starlette.exceptions import HTTPException
from starlette.routing import Match

from windfirm.errors import InputError, Problem
from windfirm.schemas.base import WithMessages
from windfirm.store.disk import is_disk_full

PROBLEM_JSON = "application/problem+json"
_MOST_PROBLEMS = 200
DISK_FULL = "The service's disk is full. Nothing is lost, and runs go on by themselves once there is room."

log = logging.getLogger(__name__)


class ProblemDetails(WithMessages):
    """Why a request was refused, as RFC 9457 lays it out."""

    type: str = "about:blank"
    title: str = Field(examples=["Not Found"])
    status: int = Field(examples=[404])
    detail: str = Field(examples=["There is no such study."])
    problems: list[Problem] = Field(default=[], description="Each fault of the input, with its remedy.")


class ApiError(HTTPException):
    """A refusal. Its detail is sent to the client."""

    def __init__(self, status: int, detail: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(status, detail, headers)


def problem_response(
    status: int, detail: str, problems: Iterable[Problem] = (), headers: Mapping[str, str] | None = None
) -> Response:
    listed = [
        Problem(_sendable(problem.place), _sendable(problem.cause), _sendable(problem.remedy))
        for problem in problems
    ]
    title = HTTPStatus(status).phrase
    document = ProblemDetails(title=title, status=status, detail=_sendable(detail), problems=listed)
    return Response(document.model_dump_json(), status, headers, PROBLEM_JSON)


def validation_problems(faults: Iterable[Mapping[str, Any]]) -> list[Problem]:
    """Pydantic's faults, without the input that it would echo: that may be a password."""
    remedies = {"missing": "Add it", "extra_forbidden": "Remove it, or check its spelling"}
    return [
        Problem(
            ".".join(map(str, fault["loc"])),
            fault["msg"].removeprefix("Value error, "),
            remedies.get(fault["type"], "Correct the value"),
        )
        for fault in faults
    ]


def answer_with_problems(app: FastAPI) -> None:
    app.exception_handler(HTTPException)(_refused)
    app.exception_handler(InputError)(_bad_input)
    app.exception_handler(RequestValidationError)(_invalid_request)
    app.exception_handler(OSError)(_disk_fault)
    for error_class in _STORE_FAULTS:
        app.exception_handler(error_class)(_store_fault)


# What the database raises through no fault of ours. Anything else is a 500, and its text stays in the log.
_UNREACHABLE = (503, "The database cannot be reached. Try again shortly.")
_STORE_FAULTS: dict[type[Exception], tuple[int, str]] = {
    exc.OperationalError: _UNREACHABLE,
    exc.InterfaceError: _UNREACHABLE,
    exc.TimeoutError: _UNREACHABLE,
    exc.DataError: (422, "A number is too large to store, or a text holds a character that cannot be."),
    exc.IntegrityError: (409, "Someone else changed or deleted this at the same moment. Reload and retry."),
    exc.NoResultFound: (404, "This has been deleted."),
}


async def _refused(request: Request, error: HTTPException) -> Response:
    headers = {"Allow": _allowed_methods(request)} if error.status_code == 405 else error.headers
    return problem_response(error.status_code, error.detail, headers=headers)


def _allowed_methods(request: Request) -> str:
    """Starlette would name only those of the first route on the path."""
    on_path = [route for route in request.app.routes if route.matches(request.scope)[0] != Match.NONE]
    return ", ".join(sorted({method for route in on_path for method in getattr(route, "methods", ["GET"])}))


async def _bad_input(request: Request, error: InputError) -> Response:
    first, *others = error.problems
    detail = (
        f"{first} There are {len(others)} more." if len(others) > 1 else " ".join(map(str, error.problems))
    )
    return problem_response(422, detail, error.problems[:_MOST_PROBLEMS])


async def _invalid_request(request: Request, error: RequestValidationError) -> Response:
    return await _bad_input(request, InputError(*validation_problems(error.errors())))


async def _disk_fault(request: Request, error: Exception) -> Response:
    if not is_disk_full(error):
        raise error
    log.warning("A disk is full: %s", getattr(error, "orig", error))
    return problem_response(507, DISK_FULL, headers={"Retry-After": "30"})


async def _store_fault(request: Request, error: Exception) -> Response:
    if is_disk_full(error):
        return await _disk_fault(request, error)
    status, detail = next(answer for kind, answer in _STORE_FAULTS.items() if isinstance(error, kind))
    log.warning("The database refused: %s", getattr(error, "orig", error))
    return problem_response(status, detail, headers={"Retry-After": "5"} if status == 503 else None)


def _sendable(text: str) -> str:
    """A file's name may hold half a surrogate pair, which has no UTF-8."""
    return text.encode(errors="replace").decode()
