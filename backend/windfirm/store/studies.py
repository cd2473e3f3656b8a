"""Storing, finding and loading studies."""

import gzip
import io
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from secrets import token_hex
from tempfile import TemporaryDirectory

from sqlalchemy import Select, delete, select, update
from sqlalchemy.exc import NoResultFound
from sqlalchemy.orm import Session

from windfirm.io.archive import pack
from windfirm.memo import Memo
from windfirm.store import audit
from windfirm.store.database import Database, insert_if_new
from windfirm.store.schemes import record_scheme
from windfirm.store.study_parts import Values, part_rows, select_parts, store_parts
from windfirm.store.tables.runs import RunRow, SchemeRow
from windfirm.store.tables.studies import FileRow, SharedRow, StudyRow, StudyVersionRow
from windfirm.study.geometry import bounds_of
from windfirm.study.study import Study
from windfirm.workflows.check import check_study

_ID_BYTES = 6
_MOST_LOADED, _LOADED_BYTES = 8, 2**29  # by the size of their files

_loaded: Memo[tuple[Study, int]] = Memo(_LOADED_BYTES, weigh=lambda loaded: loaded[1])


class TakenIdError(Exception):
    """Another study has this id."""


class StaleVersionError(Exception):
    """Someone else has edited or deleted the study in the meantime."""


@dataclass(frozen=True)
class Draft:
    """A version that is ready to insert. Making it is the slow part, and needs no transaction."""

    version: Values
    parts: dict[type[SharedRow], list[Values]]

    @property
    def name(self) -> str:
        return self.version["settings"]["name"]


def draft_of(study: Study, author: str, change: str = "created") -> Draft:
    from windfirm.io.study_files.writer import study_files

    files = study_files(study)
    version = {
        "author": author,
        "change": change,
        "digest": sha256(pack(files)).hexdigest(),
        "settings": study.settings.model_dump(mode="json"),
        "summary": _summary(study),
    }
    return Draft(version, part_rows(study, files))


def add_study(database: Database, study: Study, author: str) -> StudyVersionRow:
    return add_draft(database, draft_of(study, author))


def add_draft(database: Database, draft: Draft, key: str | None = None) -> StudyVersionRow:
    """The id follows from the author's `key`, if there is one, so that a repeat finds the same study."""
    study_id = key and sha256(f"{draft.version['author']} {key}".encode()).hexdigest()[: 2 * _ID_BYTES]
    with database.writing() as session:
        return insert_study(session, draft, study_id)


def insert_study(session: Session, draft: Draft, study_id: str | None = None) -> StudyVersionRow:
    study_id = study_id or token_hex(_ID_BYTES)
    new = insert_if_new(session, StudyRow).values(id=study_id, name=draft.name, version=1)
    if session.scalar(new.returning(StudyRow.id)):
        audit.record(session, draft.version["author"], "study_added", draft.name, study_id)
        return _insert_version(session, study_id, 1, draft)
    first = session.scalars(select_versions(study_id).filter_by(number=1)).one()
    if first.digest != draft.version["digest"]:
        raise TakenIdError(study_id)
    return first


def add_version(session: Session, base: StudyVersionRow, draft: Draft) -> StudyVersionRow:
    """The version after `base`, which must still be the newest."""
    claim = (
        update(StudyRow)
        .where(StudyRow.id == base.study_id, StudyRow.version == base.number)
        .values(version=base.number + 1, name=draft.name)
        .returning(StudyRow.version)
    )
    number = session.scalar(claim)
    if number is None:
        raise StaleVersionError
    version = _insert_version(session, base.study_id, number, draft)
    changed = list(_changed_keys(base.settings, version.settings))
    facts: Values = {"version": number, "change": version.change, "settings": changed}
    audit.record(session, version.author, "study_changed", draft.name, base.study_id, **facts)
    return version


def _changed_keys(before: Values, after: Values) -> Iterator[str]:
    """As `model.crews`. A setting that only one side knows came with another release, not with an edit."""
    for key, new in after.items():
        old = before.get(key, new)
        if isinstance(old, dict) and isinstance(new, dict):
            yield from (f"{key}.{name}" for name in new if old.get(name, new[name]) != new[name])
        elif old != new:
            yield key


