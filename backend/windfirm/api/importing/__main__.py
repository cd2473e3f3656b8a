"""The reading process. Each pickled request names a function, whose result or refusal is pickled back."""

import os
import pickle
import signal
import sys
import tempfile
from contextlib import suppress
from errno import ENOSPC
from pkgutil import resolve_name
from typing import Any

from windfirm.api.limits import TooLargeError
from windfirm.errors import InputError


def main(max_bytes: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The service watches the memory in use. This stops an allocation that outruns its watch.
    with suppress(ImportError, ValueError, OSError):  # not every system can
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (2 * max_bytes, 2 * max_bytes))
    with os.fdopen(os.dup(0), "rb") as requests, os.fdopen(os.dup(1), "wb") as answers, suppress(EOFError):
        # What a library reads or prints must not spoil the exchange.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        while True:
            pickle.dump(_answer(*pickle.load(requests)), answers)
            answers.flush()


def _answer(function: str, arguments: tuple[Any, ...], scratch: str) -> object:
    tempfile.tempdir = os.environ["TMPDIR"] = scratch  # the service clears it, even if this process is killed
    try:
        return resolve_name(function)(*arguments)
    except (InputError, TooLargeError) as error:
        return error
    except MemoryError:
        return MemoryError()
    except OSError as error:
        if error.errno != ENOSPC:
            raise
        return error


main(int(sys.argv[1]))
