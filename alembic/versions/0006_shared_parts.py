"""Versions of a study share the files and rows that an edit left alone. Results and storms are compressed.

On PostGIS, views stand in for the tables that had a row for every version.
"""

import gzip
import io
import zlib
from collections.abc import Iterable, Iterator
from typing import Any
from zipfile import ZipFile

import sqlalchemy as sa
from alembic import op

from windfirm.store.columns import Shape
from windfirm.store.migrating import create_spatial_index

revision = "0006"
down_revision = "0005"

ROWS_AT_ONCE = 500
SPAN = ("study_id", "first_version", "last_version")

VERSION_VIEW = """
CREATE VIEW {name} AS
SELECT versions.id::bigint * 10000000 + stored.position AS fid, versions.id AS version_id, {columns}
FROM study_versions AS versions
JOIN stored_{name} AS stored ON {in_version}
"""
IN_VERSION = """{0}.study_id = versions.study_id
  AND versions.number BETWEEN {0}.first_version AND coalesce({0}.last_version, versions.number)"""

# A plan writes a work as `species`, `measure` or `measure:species`.
SCHEME_SEGMENTS = f"""
CREATE OR REPLACE VIEW scheme_segments AS
SELECT schemes.id::bigint * 10000000 + segments.position AS fid,
       versions.study_id, versions.number AS study_version, schemes.run_id,
       schemes.id AS scheme_id, schemes.name AS scheme_name, schemes.budget, schemes.cost AS scheme_cost,
       (schemes.figures ->> 'expected_loss')::float8 AS expected_loss,
       (schemes.figures ->> 'cvar_robustness')::float8 AS cvar_robustness,
       (schemes.figures ->> 'recovery_efficiency')::float8 AS recovery_efficiency,
       segments.id AS segment_id, segments.name AS segment_name, segments.length_km, segments.trees,
       segments.species AS from_species, planted.id AS to_species, segments.geom,
       CASE WHEN planted.id IS NULL THEN works.value
            WHEN planted.id = works.value THEN 'replant'
            ELSE left(works.value, -length(planted.id) - 1) END AS measure,
       works.value AS work
FROM schemes
JOIN runs ON runs.id = schemes.run_id
JOIN study_versions AS versions ON versions.id = runs.version_id
CROSS JOIN LATERAL json_each_text(schemes.plan) AS works
JOIN stored_segments AS segments ON segments.id = works.key AND {IN_VERSION.format("segments")}
LEFT JOIN LATERAL (
    SELECT species.id FROM stored_species AS species
    WHERE {IN_VERSION.format("species")}
      AND right(':' || works.value, length(species.id) + 1) = ':' || species.id
    ORDER BY length(species.id) DESC LIMIT 1
) AS planted ON true
"""
READERS = """
SELECT CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE grantee::regrole::text END
FROM pg_class, aclexplode(relacl) WHERE oid = CAST(:name AS regclass) AND privilege_type = 'SELECT'
"""


def upgrade() -> None:
    parts = part_columns()
    names = {name: ["position", *(column.name for column in columns)] for name, columns in parts.items()}
    for name, columns in parts.items():
        create_shared_table(f"stored_{name}", *columns)
        share_rows(name, names[name])
    for name in ("segments", "zones", "tracks"):
        create_spatial_index(f"stored_{name}")
    share_files()

    if op.get_bind().dialect.name == "postgresql":
        op.execute(SCHEME_SEGMENTS)
        for name in parts:
            replace_by_view(name, names[name])
    else:
        for name in parts:
            op.drop_table(name)
    compress_documents()
    compress_storms()


def part_columns() -> dict[str, list[sa.Column]]:
    text, real = sa.Text, sa.Double
    types: dict[str, dict[str, Any]] = {
        "segments": {"from_node": text, "to_node": text, "length_km": real, "speed_kmh": real}
        | {"capacity": real, "oneway": sa.Boolean, "trees": real, "species": text, "mix": sa.JSON}
        | {"rank": sa.Integer, "fragility": real, "geom": Shape("MULTILINESTRING")},
        "zones": {"local_name": text, "population": real, "node": text, "geom": Shape("POINT")},
        "tracks": {"year": sa.Integer, "max_wind_ms": real, "geom": Shape("MULTILINESTRING")},
        "species": {"local_name": text, "price": real, "removal_fee": real, "plantable": sa.Boolean}
        | {"rank": sa.Integer, "blowdown": sa.JSON, "median_ms": real, "dispersion": real}
        | {"trees": real, "details": sa.JSON},
    }
    optional = {
        "segments": {"species", "rank", "fragility"},
        "zones": {"population"},
        "tracks": {"max_wind_ms"},
        "species": {"median_ms", "dispersion"},
    }
    return {
        table: [
            sa.Column(name, kind, nullable=name in optional[table])
            for name, kind in ({"id": text, "name": text} | own).items()
        ]
        for table, own in types.items()
    }


