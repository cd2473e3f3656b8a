"""Runs, their results and their schemes."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column, relationship

from windfirm.store.columns import CompressedText
from windfirm.store.tables import Base
from windfirm.store.tables.storms import StormSetRow
from windfirm.store.tables.studies import StudyVersionRow


class RunRow(Base):
    __tablename__ = "runs"
    __table_args__ = (Index(None, "version_id", "request_digest"), {"sqlite_autoincrement": True})

    id: Mapped[int] = mapped_column(primary_key=True)
    version_id: Mapped[int] = mapped_column(ForeignKey("study_versions.id", ondelete="CASCADE"))
    kind: Mapped[str]
    request: Mapped[dict[str, Any]] = mapped_column(JSON)
    request_digest: Mapped[str]
    author: Mapped[str]
    state: Mapped[str] = mapped_column(index=True)
    batches: Mapped[list[dict[str, Any]]] = mapped_column(JSON)  # see `runs.progress.extend_batches`
    parts: Mapped[dict[str, int]] = mapped_column(JSON)  # the revision of each published part
    error: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    storm_set_id: Mapped[int | None] = mapped_column(ForeignKey(StormSetRow.id), index=True)
    created_at: Mapped[datetime]
    started_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None]
    work_seconds: Mapped[float] = mapped_column(server_default="0")  # that its tasks have taken
    worked_at: Mapped[datetime | None] = mapped_column(index=True)  # when the last of them ended

    version: Mapped[StudyVersionRow] = relationship()


class RunDocumentRow(Base):
    """A run's result, or a part that it published on the way."""

    __tablename__ = "run_documents"

    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    program: Mapped[str]  # the fingerprint of the code that wrote it
    json: Mapped[str] = mapped_column(CompressedText)


class RunKeyRow(Base):
    """The run that answered a caller's idempotency key."""

    __tablename__ = "run_keys"

    study_id: Mapped[str] = mapped_column(primary_key=True)
    author: Mapped[str] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), index=True)


class SchemeRow(Base):
    """One that a run found, or that a planner saved under a name.

    On PostGIS, the view `scheme_segments` joins each to the segments that it works on.
    """

    __tablename__ = "schemes"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    # The run that found the scheme, or that evaluates it. It says which version of the study is meant.
    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), index=True)
    name: Mapped[str | None]
    budget: Mapped[float | None]
    cost: Mapped[float]
    marks: Mapped[list[str]] = mapped_column(JSON)
    figures: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    plan: Mapped[dict[str, str]] = mapped_column(JSON)
    created_at: Mapped[datetime]

    run: Mapped[RunRow] = relationship()
