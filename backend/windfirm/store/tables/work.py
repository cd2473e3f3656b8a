"""The work that runs still need, and the cache of what steps take and give. Neither outlives its use."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, BigInteger, ForeignKey, Index, Integer, false
from sqlalchemy.orm import Mapped, mapped_column

from windfirm.store.tables import Base


class TaskRow(Base):
    """A step that a run waits for or, with no `call`, the run's own function. Deleted when done."""

    __tablename__ = "tasks"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(BigInteger().with_variant(Integer, "sqlite"), primary_key=True)
    run_id: Mapped[int] = mapped_column(ForeignKey("runs.id", ondelete="CASCADE"), index=True)
    key: Mapped[str] = mapped_column(index=True)
    call: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    priority: Mapped[int]  # with which it was last sent
    # Both times are seconds since 1970, by the database's clock.
    sent_at: Mapped[float | None] = mapped_column(index=True)
    owner: Mapped[str | None]
    leased_until: Mapped[float]
    crashes: Mapped[int]
    lacks_room: Mapped[bool] = mapped_column(server_default=false())  # its worker has met a full disk


class BlobRow(Base):
    """An encoded argument or result of a step, under its hash."""

    __tablename__ = "blobs"
    # All that pruning reads, which then need not page through the data.
    __table_args__ = (Index(None, "stored_at", "key", "size", "run_id"),)

    key: Mapped[str] = mapped_column(primary_key=True)
    size: Mapped[int]
    stored_at: Mapped[datetime]
    data: Mapped[bytes]
    run_id: Mapped[int | None]  # the run that stored it, which may be gone
