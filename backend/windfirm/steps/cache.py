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
from windfirm.steps.codec import decode, digest_of, encode

_NUMERIC_LIBRARIES = ("numba", "numpy", "pymoo", "scikit-learn", "scipy", "shapely")
_WITHOUT_EFFECT_ON_RESULTS = ("api", "cli", "runs", "static", "store", "verbs")


@cache
def program_fingerprint() -> str:
    """Changes with all that a result depends on. Neither a step nor a run is reused under another."""
    return fingerprint_of(Path(windfirm.__file__).parent)


def fingerprint_of(package: Path) -> str:
    """Covers the model's code, the bundled data and the versions of the numerical libraries."""
    digest = sha256(" ".join(version(name) for name in _NUMERIC_LIBRARIES).encode())
    for path in sorted({*package.rglob("*.py"), *package.glob("data/**/*")}):
        name = path.relative_to(package)
        if name.parts[0] not in _WITHOUT_EFFECT_ON_RESULTS and path.is_file():
            digest.update(name.as_posix().encode() + sha256(path.read_bytes()).digest())
    return digest.hexdigest()


class Keys:
    """Hashes the calls of one run. An argument that many calls share is encoded once."""

    def __init__(self) -> None:
        # Holding each value keeps its id from being reused.
        self._known: dict[int, tuple[Any, str]] = {}

    def of_value(self, value: Any) -> str:
        if id(value) not in self._known:
            self._known[id(value)] = (value, digest_of(value))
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
