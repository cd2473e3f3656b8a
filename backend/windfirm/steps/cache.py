"""The hashes by which steps are known, and their results as files that may be deleted at any time."""

import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any
from uuid import uuid4

import windfirm
from windfirm.steps.calls import Call, Result
from windfirm.steps.codec import decode, encode

_NUMERIC_LIBRARIES = ("numba", "numpy", "pymoo", "scikit-learn", "scipy", "shapely")
_PACKAGES_WITHOUT_STEPS = ("api", "cli", "store")


@cache
def program_fingerprint() -> str:
    """Changes with the code, so that a result cached by another release is never taken for this one's."""
    root = Path(windfirm.__file__).parent
    digest = sha256(" ".join(version(name) for name in _NUMERIC_LIBRARIES).encode())
    for path in sorted(root.rglob("*.py")):
        if path.relative_to(root).parts[0] not in _PACKAGES_WITHOUT_STEPS:
            digest.update(path.read_bytes())
    return digest.hexdigest()


class Keys:
    """Hashes the calls of one run. An argument that many calls share is encoded once."""

    def __init__(self) -> None:
        # Holding each value keeps its id from being reused.
        self._known: dict[int, tuple[Any, str]] = {}

    def of_value(self, value: Any) -> str:
        if id(value) not in self._known:
            self._known[id(value)] = (value, sha256(encode(value)).hexdigest())
        return self._known[id(value)][1]

    def of_call(self, call: Call[Any]) -> str:
        parts = [program_fingerprint(), call.name, *map(self.of_value, call.args)]
        parts += [f"{name}={self.of_value(value)}" for name, value in sorted(call.kwargs.items())]
        return sha256(" ".join(parts).encode()).hexdigest()


class FileCache:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def fetch(self, key: str, compute: Callable[[], Result]) -> Result:
        """The stored result. One that is missing or damaged is computed and stored."""
        path = self._folder / key
        with suppress(OSError, zlib.error):
            result = decode(zlib.decompress(path.read_bytes()))
            path.touch()
            return result
        result = compute()
        # A full or read-only disk costs the cache, not the run.
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            draft = self._folder / f"{uuid4().hex}.part"
            draft.write_bytes(zlib.compress(encode(result), level=1))
            draft.replace(path)
        return result

    def trim(self, max_bytes: int) -> None:
        """Delete the results used longest ago until the rest fit."""
        with suppress(OSError):
            files = [(path.stat(), path) for path in self._folder.iterdir()]
            for status, path in sorted(files, key=lambda entry: -entry[0].st_mtime):
                max_bytes -= status.st_size
                if max_bytes < 0:
                    path.unlink(missing_ok=True)
