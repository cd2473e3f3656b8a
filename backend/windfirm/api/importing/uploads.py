"""A folder of uploads as a study."""

import shutil
from dataclasses import replace
from pathlib import Path

from windfirm.errors import InputError, Problem
from windfirm.io.archive import unpacked
from windfirm.io.study_files.finder import STEMS
from windfirm.io.study_files.reader import StudyReader
from windfirm.io.study_files.settings import SETTINGS_FILE
from windfirm.schemas.new_study import ImportOptions
from windfirm.schemas.wind import SiteWinds
from windfirm.study.study import Study
from windfirm.workflows.new import new_study
from windfirm.workflows.new.sorting import given_files, guess_role, sort_files
from windfirm.workflows.wind import winds_at_sites

_STUDY_STEMS = tuple(stem for stem in STEMS if stem != "tracks")


def study_of_uploads(folder: Path, options: ImportOptions, max_bytes: int) -> Study:
    unzip_all(folder, max_bytes)
    if root := study_folder(folder):
        return whole_study(folder, root, options)
    return new_study(given_files(folder, sort_files(folder, options.roles)), options).study


def winds_of_uploads(folder: Path) -> SiteWinds:
    """Each kind of file is in a folder of its name."""

    def one(role: str) -> Path | None:
        return next((folder / role).iterdir(), None)

    (sites,), tracks = (folder / "sites").iterdir(), sorted((folder / "tracks").iterdir())
    return winds_at_sites(sites, tracks, one("elevation"), one("land_cover"))


def unzip_all(folder: Path, max_bytes: int) -> None:
    """Each zip becomes a folder of its name. The limit is on all of them together."""
    if study_folder(folder):  # a loose study reads its own zips
        return
    for path in sorted(path for path in folder.iterdir() if path.suffix.lower() == ".zip"):
        with unpacked(path.read_bytes(), path.name, max_bytes) as inside:
            path.unlink()
            shutil.move(inside, path)
        max_bytes -= sum(file.stat().st_size for file in path.rglob("*") if file.is_file())


def study_folder(folder: Path) -> Path | None:
    found = sorted(path for path in folder.rglob("*") if path.name.lower() == SETTINGS_FILE)
    if len(found) > 1:
        place = " and ".join(path.relative_to(folder).as_posix() for path in found[:10])
        raise InputError(Problem(place, "each belongs to a study of its own", "Add one study at a time"))
    return found[0].parent if found else None


def whole_study(folder: Path, root: Path, options: ImportOptions) -> Study:
    _gather_loose_files(folder, root)
    study = StudyReader(root, "the files").read()
    name = (options.name or "").strip() or study.settings.name
    return replace(study, settings=study.settings.model_copy(update={"name": name}))


def _gather_loose_files(folder: Path, root: Path) -> None:
    """A file sent beside a study's zip replaces the one of its stem. Uploads have lost their `tracks/`."""
    places = {}
    for path in sorted(path for path in folder.iterdir() if path.is_file()):
        role = path.stem.casefold() if path.stem.casefold() in _STUDY_STEMS else guess_role(path)
        if role == "tracks" and path.name != "tracks":
            places[path] = root / "tracks" / path.name
        elif role in _STUDY_STEMS and root != folder:
            places[path] = root / (role + path.suffix)
    stems = {place.stem for place in places.values() if place.parent == root}
    for old in [path for path in root.iterdir() if path.is_file() and path.stem.casefold() in stems]:
        old.unlink()
    for path, place in places.items():
        place.parent.mkdir(exist_ok=True)
        path.rename(place)
