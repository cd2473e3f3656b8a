"""The storms of runs. Runs that met the very same storms share one set."""

from typing import Any

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from windfirm.store.columns import Compressed, Shape, spatial_index
from windfirm.store.tables import Base


class StormSetRow(Base):
    __tablename__ = "storm_sets"

    id: Mapped[int] = mapped_column(primary_key=True)
    digest: Mapped[str] = mapped_column(unique=True)
    years: Mapped[float]


class StormRow(Base):
    __tablename__ = "storms"
    __table_args__ = (Index(None, "set_id", "position"), spatial_index("storms"))

    fid: Mapped[int] = mapped_column(primary_key=True)  # GIS programs want one integer key
    set_id: Mapped[int] = mapped_column(ForeignKey("storm_sets.id", ondelete="CASCADE"))
    position: Mapped[int]
    id: Mapped[str]
    name: Mapped[str]
    year: Mapped[int | None]
    max_wind_ms: Mapped[float | None]
    geom: Mapped[Any | None] = mapped_column(Shape("MULTILINESTRING"), deferred=True)
    fixes: Mapped[bytes] = mapped_column(Compressed, deferred=True)  # records of `store.storms.FIX`
    exposure: Mapped[bytes] = mapped_column(Compressed, deferred=True)  # records of `store.storms.EXPOSED`