def delete_study(session: Session, by: str, study_id: str) -> None:
    """With its versions, and all that rests on them."""
    saved = select(SchemeRow).join(SchemeRow.run).join(RunRow.version).filter_by(study_id=study_id)
    for scheme in session.scalars(saved.where(SchemeRow.name.is_not(None)).order_by(SchemeRow.id)).all():
        record_scheme(session, by, "scheme_deleted", scheme)
    deleting = delete(StudyRow).where(StudyRow.id == study_id).returning(StudyRow.name, StudyRow.version)
    name, versions = session.execute(deleting).one()
    audit.record(session, by, "study_deleted", name, study_id, version=versions)


def select_newest_versions() -> Select:
    """The newest version of each study, the youngest study first."""
    is_newest = (StudyRow.id == StudyVersionRow.study_id) & (StudyRow.version == StudyVersionRow.number)
    return select(StudyVersionRow).join(StudyRow, is_newest).order_by(StudyRow.created_at.desc(), StudyRow.id)


def select_versions(study_id: str) -> Select:
    """Newest first."""
    return select(StudyVersionRow).filter_by(study_id=study_id).order_by(StudyVersionRow.number.desc())


def find_version(session: Session, study_id: str, number: int | None = None) -> StudyVersionRow | None:
    """The version of that number, or the newest."""
    query = select_versions(study_id)
    return session.scalar(query.filter_by(number=number) if number else query.limit(1))


def read_archive(session: Session, version_id: int) -> bytes:
    return pack({file.path: gzip.decompress(file.gzipped) for file in _files_of(session, version_id)})


def load_study(session: Session, version: StudyVersionRow | int) -> Study:
    """The study of a version, or of a version's id. It is shared between callers: never change its arrays."""
    row = session.get_one(StudyVersionRow, version) if isinstance(version, int) else version
    return _loaded.fetch(row.digest, lambda: _read_files(_files_of(session, row.id)))[0]


def _files_of(session: Session, version_id: int) -> Sequence[FileRow]:
    if files := session.scalars(select_parts(session, FileRow, version_id)).all():
        return files
    raise NoResultFound


def _read_files(files: Sequence[FileRow]) -> tuple[Study, int]:
    """The study, and its weight in the memo."""
    from windfirm.io.study_files.reader import StudyReader

    with TemporaryDirectory(prefix="windfirm-") as folder:
        size = 0
        for file in files:
            path = Path(folder, file.path)
            path.parent.mkdir(exist_ok=True)
            with gzip.open(io.BytesIO(file.gzipped)) as source, path.open("wb") as copy:
                shutil.copyfileobj(source, copy)
            size += path.stat().st_size
        weight = min(max(size, _LOADED_BYTES // _MOST_LOADED), _LOADED_BYTES)
        return StudyReader(Path(folder), "the stored study").read(), weight


def _insert_version(session: Session, study_id: str, number: int, draft: Draft) -> StudyVersionRow:
    version = StudyVersionRow(study_id=study_id, number=number, **draft.version)
    session.add(version)
    session.flush()
    for table, rows in draft.parts.items():
        store_parts(session, table, version, rows)
    return version


def _mean_blocking_share(study: Study) -> float:
    from windfirm.damage.stand import stand_of  # SciPy is slow to import

    stand = stand_of(study)
    return round(float(stand.blocking_scale * stand.blocking.sum() / (stand.fallen.sum() or 1)), 4)


def _summary(study: Study) -> Values:
    return {
        "bounds": bounds_of(*study.network.vertices.T),
        "segments": study.network.segment_count,
        "nodes": study.network.node_count,
        "length_km": float(study.network.length_km.sum()),
        "trees": float(study.trees.sum()),
        "zones": len(study.zones.ids),
        "species": len(study.species.ids),
        "mean_blocking_share": _mean_blocking_share(study),
        "measures": len(study.measures),
        "facilities": len(study.facilities.ids),
        "depots": len(study.depots.ids),
        "tracks": len(study.tracks),
        "storms_from": "tracks" if study.exposure is None else "exposure",
        "warnings": check_study(study).warnings,
    }
