"""The OpenAPI document: FastAPI's, with each route's role and refusals added."""

from http import HTTPStatus
from typing import Any

from fastapi import FastAPI
from pydantic.json_schema import models_json_schema

from windfirm.api.access import LOGIN_COOKIE
from windfirm.api.problems import PROBLEM_JSON, ProblemDetails

Json = dict[str, Any]

DESCRIPTION = """What to do to which roadside trees, for a given budget.

Import a study, start a run on it, and read the run's schemes. Long work answers `202` with a `Location`.
Lists take `limit` and `offset`. Geometry is GeoJSON (RFC 7946). Errors are problem documents (RFC 9457).
An edit needs `If-Match`, and makes a new version of the study. `x-role` is the least role for a route.
"""

_SCHEMAS = "#/components/schemas/"
_EVENT = {
    "type": "object",
    "description": "One event.",
    "properties": {"data": {"type": "string", "contentMediaType": "application/json"}},
}
_SECURITY_SCHEMES = {
    "token": {"type": "http", "scheme": "bearer"},
    "login": {"type": "apiKey", "in": "cookie", "name": LOGIN_COOKIE},
}


class Api(FastAPI):
    def openapi(self) -> Json:
        if self.openapi_schema is None:
            self.openapi_schema = _completed(super().openapi())
        return self.openapi_schema


def _completed(document: Json) -> Json:
    components = document["components"]
    components["securitySchemes"] = _SECURITY_SCHEMES
    _, problem = models_json_schema([(ProblemDetails, "serialization")], ref_template=_SCHEMAS + "{model}")
    schemas = {**problem["$defs"], **components["schemas"]}
    components["schemas"] = {
        name: schemas[name] for name in sorted(schemas.keys() - {"HTTPValidationError", "ValidationError"})
    }
    for path, operations in document["paths"].items():
        for operation in operations.values():
            _add_refusals(path, operation)
            if stream := operation["responses"].get("200", {}).get("content", {}).get("text/event-stream"):
                stream["schema"] = _EVENT
    return document


def _add_refusals(path: str, operation: Json) -> None:
    responses = operation["responses"]
    statuses = {int(status) for status in responses if int(status) >= 400}
    if operation["x-role"] != "none":
        operation["security"] = [{name: []} for name in _SECURITY_SCHEMES]
        statuses |= {401, 403}
    if "{" in path:
        statuses.add(404)
    if "requestBody" in operation:
        statuses.add(413)
    content = {PROBLEM_JSON: {"schema": {"$ref": f"{_SCHEMAS}ProblemDetails"}}}
    for status in sorted(statuses):
        given = responses.pop(str(status), {}).get("description")
        responses[str(status)] = {"description": given or HTTPStatus(status).phrase, "content": content}
    responses["default"] = {"description": "Any other refusal or failure.", "content": content}
