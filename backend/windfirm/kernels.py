"""The one way in which hot loops are compiled."""

import inspect
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeVar, cast, get_args

import numba
import numpy as np
from numba.core.caching import FunctionCache, IndexDataCacheFile

from windfirm.home import home_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# Compiled code lives beside the bytecode, so that every home shares it, unless that folder is read-only.
if not numba.config.CACHE_DIR and not os.access(Path(__file__).parent, os.W_OK):
    numba.config.CACHE_DIR = os.environ["NUMBA_CACHE_DIR"] = str(home_folder() / "cache" / "kernels")

# A plain signed integer: Numba would compile a callee again for a literal or an unsigned one.
int64 = cast(Callable[[Any], int], np.int64)


def kernel(function: Function) -> Function:
    """Compile with Numba: serial, cached on disk, and free of the GIL so that threads can share the work.

    `parallel=True` is avoided because it kills forked children, and `fastmath` because results must not
    depend on the processor.
    """
    return _compile(function, inline="never")


def inline_kernel(function: Function) -> Function:
    """A small kernel that is pasted into its callers, which spares the reference counting of its arrays."""
    return _compile(function, inline="always")


def inner_kernel(function: Function) -> Function:
    """A kernel that only kernels may call: a call from Python would crash the process.

    It has no code to unpack Python's arguments, which for a large record is slower to compile than the body.
    """
    return _compile(function, inline="never", no_cpython_wrapper=True)


def _compile(function: Function, **options: str | bool) -> Function:
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    if not numba.config.DISABLE_JIT:
        compiled._cache = _KernelCache(compiled)
    return cast(Function, compiled)


class _KernelCache(FunctionCache):
    """Numba's cache, with files named by `_stamp`. One that cannot be read is compiled and written again.

    Numba itself watches only the kernel's own source file, and so misses what that imports.
    """

    def __init__(self, compiled: Any) -> None:
        super().__init__(compiled.py_func)
        self._compiled = compiled

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # Stamped at the first call, since a kernel may use names that are defined after it.
        function, folder = self._py_func, numba.config.CACHE_DIR or self.cache_path
        name = f"{function.__module__}.{function.__name__}-{_stamp(self._compiled)}"
        self._cache_file = IndexDataCacheFile(folder, f"{name}.{sys.implementation.cache_tag}", name)
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling damaged bytes can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):  # a full disk costs the cache, not the run
            super().save_overload(sig, data)


@cache
def _stamp(compiled: Any) -> str:
    """A hash of all that is compiled into a kernel: its code, and the constants, records and kernels used."""
    function = compiled.py_func
    names = sorted(_names_in(function.__code__))
    used = [function.__globals__[name] for name in names if name in function.__globals__]
    for module in [value for value in used if isinstance(value, ModuleType)]:
        if module.__name__ not in ("math", "numba", "numpy"):
            used += [vars(module)[name] for name in names if name in vars(module)]
    parts = (function.__code__, function.__defaults__, sorted(compiled.targetoptions.items()), used)
    records = list(function.__annotations__.values())
    return sha256(repr([_describe(parts), _describe(records)]).encode()).hexdigest()[:16]


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _describe(value: Any) -> Any:
    """Plain data that changes whenever the value would compile to something else."""
    if isinstance(value, numba.core.dispatcher.Dispatcher):
        return _stamp(value)
    if isinstance(value, CodeType):
        return value.co_code, value.co_names, value.co_argcount, _describe(value.co_consts)
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.shape, value.tobytes()
    if isinstance(value, tuple | list):
        return getattr(value, "_fields", ()), [_describe(item) for item in value]
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    if isinstance(value, type) and issubclass(value, tuple):
        return _fields_of(value)
    if isinstance(getattr(value, "__wrapped__", None), FunctionType):  # an intrinsic
        return Path(inspect.getfile(value.__wrapped__)).read_bytes()
    if value is None or isinstance(value, int | float | str | bytes | np.generic):
        return value
    return getattr(value, "__name__", ""), _describe(get_args(value))


@cache
def _fields_of(record: type) -> str:
    fields = [(name, _describe(kind)) for name, kind in record.__annotations__.items()]
    return sha256(repr(fields).encode()).hexdigest()
