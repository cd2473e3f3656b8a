"""How much the database grows with an evaluation and with a rename, beside its cache of steps."""

import tempfile
from collections.abc import Callable

from sqlalchemy import text

from benchmarks.measuring import report, sized, skipped
from tests.support.runs import result_of, start, working_client
from tests.support.services import Postgres, has_servers, migrated
from windfirm.io.study_folder import read_example
from windfirm.store.studies import add_study

EVALUATIONS, RENAMES = sized(2, quick=1), sized(5, quick=1)

_LASTING = "NOT IN ('blobs', 'tasks')"
_SQLITE_BYTES = f"SELECT sum(pgsize) FROM dbstat JOIN sqlite_master USING (name) WHERE tbl_name {_LASTING}"
_POSTGRES_BYTES = (
    f"SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables WHERE relname {_LASTING}"
)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        _measure("SQLite", migrated(f"sqlite:///{folder}/windfirm.db"), _SQLITE_BYTES)
    if not has_servers():
        skipped("PostGIS", "it is not installed")
        return
    with Postgres() as server:
        _measure("PostGIS", server.migrated_database(), _POSTGRES_BYTES)


def _measure(store: str, url: str, size_query: str) -> None:
    with working_client(url, worker_threads=1) as client:
        database = client.app.state.database
        study = f"/studies/{add_study(database, read_example(1), 'benchmark').study_id}"

        def growth_kb(change: Callable[[int], object], repeats: int) -> float:
            """The first change is left out, since it gives each table its first pages."""
            sizes = []
            for number in range(repeats + 1):
                change(number)
                with database.reading() as session:
                    sizes.append(int(session.scalar(text(size_query))))
            return (sizes[-1] - sizes[0]) / repeats / 1000

        def evaluate(seed: int) -> None:
            result_of(client, start(client, study, kind="evaluate", seed=seed))

        def rename(number: int) -> None:
            edit = client.patch(f"{study}/settings", json={"name": f"{number}"}, headers={"If-Match": "*"})
            edit.raise_for_status()

        report(f"{store}: an evaluation with a new seed", growth_kb(evaluate, EVALUATIONS), "kB")
        report(f"{store}: a rename", growth_kb(rename, RENAMES), "kB")


if __name__ == "__main__":
    main()