def create_shared_table(name: str, *columns: sa.Column) -> sa.Table:
    study = sa.ForeignKey("studies.id", ondelete="CASCADE")
    return op.create_table(
        name,
        sa.Column("fid", sa.Integer, primary_key=True),
        sa.Column("study_id", sa.Text, study, nullable=False, index=True),
        sa.Column("first_version", sa.Integer, nullable=False),
        sa.Column("last_version", sa.Integer),
        sa.Column("position", sa.Integer, nullable=False),
        *columns,
    )


def execute(statement: str, values: Any = None) -> sa.CursorResult:
    return op.get_bind().execute(sa.text(statement), values)


def studies() -> Iterator[tuple[str, list[Any]]]:
    """Each study's id, with the id and number of each of its versions in order."""
    for study_id in execute("SELECT id FROM studies ORDER BY created_at").scalars().all():
        query = "SELECT id, number FROM study_versions WHERE study_id = :study ORDER BY number"
        yield study_id, list(execute(query, {"study": study_id}))


def spans(study_id: str, versions: Iterable[tuple[int, list[tuple[Any, dict]]]]) -> list[dict[str, Any]]:
    """One row for each stretch of versions over which a position holds the same content.

    A version comes as its number and its items, and an item as its content and the values for its row.
    """
    rows: list[dict[str, Any]] = []
    current: dict[int, tuple[Any, dict[str, Any]]] = {}
    for number, items in versions:
        for position, (content, row) in list(current.items()):
            if position >= len(items) or items[position][0] != content:
                row["last_version"] = number - 1
                del current[position]
        for position, (content, values) in enumerate(items):
            if position not in current:
                rows.append(dict(zip(SPAN, (study_id, number, None), strict=True)) | values)
                current[position] = content, rows[-1]
    return rows


def share_rows(table: str, names: list[str]) -> None:
    columns = ", ".join(names)

    def items(version_id: int) -> list[tuple[Any, dict]]:
        query = f"SELECT fid, {columns} FROM {table} WHERE version_id = :version ORDER BY position"
        return [(content, {"fid": fid}) for fid, *content in execute(query, {"version": version_id})]

    copy = (
        f"INSERT INTO stored_{table} ({', '.join(SPAN)}, {columns}) "
        f"SELECT :study_id, :first_version, CAST(:last_version AS INTEGER), {columns} "
        f"FROM {table} WHERE fid = :fid"
    )
    for study_id, versions in studies():
        if rows := spans(study_id, ((number, items(version_id)) for version_id, number in versions)):
            execute(copy, rows)


def share_files() -> None:
    table = create_shared_table(
        "stored_files",
        sa.Column("path", sa.Text, nullable=False),
        sa.Column("gzipped", sa.LargeBinary, nullable=False),
    )

    def items(version_id: int) -> list[tuple[Any, dict]]:
        data = execute("SELECT archive FROM study_versions WHERE id = :id", {"id": version_id}).scalar_one()
        with ZipFile(io.BytesIO(data)) as archive:
            files = [(path, gzip.compress(archive.read(path), 6, mtime=0)) for path in archive.namelist()]
        return [
            (file, {"position": at, "path": file[0], "gzipped": file[1]}) for at, file in enumerate(files)
        ]

    for study_id, versions in studies():
        op.bulk_insert(
            table, spans(study_id, ((number, items(version_id)) for version_id, number in versions))
        )
    # In place: were SQLite to rebuild the table, all that rests on its rows would be deleted.
    op.execute("ALTER TABLE study_versions DROP COLUMN archive")


def replace_by_view(name: str, names: list[str]) -> None:
    """Those who could read the table can read the view."""
    readers = execute(READERS, {"name": name}).scalars().all()
    op.drop_table(name)
    columns = ", ".join(f"stored.{column}" for column in names)
    execute(VERSION_VIEW.format(name=name, columns=columns, in_version=IN_VERSION.format("stored")))
    for reader in readers:
        execute(f"GRANT SELECT ON {name} TO {reader}")


def compress_documents() -> None:
    keys = execute("SELECT run_id, name FROM run_documents").mappings().all()
    op.add_column("run_documents", sa.Column("compressed", sa.LargeBinary))
    which = "WHERE run_id = :run_id AND name = :name"
    for key in keys:
        data = zlib.compress(execute(f"SELECT json FROM run_documents {which}", key).scalar_one().encode())
        execute(f"UPDATE run_documents SET compressed = :data, json = '' {which}", {**key, "data": data})
    with op.batch_alter_table("run_documents") as documents:
        documents.drop_column("json")
        documents.alter_column("compressed", nullable=False, new_column_name="json")


def compress_storms() -> None:
    query = f"SELECT fid, fixes, exposure FROM storms WHERE fid > :after ORDER BY fid LIMIT {ROWS_AT_ONCE}"
    after = 0
    while storms := execute(query, {"after": after}).all():
        rows = [
            {"fid": fid, "fixes": zlib.compress(fixes), "exposure": zlib.compress(exposure)}
            for fid, fixes, exposure in storms
        ]
        execute("UPDATE storms SET fixes = :fixes, exposure = :exposure WHERE fid = :fid", rows)
        after = storms[-1].fid
