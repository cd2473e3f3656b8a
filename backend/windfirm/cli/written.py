"""The one file that a command writes."""

from collections.abc import Sequence
from pathlib import Path

from windfirm.cli.terminal import print_json, say
from windfirm.errors import InputError, Problem
from windfirm.io.study_files.finder import STEMS
from windfirm.schemas.files import WrittenFile


def require_writable(out: Path, formats: Sequence[str], inputs: Sequence[Path | None]) -> str:
    """The format that its name asks for. This comes before any long work, and spares the command's inputs."""
    format, place = out.suffix.lower().removeprefix("."), out.resolve()
    read = [path.resolve() for path in inputs if path]
    if format not in formats:
        endings = ", ".join(f".{each}" for each in formats)
        raise InputError(Problem(str(out), "its format is unknown", f"End the name with {endings}"))
    if out.is_dir() or not out.parent.is_dir():
        cause = "it is a folder" if out.is_dir() else "its folder does not exist"
        raise InputError(Problem(str(out), cause, "Name a file in a folder that exists"))
    if place in read or (place.parent in read and place.stem.casefold() in STEMS):
        raise InputError(Problem(str(out), "it would replace an input", "Choose another name"))
    return format


def print_written(out: Path, as_json: bool) -> None:
    if as_json:
        print_json(WrittenFile(file=str(out), bytes=out.stat().st_size))
    else:
        say(f"Wrote {out}.")
