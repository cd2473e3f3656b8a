"""Finding a study's files by their stems, in any letter case and any supported format."""

from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path

from windfirm.errors import InputError, Problem

STEMS = (
    *("study", "roads", "nodes", "species", "planting", "trees", "measures"),
    *("zones", "facilities", "depots", "demand", "exposure", "tracks", "elevation", "land_cover"),
)

_SIDECARS = (".dbf", ".shx", ".prj", ".cpg", ".qix", ".qmd", ".qml", ".sbn", ".sbx", ".md", ".bak", ".tfw")


def study_root(folder: Path) -> Path:
    """The folder itself, or the one inside it that holds the study, as in a zip of a folder."""
    entries = _entries(folder)
    if len(entries) == 1 and entries[0].is_dir():
        return study_root(entries[0])
    return folder


def find_file(folder: Path, stem: str, suffixes: Collection[str]) -> Path | None:
    named = [path for path in _entries(folder) if path.stem.casefold() == stem and path.is_file()]
    found = [path for path in named if path.suffix.casefold() in suffixes]
    if len(found) > 1:
        place = " and ".join(path.name for path in found)
        raise InputError(
            Problem(place, f"each could be the study's {stem}", "Keep one, and move the rest away")
        )
    unread = [path for path in named if path.suffix.casefold() not in _SIDECARS]
    if unread and not found:
        remedy = f"Save it as one of: {', '.join(suffixes)}"
        raise InputError(Problem(unread[0].name, f"{stem} cannot be read from this format", remedy))
    return found[0] if found else None


def find_tracks(folder: Path) -> list[Path]:
    """The folder `tracks`, and any file of that stem, gzipped or not."""
    return [
        path
        for path in _entries(folder)
        if Path(path.name.casefold().removesuffix(".gz")).stem == "tracks"
        and (path.is_file() or _entries(path))
    ]


def misnamed_files(folder: Path) -> list[str]:
    """A warning for each file that is passed over, though its name is near one that the study lacks."""
    entries = _entries(folder)
    lacking = {*STEMS} - {path.stem.casefold() for path in entries}
    warnings = {}
    for path in entries:
        stem = "study" if path.suffix.casefold() == ".toml" else path.stem.casefold()
        near = get_close_matches(stem, lacking, n=1, cutoff=0.85)
        if near and path.suffix.casefold() not in _SIDECARS:
            warnings[stem] = f"{path.name} is not read. If it is meant, rename it to {near[0]}{path.suffix}."
    return list(warnings.values())


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith((".", "__MACOSX")))
    except OSError as error:
        cause = f"the folder cannot be read ({error.strerror})"
        raise InputError(Problem(folder.name, cause, "Check the path and its permissions")) from None
