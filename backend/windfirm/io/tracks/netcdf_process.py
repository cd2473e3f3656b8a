"""The process behind `netcdf.variable_blocks`. It writes messages, each after its length, and None last."""

import mmap
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from windfirm.io.tracks.netcdf import LENGTH_BYTES
from windfirm.steps.codec import decode, encode

_MOST_BYTES = 2 * 1024**3
_VALUES_A_BLOCK = 3_000_000
_MOST_VALUES = 4_000_000_000  # a small file can claim any number


def main() -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system can bound a process's memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    path, wanted = decode(sys.stdin.buffer.read())
    with _opened(path) as file:
        file.set_auto_chartostring(False)
        dimension = next((name for name in wanted if name in file.dimensions), "")
        found = {name: file[name] for name in wanted.get(dimension, ()) if name in file.variables}
        found = {name: variable for name, variable in found.items() if dimension in variable.dimensions}
        _send(
            {
                "dimension": dimension,
                "dimensions": {name: variable.dimensions for name, variable in found.items()},
                "units": {name: str(getattr(variable, "units", "")) for name, variable in found.items()},
            }
        )
        values = sum(variable.size for variable in found.values())
        if values > _MOST_VALUES:
            sys.exit(1)
        storms = len(file.dimensions[dimension]) if values else 0
        step = max(_VALUES_A_BLOCK * storms // max(values, 1), 1)
        for first in range(0, storms, step):
            block = slice(first, first + step)
            _send({name: _read(variable, dimension, block) for name, variable in found.items()})
    _send(None)


def _opened(path: str) -> netCDF4.Dataset:
    """As memory, unless the library can be trusted with the path.

    From a disk it takes what is cut off a classic file for zeros, and on Windows it opens only ASCII paths.
    """
    with Path(path).open("rb") as file:
        if file.read(3) != b"CDF" and path.isascii():
            return netCDF4.Dataset(path)
        return netCDF4.Dataset("tracks", memory=mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))


def _read(variable: Any, dimension: str, storms: slice) -> np.ndarray:
    values = variable[tuple(storms if name == dimension else slice(None) for name in variable.dimensions)]
    if values.dtype.kind == "O":  # text of any length, as xarray writes it
        texts = np.char.encode(values.astype(str))
        plain = texts.view(np.uint8).reshape(*texts.shape, -1)
    elif values.dtype.kind == "S":
        plain = np.ma.getdata(values).view(np.uint8)
    else:
        plain = np.ma.filled(values.astype(np.float64), np.nan)
    return np.moveaxis(plain, variable.dimensions.index(dimension), 0)


def _send(message: object) -> None:
    data = encode(message)
    sys.stdout.buffer.write(len(data).to_bytes(LENGTH_BYTES, "little") + data)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
