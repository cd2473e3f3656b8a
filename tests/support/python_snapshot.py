"""The snapshot of the Python API: `python -m tests.support.python_snapshot` refreshes it.

It is a list of promises, one a line. A new line is an addition, and a lost line breaks someone's notebook.
"""

import re
from inspect import Parameter, isfunction, signature
from pathlib import Path
from types import UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

from pydantic import BaseModel

import windfirm
from windfirm.schemas.base import Document
from windfirm.schemas.tables import column_names, table_names
from windfirm.schemas.validation import SurveyedValidation

SNAPSHOT_FILE = Path(__file__).parents[1] / "python" / "surface.txt"


def verbs():
    return {name: member for name in windfirm.__all__ if isfunction(member := getattr(windfirm, name))}


def promises():
    found = {f"name {name}" for name in windfirm.__all__}
    for method in (Document.table_names, Document.to_table, Document.to_layer):
        found |= set(_parameters(f"result.{method.__name__}", method))
    for name, verb in verbs().items():
        found |= set(_parameters(name, verb))
        result = SurveyedValidation if name == "validate" else signature(verb).return_annotation
        if issubclass(result, BaseModel):
            found |= set(_fields(f"{name} gives ", result))
            found |= {f"{name} has the table {table}" for table in table_names(result)}
            found |= set(_added_columns(name, result))
    return found


def breaking_changes(promised, current):
    """What was promised and is gone, and what old calls would now have to give."""
    old_verbs = {line.split()[0] for line in promised}
    required = {line for line in current - promised if " requires " in line and line.split()[0] in old_verbs}
    return sorted({line for line in promised - current if " requires " not in line} | required)


def read_snapshot():
    return set(SNAPSHOT_FILE.read_text(encoding="utf-8").splitlines())


def _parameters(name, function):
    for position, parameter in enumerate(signature(function).parameters.values()):
        if parameter.kind is not Parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} at position {position}"
        if parameter.default is Parameter.empty:
            yield f"{name} requires {parameter.name}"
        else:
            yield f"{name} defaults {parameter.name} to {parameter.default!r}"
        for kind in _alternatives(parameter.annotation):
            yield f"{name} takes {parameter.name} as {kind}"


def _alternatives(kind):
    """Each type or literal value that an annotation admits, so that admitting more is an addition."""
    origin, members = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _alternatives(members[0])
    if origin is Literal:
        return [repr(value) for value in members]
    if origin in (Union, UnionType):
        return [each for member in members for each in _alternatives(member)]
    if len(members) == 1:
        return [f"{origin.__name__}[{each}]" for each in _alternatives(members[0])]
    return [re.sub(r"<class '|'>|\w+\.", "", str(kind))]


def _fields(prefix, model):
    for name, field in model.model_fields.items():
        yield f"{prefix}{name}: {_shape(field.annotation)}"
        for record in _records(field.annotation):
            yield from _fields(f"{prefix}{name}.", record)


def _shape(kind):
    """A field's type, without the names of classes, which are internal, or the values of a literal."""
    origin, members = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _shape(members[0])
    if origin is Literal:
        return type(members[0]).__name__
    if origin in (Union, UnionType):
        return " | ".join(sorted({_shape(member) for member in members}))
    if origin:
        return f"{origin.__name__}[{', '.join(map(_shape, members))}]"
    return "record" if _records(kind) else getattr(kind, "__name__", "...").replace("NoneType", "None")


def _records(kind):
    if get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel):
        return [kind]
    return [record for member in get_args(kind) for record in _records(member)]


def _added_columns(name, result):
    """The columns that are not simply fields, which are promised already."""
    fields = {line.partition(":")[0] for line in _fields("", result)}
    for table in table_names(result):
        for column in column_names(result, table.split(".")):
            if f"{table}.{column}" not in fields:
                yield f"{name} has the column {column} in {table}"


if __name__ == "__main__":
    current = promises()
    if SNAPSHOT_FILE.exists() and (changes := breaking_changes(read_snapshot(), current)):
        raise SystemExit("\n".join(["These would break users' code:", *changes]))
    SNAPSHOT_FILE.write_text("".join(f"{line}\n" for line in sorted(current)), encoding="utf-8")
