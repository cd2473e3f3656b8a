"""The variables of a NetCDF file of tracks, some storms at a time.

A process of its own does the reading: the HDF5 library may crash or hang on a damaged file.
"""

import subprocess
import sys
from collections.abc import Generator, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from threading import Timer
from typing import IO, Any, cast

from windfirm.errors import InputError, Problem
from windfirm.steps.codec import decode, encode

Variables = dict[str, Any]

LENGTH_BYTES = 8

_MARKS = (b"\x89HDF\r\n\x1a\n", b"CDF\x01", b"CDF\x02", b"CDF\x05")
_MOST_SECONDS_A_BLOCK = 120


def is_netcdf(head: bytes) -> bool:
    return head.startswith(_MARKS)


def damaged(name: str) -> InputError:
    return InputError(Problem(name, "the NetCDF file is damaged, or was cut short", "Fetch it again"))


def variable_blocks(
    path: Path, name: str, wanted: Mapping[str, Sequence[str]]
) -> Generator[Variables, None, None]:
    """`wanted` names the variables to read, for each dimension along which a format lists its storms.

    First comes the `dimension` that the file has, with the `dimensions` and `units` of each variable
    found. Then come blocks of those variables, with storms along the first axis. Numbers are floats, with
    NaN for missing ones, and characters are bytes.
    """
    if find_spec("netCDF4") is None:
        remedy = 'Install it with: pip install "windfirm[netcdf]"'
        raise InputError(Problem(name, "reading NetCDF needs the netcdf extra", remedy))
    command = [sys.executable, "-P", "-m", "windfirm.io.tracks.netcdf_process"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process:
        try:
            with cast(IO[bytes], process.stdin) as request:
                request.write(encode((str(path.resolve()), dict(wanted))))
            while (message := _next_message(process, name)) is not None:
                yield message
        finally:
            process.kill()


def _next_message(process: "subprocess.Popen[bytes]", name: str) -> Variables | None:
    output, watchdog = cast(IO[bytes], process.stdout), Timer(_MOST_SECONDS_A_BLOCK, process.kill)
    watchdog.start()
    try:
        length = int.from_bytes(output.read(LENGTH_BYTES), "little")
        message = output.read(length)
    finally:
        watchdog.cancel()
    if not length or len(message) < length:
        raise damaged(name)
    return decode(message)
