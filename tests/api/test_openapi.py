"""The OpenAPI document, and its promise to those who build on it.

After adding to the API, refresh the snapshot: python -m tests.support.api_snapshot
"""

import copy
import re

import pytest
from jsonschema import Draft202012Validator

from tests.support.api_snapshot import read_snapshot
from tests.support.breaking_changes import breaking_changes
from windfirm.api.app import create_api
from windfirm.workflows.registry import parse_request

SNAPSHOT = read_snapshot()


@pytest.fixture(scope="module")
def document():
    return create_api().openapi()


def operations(document):
    return {(method, path): each for path, item in document["paths"].items() for method, each in item.items()}


def nodes(value):
    if isinstance(value, dict):
        yield value
    for child in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from nodes(child)


def test_nothing_breaks_a_client_of_the_snapshot(document):
    assert breaking_changes(SNAPSHOT, document) == []


def test_the_snapshot_protects_every_route(document):
    assert operations(document).keys() == operations(SNAPSHOT).keys()


def test_operations_have_names_of_their_own_and_problems_for_errors(document):
    names = [operation["operationId"] for operation in operations(document).values()]
    assert len(set(names)) == len(names)
    for place, operation in operations(document).items():
        errors = [answer for status, answer in operation["responses"].items() if status[0] not in "23"]
        assert {kind for answer in errors for kind in answer["content"]} == {"application/problem+json"}, (
            place
        )


def test_references_resolve(document):
    referred = {node["$ref"].rpartition("/")[2] for node in nodes(document) if "$ref" in node}
    assert referred <= document["components"]["schemas"].keys()


def test_examples_fit_their_schemas(document):
    validator = Draft202012Validator(document)
    examples = [
        (example, node) for node in nodes(document) if isinstance(node.get("examples"), list)
        for example in node["examples"]
    ]  # fmt: skip
    assert len(examples) > 50
    for example, schema in examples:
        validator.evolve(schema=schema).validate(example)


def test_the_example_runs_are_requests_of_their_kinds(document):
    body = operations(document)["post", "/api/v1/studies/{study_id}/runs"]["requestBody"]
    examples = body["content"]["application/json"]["examples"]
    assert [parse_request(example["value"]).kind for example in examples.values()] == list(examples)


def test_the_docs_page_needs_only_files_of_the_service(sqlite_client):
    page = sqlite_client.get("/docs").text
    files = re.findall(r'(?:src|href)="(?!data:)([^"]+)"', page)
    assert len(files) == 3
    for path in files:
        assert path.startswith("/api/v1/")
        assert sqlite_client.get(path.removeprefix("/api/v1")).status_code == 200


def changed(where, key, value):
    document = copy.deepcopy(SNAPSHOT)
    node = document
    for step in where:
        node = node[step]
    if value is None:
        del node[key]
    else:
        node[key] = value
    return breaking_changes(SNAPSHOT, document)


def schema(name, *steps):
    return ("components", "schemas", name, *steps)


STUDIES = ("paths", "/api/v1/studies")
NEEDED_PARAMETER = {"in": "query", "name": "owner", "required": True, "schema": {}}


@pytest.mark.parametrize(
    ("where", "key", "value", "expected"),
    [
        (STUDIES, "post", None, "POST /api/v1/studies: removed"),
        ((*STUDIES, "get"), "x-role", "admin", "higher role"),
        ((*STUDIES, "get"), "parameters", [], "query limit: removed"),
        ((*STUDIES, "post"), "parameters", [NEEDED_PARAMETER], "query owner: now required"),
        ((*STUDIES, "post", "responses"), "201", None, "201: removed"),
        (schema("Segment", "properties"), "trees", None, "properties.trees: removed"),
        (schema("Segment", "properties"), "trees", {"type": "string"}, "trees: type changed"),
        (
            schema("Zone", "properties"),
            "name",
            {"anyOf": [{"type": "string"}, {"type": "null"}]},
            "type changed",
        ),
        (schema("Zone"), "required", ["id"], "name: may now be missing"),
        (schema("NewUser", "properties", "role"), "enum", ["viewer", "admin"], "role: values removed"),
        (schema("NewToken", "properties", "name"), "maxLength", 10, "maxLength tightened"),
        (schema("NewToken"), "required", ["name", "days"], "days: now required"),
        (schema("OptimizeRequest", "properties"), "surrogate", None, "surrogate: removed"),
        (schema("Optimization", "properties"), "baseline", None, "baseline: removed"),
    ],
)
def test_a_breaking_change_is_found(where, key, value, expected):
    assert any(expected in change for change in changed(where, key, value))


@pytest.mark.parametrize(
    ("where", "key", "value"),
    [
        (schema("Segment", "properties"), "width_m", {"type": "number"}),
        (schema("NewToken", "properties"), "note", {"type": "string"}),
        (schema("NewToken", "properties", "name"), "maxLength", 1000),
        (schema("NewUser", "properties", "role"), "enum", ["viewer", "planner", "auditor", "admin"]),
        (("paths",), "/api/v1/bridges", {"get": {}}),
    ],
)
def test_an_addition_is_not_taken_for_one(where, key, value):
    assert changed(where, key, value) == []
