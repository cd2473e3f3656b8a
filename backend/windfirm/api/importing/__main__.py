"""The reading process: a pickled request comes in, and a pickled result or `InputError` goes out."""

import os
import pickle
import sys
from collections.abc import Callable

from windfirm.api.importing.previewing import preview_of_uploads
from windfirm.api.importing.uploads import study_of_uploads, winds_of_uploads
from windfirm.errors import InputError

TASKS: dict[str, Callable[..., object]] = {
    "preview": preview_of_uploads,
    "study": study_of_uploads,
    "wind": winds_of_uploads,
}

task, *request = pickle.load(sys.stdin.buffer)
with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as answers:
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a library prints must not spoil the answer
    try:
        answer: object = TASKS[task](*request)
    except InputError as error:
        answer = error
    pickle.dump(answer, answers)
