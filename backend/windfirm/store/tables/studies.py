"""Studies and their versions. A version never changes, so a run can rely on the one that it used."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from windfirm.store.columns import Shape, now, spatial_index
from windfirm.store.tables import Base


class StudyRow(Base):
    __tablename__ = "studies"

    id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    version: Mapped[int]  # the number of the newest version
    created_at: Mapped[datetime] = mapped_column(default=now)


class StudyVersionRow(Base):
    __tablename__ = "study_versions"
    __table_args__ = (UniqueConstraint("study_id", "number"), {"sqlite_autoincrement": True})

    id: Mapped[int] = mapped_column(primary_key=True)
    study_id: Mapped[str] = mapped_column(ForeignKey("studies.id", ondelete="CASCADE"))
    number: Mapped[int]
    author: Mapped[str]
    change: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=now)
    digest: Mapped[str]  # of the study as a zip
    settings: Mapped[dict[str, Any]] = mapped_column(JSON)
    summary: Mapped[dict[str, Any]] = mapped_column(JSON)


class SharedRow(Base):
    """An item at its position in the study's own order. It serves every version until an edit changes it."""

    __abstract__ = True

    fid: Mapped[int] = mapped_column(primary_key=True, sort_order=-2)
    study_id: Mapped[str] = mapped_column(
        ForeignKey("studies.id", ondelete="CASCADE"), index=True, sort_order=-2
    )
    first_version: Mapped[int] = mapped_column(sort_order=-2)
    last_version: Mapped[int | None] = mapped_column(sort_order=-2)  # None while the newest version has it
    position: Mapped[int] = mapped_column(sort_order=-2)


class FileRow(SharedRow):
    """A version's files are the whole study."""

    __tablename__ = "stored_files"

    path: Mapped[str]
    gzipped: Mapped[bytes]


class PartRow(SharedRow):
    """Repeats part of the files, for queries. On PostGIS, views such as `segments` list each version's."""

    __abstract__ = True

    id: Mapped[str] = mapped_column(sort_order=-1)
    name: Mapped[str] = mapped_column(sort_order=-1)


class SegmentRow(PartRow):
    __tablename__ = "stored_segments"
    __table_args__ = (spatial_index("stored_segments"),)

    from_node: Mapped[str]
    to_node: Mapped[str]
    length_km: Mapped[float]
    speed_kmh: Mapped[float]
    capacity: Mapped[float]
    oneway: Mapped[bool]
    trees: Mapped[float]
    species: Mapped[str | None]
    mix: Mapped[dict[str, float]] = mapped_column(JSON)
    rank: Mapped[int | None]
    fragility: Mapped[float | None]
    geom: Mapped[Any] = mapped_column(Shape("MULTILINESTRING"))


class ZoneRow(PartRow):
    __tablename__ = "stored_zones"
    __table_args__ = (spatial_index("stored_zones"),)

    local_name: Mapped[str]
    population: Mapped[float | None]
    node: Mapped[str]
    geom: Mapped[Any] = mapped_column(Shape("POINT"))


class TrackRow(PartRow):
    __tablename__ = "stored_tracks"
    __table_args__ = (spatial_index("stored_tracks"),)

    year: Mapped[int]
    max_wind_ms: Mapped[float | None]
    geom: Mapped[Any] = mapped_column(Shape("MULTILINESTRING"))


class SpeciesRow(PartRow):
    __tablename__ = "stored_species"

    local_name: Mapped[str]
    price: Mapped[float]
    removal_fee: Mapped[float]
    plantable: Mapped[bool]
    rank: Mapped[int]
    blowdown: Mapped[list[float]] = mapped_column(JSON)
    median_ms: Mapped[float | None]
    dispersion: Mapped[float | None]
    trees: Mapped[float]
    details: Mapped[dict[str, str]] = mapped_column(JSON)


class MilestoneRow(Base):
    """Something that is done once in a database's life, such as loading the example."""

    __tablename__ = "milestones"

    name: Mapped[str] = mapped_column(primary_key=True)
    reached_at: Mapped[datetime] = mapped_column(default=now)
