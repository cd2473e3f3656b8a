"""Column types that behave alike on SQLite and PostGIS."""

import zlib
from datetime import UTC, datetime
from typing import Any

import shapely
from geoalchemy2 import Geometry
from sqlalchemy import DateTime, Dialect, Index, LargeBinary, TypeDecorator
from sqlalchemy.types import TypeEngine

WGS84 = 4326


def now() -> datetime:
    return datetime.now(UTC)


class Moment(TypeDecorator[datetime]):
    """A time in UTC. SQLite would forget the zone."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC))


class Compressed(TypeDecorator[bytes]):
    """SQLite compresses nothing by itself, and PostgreSQL only large values, and lightly."""

    impl = LargeBinary
    cache_ok = True

    def process_bind_param(self, value: bytes | None, dialect: Dialect) -> bytes | None:
        return None if value is None else zlib.compress(value)

    def process_result_value(self, value: bytes | None, dialect: Dialect) -> bytes | None:
        return None if value is None else zlib.decompress(value)


class CompressedText(TypeDecorator[str]):
    impl = Compressed
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else value.encode()

    def process_result_value(self, value: bytes | None, dialect: Dialect) -> str | None:
        return None if value is None else value.decode()


class _Postgis(Geometry):
    """Exchanges hexadecimal EWKB, which is how PostGIS reads and writes a geometry unasked."""

    cache_ok = True

    def bind_expression(self, value: Any) -> Any:
        return value

    def column_expression(self, column: Any) -> Any:
        return column

    def bind_processor(self, dialect: Dialect) -> None:
        return None

    def result_processor(self, dialect: Dialect, column_type: Any) -> None:
        return None


class Shape(TypeDecorator[Any]):
    """A Shapely geometry in WGS 84: a real geometry column on PostGIS, and WKB on SQLite."""

    impl = _Postgis
    cache_ok = True

    def __init__(self, geometry_type: str) -> None:
        super().__init__(geometry_type, srid=WGS84, spatial_index=False)
        self.geometry_type = geometry_type

    def load_dialect_impl(self, dialect: Dialect | None) -> TypeEngine[Any]:
        # GeoAlchemy2 also asks with no dialect.
        return LargeBinary() if dialect and dialect.name == "sqlite" else self.impl_instance

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | bytes | None:
        if dialect.name == "postgresql":
            return shapely.to_wkb(shapely.set_srid(value, WGS84), hex=True, include_srid=True)
        return shapely.to_wkb(value)

    def process_result_value(self, value: str | bytes | None, dialect: Dialect) -> Any:
        return shapely.from_wkb(value)


def spatial_index(table: str, column: str = "geom") -> Index:
    """For `__table_args__`. The index exists on PostGIS only; migrations call `create_spatial_index`."""
    return Index(f"ix_{table}_{column}", column, postgresql_using="gist").ddl_if(dialect="postgresql")
