"""Best tracks in the agencies' formats and as plain tables, told apart by content."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.io.tracks import atcf, cma, hurdat2, ibtracs, jma, plain
from windfirm.io.tracks.fixes import RawStorm
from windfirm.io.tracks.plain import tracks_to_csv
from windfirm.io.tracks.repeats import with_unique_ids, without_repeats
from windfirm.io.workbook import is_workbook
from windfirm.study.track import Track

__all__ = ["TrackRecord", "read_tracks", "tracks_to_csv", "write_tracks"]

_AGENCY_FORMATS = (ibtracs, jma, cma, hurdat2, atcf)
_LINES_TO_TELL = 60
_MOST_WARNINGS_A_FILE = 20
_NOTES = ("readme", "license", "licence", "notice", "thumbs", "desktop")


@dataclass(frozen=True, eq=False)
class TrackRecord:
    tracks: tuple[Track, ...]  # in the order of their files, each with an id of its own
    warnings: tuple[str, ...]


def read_tracks(paths: Iterable[Path]) -> TrackRecord:
    """The storms in files, or in all the files of folders. A malformed storm is skipped with a warning."""
    tracks: list[Track] = []
    files: list[int] = []
    warnings: list[str] = []
    problems: list[Problem] = []
    for index, path in enumerate(_files_in(paths, problems)):
        try:
            found = _read_file(path, warnings)
        except InputError as error:
            problems += error.problems
        else:
            tracks += found
            files += [index] * len(found)
    if problems:
        raise InputError(*problems)
    kept = without_repeats(tracks, files)
    if repeats := len(tracks) - len(kept):
        warnings.append(f"Storms that stand in more than one file count once: {repeats} left out.")
    return TrackRecord(with_unique_ids(kept), tuple(warnings))


def write_tracks(tracks: Sequence[Track], path: Path) -> None:
    try:
        path.write_bytes(tracks_to_csv(tracks))
    except OSError as error:
        cause = f"the file cannot be written ({error.strerror})"
        raise InputError(Problem(str(path), cause, "Choose a folder that exists and is writable")) from error


def _files_in(paths: Iterable[Path], problems: list[Problem]) -> list[Path]:
    files = []
    for path in paths:
        found = sorted(filter(_may_hold_tracks, path.rglob("*"))) if path.is_dir() else [path]
        if not found:
            problems.append(Problem(path.name, "the folder holds no tracks", "Put best-track files in it"))
        files += found
    return list(dict.fromkeys(files))


def _may_hold_tracks(path: Path) -> bool:
    is_note = path.stem.casefold() in _NOTES or path.suffix.casefold() in (".md", ".pdf")
    return path.is_file() and not is_note and not path.name.startswith((".", "~$"))


def _read_file(path: Path, warnings: list[str]) -> list[Track]:
    tracks, skipped = [], []
    for storm in _raw_storms(path, warnings):
        if track := storm.to_track():
            tracks.append(track)
        elif storm.fault:
            place, cause = storm.fault
            title = " ".join(filter(None, ["storm", storm.id[:40], storm.name[:40]]))
            skipped.append(Problem(place, f"{title} was skipped: {cause}", "Mend it to have it counted"))
    if not tracks:
        empty = Problem(path.name, "the file holds no usable storm", "Mend it, or take it out")
        raise InputError(*skipped[:_MOST_WARNINGS_A_FILE], empty)
    warnings += map(str, skipped[:_MOST_WARNINGS_A_FILE])
    if more := skipped[_MOST_WARNINGS_A_FILE:]:
        lines = ", ".join(problem.place.rpartition(" ")[2] for problem in more[:100])
        warnings.append(f"{path.name}: {len(more)} more storms were skipped, among them at lines {lines}.")
    return tracks


def _raw_storms(path: Path, warnings: list[str]) -> Iterator[RawStorm]:
    data = read_bytes(path)
    if not is_workbook(data):
        lines = decode_text(data, path.name)[0].replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for agency_format in _AGENCY_FORMATS:
            if agency_format.recognises([line[:5000] for line in lines[:_LINES_TO_TELL]]):
                return agency_format.read(path.name, lines)
    return plain.read(path, warnings)
