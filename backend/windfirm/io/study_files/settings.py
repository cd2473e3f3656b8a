"""`study.toml`."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, get_args

import tomli_w
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from windfirm.errors import InputError, Problem, suggest
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.study.section import Section
from windfirm.study.settings import BY_GEOMETRY, Settings

FORMAT = 2
SETTINGS_FILE = "study.toml"

# Text copied from a web page or typed in Chinese has spaces that TOML does not know.
_PASTED_SPACES = re.compile(r"^[ \u00a0\u3000]*(\w+)[ \u00a0\u3000]*=[ \u00a0\u3000]*", re.MULTILINE)


def read_settings(path: Path) -> Settings:
    text = decode_text(read_bytes(path), path.name)[0]
    try:
        values = tomllib.loads(_PASTED_SPACES.sub(r"\1 = ", re.sub(r"\r\n?", "\n", text)))
    except (ValueError, RecursionError) as error:
        cause, _, position = str(error).removesuffix(")").partition(" (at ")
        remedy = 'Write each key once, as key = value, with text in straight quotes and decimals after a "."'
        place = f"{path.name}, {position}" if position else path.name
        raise InputError(Problem(place, f"this is not valid TOML ({cause})", remedy)) from None
    _check_format(values.get("format", 1))
    return settings_of(values)


def settings_of(values: Mapping[str, Any]) -> Settings:
    try:
        return Settings.model_validate(values)
    except ValidationError as error:
        raise InputError(*map(_problem, error.errors())) from None


def settings_bytes(settings: Settings) -> bytes:
    """Every key is written out, so that a later change of a default leaves the study as it is."""
    values = settings.model_dump(mode="json", exclude_none=True)
    values["model"].setdefault("blocking_share", BY_GEOMETRY)
    tables = {key: value for key, value in values.items() if isinstance(value, dict | list)}
    parts = [tomli_w.dumps({key: values[key] for key in values if key not in tables})]
    for name, table in tables.items():
        if isinstance(table, dict):
            parts.append(_table_text(name, table, type(getattr(settings, name))))
        else:
            parts += [f"[[{name}]]\n{tomli_w.dumps({k: v for k, v in row.items() if v})}" for row in table]
    return "\n".join(parts).encode("utf-8", "replace")


def _table_text(name: str, values: dict[str, Any], section: type[Section]) -> str:
    plain, nested = [f"[{name}]\n"], []
    for key, value in values.items():
        if key == "reports" and not value:
            continue  # TOML allows no [[hazard.reports]] after `reports = []`
        description = section.model_fields[key].description
        comment = f"# {description}\n" if description else ""
        text = tomli_w.dumps({name: {key: value}}).removeprefix(f"[{name}]\n")
        if text.startswith("["):
            nested.append(f"\n{comment}{text}")
        else:
            plain.append(comment + text)
    return "".join(plain + nested)


def _check_format(number: object) -> None:
    place = f"{SETTINGS_FILE}, format"
    if not isinstance(number, int) or number < 1:
        raise InputError(Problem(place, f"{number!r} is not a format number", f"Write format = {FORMAT}"))
    if number > FORMAT:
        cause = f"the study is in format {number}, newer than format {FORMAT}, which this Windfirm reads"
        raise InputError(Problem(place, cause, "Upgrade Windfirm"))


def _problem(error: ErrorDetails) -> Problem:
    path = [part for part in error["loc"] if isinstance(part, str)]
    written = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"])
    place = f"{SETTINGS_FILE}, {written[1:]}" if written else SETTINGS_FILE
    if error["type"] == "extra_forbidden":
        return Problem(place, f"there is no setting '{path[-1]}'", _remedy_for_unknown(path))
    if error["type"] == "missing":
        return Problem(place, "a value is missing", "Add it")
    if error["type"] == "value_error":
        return Problem(place, error["msg"].removeprefix("Value error, "), "Correct the values")
    wanted = re.sub(r"^\w+ should", "it should", error["msg"])
    wanted = re.sub(
        r"a valid (dictionary.*|tuple)", lambda m: "a list" if m[1] == "tuple" else "a table", wanted
    )
    cause = f"{repr(error['input'])[:80]} is not allowed: {wanted}"
    return Problem(place, cause, "Correct it, or leave it out to take the default")


def _remedy_for_unknown(path: list[str]) -> str:
    *table, key = path
    known = list(setting_paths())
    for *home, name in known:
        if name == key:
            return f"Move it under [{'.'.join(home)}]" if home else "Move it above the first [table]"
    here = [name for *home, name in known if home == table]
    elsewhere = suggest(key, (".".join(each) for each in known), "")
    return suggest(key, here, "").rstrip(". ") or elsewhere.rstrip(". ") or f"Use one of: {', '.join(here)}"


def setting_paths(model: type[BaseModel] = Settings) -> Iterator[tuple[str, ...]]:
    """Every key and table, as the names that lead to it."""
    for name, field in model.model_fields.items():
        yield (name,)
        for kind in (field.annotation, *get_args(field.annotation)):
            if isinstance(kind, type) and issubclass(kind, BaseModel):
                yield from ((name, *path) for path in setting_paths(kind))
