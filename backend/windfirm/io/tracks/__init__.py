"""Best tracks in the agencies' formats, plain tables and other models' catalogues, told apart by content."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.io.foreign_formats import refuse_known_format
from windfirm.io.grid import HEADER_WITHIN_ROWS, read_grid
from windfirm.io.notes import taking_notes
from windfirm.io.text_file import decode_text, read_bytes
from windfirm.io.tracks import (
    atcf,
    bufr,
    catalogue_table,
    chaz,
    cma,
    hurdat2,
    ibtracs,
    ibtracs_netcdf,
    jma,
    plain,
    storm_model,
)
from windfirm.io.tracks.catalogues import CatalogueReader, Choice
from windfirm.io.tracks.fixes import RawStorm
from windfirm.io.tracks.members import forecast_of
from windfirm.io.tracks.netcdf import is_netcdf, variable_blocks
from windfirm.io.tracks.packed import TrackFile, Unpacker, files_behind, may_hold_tracks
from windfirm.io.tracks.plain import tracks_to_csv
from windfirm.io.tracks.repeats import with_unique_ids, without_repeats
from windfirm.io.workbook import is_workbook
from windfirm.study.catalogue import REACH_KM, Catalogue, Storms, joined_storms
from windfirm.study.forecast import Forecast
from windfirm.study.geometry import bounds_of
from windfirm.study.network import Network
from windfirm.study.track import Track

__all__ = [
    "TrackRecord",
    "holds_tracks",
    "near_roads",
    "read_storm_files",
    "read_tracks",
    "tracks_to_csv",
    "write_tracks",
]

_AGENCY_FORMATS = (ibtracs, jma, cma, hurdat2, atcf)
_CATALOGUE_FORMATS = (catalogue_table, storm_model)
_NETCDF_VARIABLES = {chaz.DIMENSION: chaz.VARIABLES, ibtracs_netcdf.DIMENSION: ibtracs_netcdf.VARIABLES}
_LINES_TO_TELL = 60
_MOST_WARNINGS_A_FILE = 20


@dataclass(frozen=True, eq=False)
class TrackRecord:
    tracks: tuple[Track, ...]  # in the order of their files, each with an id of its own
    warnings: tuple[str, ...]
    catalogue: Catalogue | None = None
    forecasts: dict[str, Forecast] = field(default_factory=dict)  # by the id of the track that is one


def read_tracks(paths: Iterable[Path]) -> TrackRecord:
    """Every storm in files, or in all the files of folders, as a track: those of a catalogue too."""
    record = read_storm_files(paths)
    given = record.catalogue.tracks() if record.catalogue else ()
    return TrackRecord(with_unique_ids(record.tracks + given), record.warnings, forecasts=record.forecasts)


def read_storm_files(paths: Iterable[Path], keep: Choice | None = None) -> TrackRecord:
    """Best tracks, and apart from them any catalogue, of whose storms only those that `keep` chooses.

    A malformed best track is skipped with a warning. In a catalogue it is an error.
    """
    reader, problems = _Reader(keep), list[Problem]()
    for path in _files_in(paths, problems):
        try:
            for file in files_behind(path):
                reader.read(file)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return reader.record()


def near_roads(network: Network | None, buffer_km: float) -> Choice:
    """Chooses the storms of a catalogue that a study keeps: with no roads, none."""
    if network is None:
        return lambda storms: joined_storms([])
    return partial(Storms.near, bounds=bounds_of(*network.vertices.T), reach_km=max(REACH_KM, buffer_km))


def holds_tracks(path: Path) -> bool:
    """A catalogue is told by its first bytes, since it takes long to read."""
    with suppress(InputError), taking_notes():
        for file in files_behind(path):
            if is_netcdf(file.head) or any(kind.recognises(file.head) for kind in _CATALOGUE_FORMATS):
                return True
        return bool(read_tracks([path]).tracks)
    return False


def write_tracks(tracks: Sequence[Track], path: Path) -> None:
    try:
        path.write_bytes(tracks_to_csv(tracks))
    except OSError as error:
        cause = f"the file cannot be written ({error.strerror})"
        raise InputError(Problem(str(path), cause, "Choose a folder that exists and is writable")) from error


class _Reader:
    def __init__(self, keep: Choice | None) -> None:
        self._by_file: list[list[Track]] = []
        self._warnings: list[str] = []
        self._forecasts: dict[Track, Forecast] = {}
        self._catalogues, self._unpacker = CatalogueReader(keep, self._warnings), Unpacker()

    def read(self, file: TrackFile) -> None:
        if kind := next((kind for kind in _CATALOGUE_FORMATS if kind.recognises(file.head)), None):
            self._catalogues.add(kind.read(file))
        elif is_netcdf(file.head):
            # It is read in blocks, so each may have the whole limit to itself.
            with Unpacker().on_disk(file) as path:
                self._read_netcdf(path, file.name)
        else:
            with self._unpacker.on_disk(file) as path:
                is_bufr = bufr.is_bufr(file.head)
                self._add(
                    file.name, bufr.read(path, file.name) if is_bufr else _raw_storms(path, self._warnings)
                )

    def record(self) -> TrackRecord:
        tracks = [track for found in self._by_file for track in found]
        kept = without_repeats(tracks, [index for index, found in enumerate(self._by_file) for _ in found])
        if repeats := len(tracks) - len(kept):
            self._warnings.append(f"Storms that stand in more than one file count once: {repeats} left out.")
        named = with_unique_ids(kept)
        forecasts = {
            new.id: self._forecasts[old]
            for old, new in zip(kept, named, strict=True)
            if old in self._forecasts
        }
        return TrackRecord(named, tuple(self._warnings), self._catalogues.catalogue(), forecasts)

    def _add(self, name: str, storms: Iterable[RawStorm]) -> None:
        self._by_file.append(_usable(name, storms, self._warnings, self._forecasts))

    def _read_netcdf(self, path: Path, name: str) -> None:
        with closing(variable_blocks(path, name, _NETCDF_VARIABLES)) as blocks:
            layout = next(blocks)
            if layout["dimension"] == chaz.DIMENSION:
                self._catalogues.add(chaz.read(name, layout, blocks))
            elif layout["dimension"] == ibtracs_netcdf.DIMENSION:
                self._add(name, ibtracs_netcdf.read(name, layout, blocks))
            else:
                remedy = "Give a file of IBTrACS or CHAZ, or save the tracks as a plain table"
                raise InputError(Problem(name, "the NetCDF file is in no known format of tracks", remedy))


def _files_in(paths: Iterable[Path], problems: list[Problem]) -> list[Path]:
    files = []
    for path in paths:
        inside = (each for each in path.rglob("*") if each.is_file() and may_hold_tracks(each))
        found = sorted(inside) if path.is_dir() else [path]
        if not found:
            problems.append(Problem(path.name, "the folder holds no tracks", "Put best-track files in it"))
        files += found
    return list(dict.fromkeys(files))


def _usable(
    name: str, storms: Iterable[RawStorm], warnings: list[str], forecasts: dict[Track, Forecast]
) -> list[Track]:
    tracks, skipped = [], []
    for storm in storms:
        if track := storm.to_track():
            tracks.append(track)
            if storm.forecast:
                forecasts[track] = forecast_of(storm, storm.forecast)
        elif storm.fault:
            place, cause = storm.fault
            title = " ".join(filter(None, ["storm", storm.id[:40], storm.name[:40]]))
            skipped.append(Problem(place, f"{title} was skipped: {cause}", "Mend it to have it counted"))
    if not tracks:
        empty = Problem(name, "the file holds no usable storm", "Mend it, or take it out")
        raise InputError(*skipped[:_MOST_WARNINGS_A_FILE], empty)
    warnings += map(str, skipped[:_MOST_WARNINGS_A_FILE])
    if more := skipped[_MOST_WARNINGS_A_FILE:]:
        unit = more[0].place.split()[-2]
        places = ", ".join(problem.place.rpartition(" ")[2] for problem in more[:100])
        warnings.append(f"{name}: {len(more)} more storms were skipped, among them at {unit}s {places}.")
    return tracks


def _raw_storms(path: Path, warnings: list[str]) -> Iterator[RawStorm]:
    data = read_bytes(path)
    refuse_known_format(data, path.name, plain.KNOWN_FORMATS)
    if not is_workbook(data):
        lines = decode_text(data, path.name)[0].replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for agency_format in _AGENCY_FORMATS:
            if agency_format.recognises([line[:5000] for line in lines[:_LINES_TO_TELL]]):
                return agency_format.read(path.name, lines)
        del lines
    del data
    grid = read_grid(path, plain.COLUMNS)
    warnings += grid.warnings
    for at, row in enumerate(grid.rows[:HEADER_WITHIN_ROWS]):
        if ibtracs.names_its_columns(row):
            return ibtracs.read_grid(grid, at)
    return plain.read(grid, path.stem)
