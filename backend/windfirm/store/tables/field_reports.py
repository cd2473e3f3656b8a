"""What crews have reported from the roads."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from windfirm.store.columns import now
from windfirm.store.tables import Base


class FieldReportRow(Base):
    """It belongs to the study, not to a version, so that moving a depot loses no report."""

    __tablename__ = "field_reports"
    __table_args__ = (Index(None, "study_id", "event"), {"sqlite_autoincrement": True})

    id: Mapped[int] = mapped_column(primary_key=True)
    study_id: Mapped[str] = mapped_column(ForeignKey("studies.id", ondelete="CASCADE"))
    event: Mapped[str]
    segment: Mapped[str]
    state: Mapped[str]
    trees: Mapped[float | None]
    hours: Mapped[float | None]
    crew: Mapped[int | None]
    node: Mapped[str | None]
    author: Mapped[str]
    time: Mapped[datetime] = mapped_column(default=now)
