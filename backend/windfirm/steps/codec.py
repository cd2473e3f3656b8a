"""Bytes for the arguments and results of steps, without pickle: reading them runs no foreign code.

It takes None, booleans, numbers, text, bytes, numeric arrays, tuples, lists, dicts, and Windfirm's own
dataclasses, named tuples and Pydantic models. Equal values give equal bytes. Decoded arrays are fresh
and writable, since Numba would compile a kernel again for read-only ones.
"""

import json
from dataclasses import fields, is_dataclass
from importlib import import_module
from typing import Any

import numpy as np
from pydantic import BaseModel

_LENGTH_BYTES = 8


def encode(value: Any) -> bytes:
    body = bytearray()
    header = json.dumps(_describe(value, body), separators=(",", ":")).encode()
    return b"".join([len(header).to_bytes(_LENGTH_BYTES, "little"), header, body])


def decode(data: bytes) -> Any:
    header_end = _LENGTH_BYTES + int.from_bytes(data[:_LENGTH_BYTES], "little")
    return _rebuild(json.loads(data[_LENGTH_BYTES:header_end]), memoryview(data)[header_end:])


def _describe(value: Any, body: bytearray) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
        start = len(body)
        body += value.tobytes()
        return ["array", value.dtype.str, value.shape, start, len(body)]
    if isinstance(value, bytes):
        body += value
        return ["bytes", len(body) - len(value), len(body)]
    if isinstance(value, BaseModel):
        return ["model", _class_name(value), _describe(value.model_dump(), body)]
    if is_dataclass(value):
        members = {field.name: getattr(value, field.name) for field in fields(value)}
        return ["record", _class_name(value), _describe(members, body)]
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return ["record", _class_name(value), _describe(value._asdict(), body)]
    if isinstance(value, dict):
        return ["dict", *([_describe(key, body), _describe(item, body)] for key, item in value.items())]
    if isinstance(value, tuple | list):
        return ["tuple" if isinstance(value, tuple) else "list", *(_describe(item, body) for item in value)]
    raise TypeError(f"a step cannot take or return {type(value).__name__}")


def _rebuild(node: Any, body: memoryview) -> Any:
    if not isinstance(node, list):
        return node
    match node:
        case ["array", dtype, shape, start, end]:
            return np.frombuffer(body[start:end], dtype).reshape(shape).copy()
        case ["bytes", start, end]:
            return bytes(body[start:end])
        case ["model", name, members]:
            return _own_class(name).model_validate(_rebuild(members, body))
        case ["record", name, members]:
            return _own_class(name)(**_rebuild(members, body))
        case ["dict", *pairs]:
            return {_rebuild(key, body): _rebuild(item, body) for key, item in pairs}
        case ["tuple", *items]:
            return tuple(_rebuild(item, body) for item in items)
        case ["list", *items]:
            return [_rebuild(item, body) for item in items]
    raise ValueError("not an encoded value")


def _class_name(value: Any) -> str:
    return f"{type(value).__module__}:{type(value).__qualname__}"


def _own_class(name: str) -> Any:
    module, _, attribute = name.partition(":")
    found = getattr(import_module(module), attribute) if module.startswith("windfirm.") else None
    if isinstance(found, type) and (is_dataclass(found) or issubclass(found, tuple | BaseModel)):
        return found
    raise ValueError(f"{name} is not one of Windfirm's records")
