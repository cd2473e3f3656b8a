"""No silent guess: every reader notes here the columns that it did not read, and what it assumed.

The notes go to whoever opened `taking_notes`, so no reader has to hand them up. A table from `read_table`
lists by itself the columns that nobody asked it for.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from windfirm.io.columns import split_brackets
from windfirm.study.reading import NoteKind, ReadingNote

_MOST_NAMED = 40
_LONGEST_NAME = 60

_Pending = Callable[[], ReadingNote | None]
_pending: ContextVar[list[_Pending] | None] = ContextVar("reading_notes", default=None)


@contextmanager
def taking_notes() -> Iterator[None]:
    """Notes taken inside are not seen outside, so this also hides a trial reading."""
    token = _pending.set([])
    try:
        yield
    finally:
        _pending.reset(token)


def notes_taken() -> tuple[ReadingNote, ...]:
    """So far, each once."""
    return tuple(dict.fromkeys(note for pending in _pending.get() or () if (note := pending())))


def note_unread(file: str, columns: Iterable[str] | Callable[[], Iterable[str]]) -> None:
    """`columns` may be a function, which is called when the reading is over."""
    names = columns if callable(columns) else list(columns).copy
    _add(lambda: _unread(file, tuple(dict.fromkeys(filter(None, names())))))


def note_assumed(
    file: str,
    kind: NoteKind,
    text: str,
    local_text: str,
    remedy: str = "",
    local_remedy: str = "",
    columns: Sequence[str] = (),
) -> None:
    """The texts are whole sentences, in English and Chinese."""
    words = {"text": text, "local_text": local_text, "remedy": remedy, "local_remedy": local_remedy}
    _add(lambda: ReadingNote(file=file, kind=kind, columns=tuple(columns), **words))


def note_unit(file: str, column: str, unit: str, otherwise: str) -> None:
    """A column that states no unit was taken to be in `unit`. `otherwise` is the likeliest other one."""
    note_assumed(
        file,
        "unit",
        f"'{column}' states no unit, and was taken to be in {unit}.",
        f"“{column}”列未注明单位，按 {unit} 读取。",
        f"If it is not, put the unit in the header, as in '{column} ({otherwise})'.",
        f"如不是该单位，请在列名中注明，如“{column} ({otherwise})”。",
        [column],
    )


def note_unknown_unit(file: str, column: str) -> None:
    """For a header whose brackets hold words that convert nothing, as in "trips (veh/h)"."""
    if any(map(str.isalpha, bracket := split_brackets(column)[1])):
        note_assumed(
            file,
            "unit",
            f"The numbers of '{column}' were taken as they stand, with no conversion from '{bracket}'.",
            f"“{column}”列的数值按原样读取，未按“{bracket}”换算。",
            "Check that the study counts in the same unit and over the same period.",
            "请核对研究所用的单位和时段是否与之相同。",
            [column],
        )


def _add(pending: _Pending) -> None:
    if (notes := _pending.get()) is not None:
        notes.append(pending)


def _unread(file: str, columns: tuple[str, ...]) -> ReadingNote | None:
    if not columns:
        return None
    names = [name[:_LONGEST_NAME] for name in columns[:_MOST_NAMED]]
    more = len(columns) - len(names)
    return ReadingNote(
        file=file,
        kind="unread",
        columns=columns,
        text=f"Columns not read: {', '.join(names)}{f' and {more:,} more' * bool(more)}.",
        local_text=f"未读取的列：{'、'.join(names)}{f'，另有 {more:,} 列' * bool(more)}。",
    )
