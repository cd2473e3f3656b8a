"""Bytes for the arguments and results of steps, without pickle: reading them runs no foreign code.

It takes None, booleans, numbers, text, bytes, numeric arrays, tuples, lists, dicts, and Windfirm's own
dataclasses, named tuples and Pydantic models. Equal values give equal bytes. Decoded arrays are fresh
and writable, since Numba would compile a kernel again for read-only ones.
"""

import json
from dataclasses import fields, is_dataclass
from hashlib import sha256
from importlib import import_module
from typing import Any

import numpy as np
from pydantic import BaseModel

_LENGTH_BYTES = 8
_SMALL_BYTES = 4096  # up to here a copy is cheaper than a view


class _Body:
    """Arrays are not copied into it, since the exposure of a long catalogue takes hundreds of megabytes."""

    def __init__(self) -> None:
        self.pieces: list[bytes | memoryview] = []
        self._length = 0

    def add(self, piece: bytes | memoryview) -> tuple[int, int]:
        """Where it starts and ends."""
        self.pieces.append(piece)
        self._length += len(piece)
        return self._length - len(piece), self._length


def encode(value: Any) -> bytes:
    return b"".join(_pieces(value))


def digest_of(value: Any) -> str:
    """The SHA-256 of what `encode` gives."""
    digest = sha256()
    for piece in _pieces(value):
        digest.update(piece)
    return digest.hexdigest()


def _pieces(value: Any) -> list[bytes | memoryview]:
    body = _Body()
    header = json.dumps(_describe(value, body), separators=(",", ":")).encode()
    return [len(header).to_bytes(_LENGTH_BYTES, "little"), header, *body.pieces]


def decode(data: bytes) -> Any:
    header_end = _LENGTH_BYTES + int.from_bytes(data[:_LENGTH_BYTES], "little")
    return _rebuild(json.loads(data[_LENGTH_BYTES:header_end]), memoryview(data)[header_end:])


def _describe(value: Any, body: _Body) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
        is_large = value.nbytes > _SMALL_BYTES
        piece = value.ravel().view(np.uint8).data if is_large else value.tobytes()
        return ["array", value.dtype.str, value.shape, *body.add(piece)]
    if isinstance(value, bytes):
        return ["bytes", *body.add(value)]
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
