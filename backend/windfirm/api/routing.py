"""The route class that every part of the API uses. It checks the caller first, then the body's size."""

import re
from collections.abc import Callable, Coroutine
from typing import Any
from urllib.parse import unquote

from fastapi import APIRouter, Request, Response
from fastapi.params import Form
from fastapi.responses import StreamingResponse
from fastapi.routing import APIRoute
from pydantic import BaseModel, ConfigDict
from pydantic_core import from_json
from starlette.types import Message

from windfirm.api.access import Guard
from windfirm.api.limits import MAX_JSON_MB, MEGABYTE
from windfirm.api.problems import ApiError
from windfirm.errors import InputError, Problem

PREFIX = "/api/v1"

_ESCAPED_NUL = re.compile(rb"(?<!\\)(?:\\\\)*\\u0000")


class RequestBody(BaseModel):
    """What a caller sends. An unknown field is an error, so that a misspelt one is not ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def api_router(tag: str) -> APIRouter:
    """A router whose paths are written without `PREFIX`, and whose routes must each name a guard."""
    return APIRouter(
        prefix=PREFIX,
        tags=[tag],
        route_class=GuardedRoute,
        generate_unique_id_function=lambda route: route.name,
    )


class GuardedRoute(APIRoute):
    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        named = [depends.dependency for depends in options.get("dependencies") or ()]
        guards = [guard for guard in named if isinstance(guard, Guard)]
        if len(guards) != 1:
            raise TypeError(f"{path} must name one of PUBLIC, VIEWER, PLANNER and ADMIN in its dependencies")
        self.guard = guards[0]
        options["openapi_extra"] = {
            **(options.get("openapi_extra") or {}),
            "x-role": self.guard.role or "none",
        }
        super().__init__(path, endpoint, **options)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            await self.guard.admit(request)
            if "\0" in request.scope["path"] + unquote(request.scope["query_string"]):
                raise InputError(Problem("the address", "it holds a NUL character", "Remove it"))
            if self.body_field and isinstance(self.body_field.field_info, Form):
                request = _limited(request, request.app.state.config.max_upload_mb)
            elif self.body_field:
                request = _limited(request, MAX_JSON_MB)
                _check_json(await request.body())
            response = await handle(request)
            if isinstance(response, StreamingResponse):
                response.body_iterator = self.guard.while_admitted(request, response.body_iterator)
            return response

        return guarded


def _limited(request: Request, megabytes: int) -> Request:
    """Refuses at once a body that is declared too large, and any other as soon as it grows too large."""
    too_large = ApiError(413, f"The request is larger than this service's limit of {megabytes} MB.")
    room = megabytes * MEGABYTE
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and float(declared) > room:
        raise too_large

    async def receive() -> Message:
        nonlocal room
        message = await request.receive()
        room -= len(message.get("body", b""))
        if room < 0:
            raise too_large
        return message

    return Request(request.scope, receive)


def _check_json(body: bytes) -> None:
    """Python's own parser takes NaN, lone surrogates and NUL, none of which can be stored or sent back."""
    try:
        if body:
            from_json(body, allow_inf_nan=False)
    except ValueError as error:
        raise InputError(Problem("body", f"it is not valid JSON ({error})", "Send JSON in UTF-8")) from None
    if b"\\u0000" in body and _ESCAPED_NUL.search(body):
        raise InputError(Problem("body", "a text holds a NUL character", "Remove it"))
