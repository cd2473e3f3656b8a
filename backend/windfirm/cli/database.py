"""`windfirm migrate`, `backup`, `restore` and `clean`, on the database that the service uses."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from windfirm.cli.options import AsJson
from windfirm.errors import InputError, Problem

_STANDARD_STREAM = Path("-")


def migrate(as_json: AsJson = False) -> None:
    """Create the service's tables, or bring them up to this release."""
    from windfirm.config import load_config
    from windfirm.store.migrating import latest_revision, open_database

    open_database(load_config().database_url).close()
    revision = latest_revision()
    print(
        json.dumps({"revision": revision}) if as_json else f"The database is up to date (schema {revision})."
    )


def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A new file, or - for standard output.")],
    as_json: AsJson = False,
) -> None:
    """Copy the service's studies, runs and accounts to one file. The service may keep running."""
    from windfirm.config import load_config
    from windfirm.store.backup import write_backup
    from windfirm.store.database import Database

    is_piped = file == _STANDARD_STREAM
    with (
        _explained(file),
        closing(Database(load_config().database_url)) as database,
        nullcontext(sys.stdout.buffer) if is_piped else _new_private_file(file) as output,
    ):
        counts = write_backup(database, output)
    print(_summary("Backed up", counts, as_json), file=sys.stderr if is_piped else sys.stdout)


def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A backup, or - for standard input.")],
    replace: Annotated[bool, typer.Option("--replace", help="Discard all that the database holds.")] = False,
    as_json: AsJson = False,
) -> None:
    """Fill the service's database from a backup of either store. Stop the service and its workers first."""
    from windfirm.config import load_config
    from windfirm.store.backup import restore_backup
    from windfirm.store.migrating import open_database

    with (
        _explained(file),
        nullcontext(sys.stdin.buffer) if file == _STANDARD_STREAM else file.open("rb") as source,
        closing(open_database(load_config().database_url)) as database,
    ):
        counts = restore_backup(database, source, str(file), replace)
    print(_summary("Restored", counts, as_json))


def clean(
    older_than: Annotated[
        int, typer.Option(metavar="DAYS", min=0, max=36_500, help="Runs that ended since then stay.")
    ] = 30,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would be deleted.")] = False,
    as_json: AsJson = False,
) -> None:
    """Delete the service's old runs and cached steps, and give their space back. Saved schemes stay whole."""
    from windfirm.cli.terminal import print_json
    from windfirm.config import load_config
    from windfirm.store.audit import COMMAND_LINE
    from windfirm.store.clean_up import clean_up
    from windfirm.store.migrating import open_database

    with _explained(Path("the database")), closing(open_database(load_config().database_url)) as database:
        done = clean_up(database, COMMAND_LINE, older_than, dry_run)
    if as_json:
        print_json(done)
        return
    deleted, before, after = (
        f"{size / 2**20:,.1f} MB"
        for size in (done.deleted_bytes, done.database_bytes_before, done.database_bytes_after)
    )
    listed = f"runs: {done.runs:,}, sets of storms: {done.storm_sets:,}, cached steps: {done.cached_steps:,}"
    print(f"{'Would delete' if dry_run else 'Deleted'} {listed} ({deleted}).")
    print(f"Old runs kept for saved schemes: {done.runs_kept_for_schemes:,}.")
    print(
        f"The database takes {before}." if dry_run else f"The database took {before}, and now takes {after}."
    )
    if done.not_compacted:
        print(f"The space was not given back ({done.not_compacted}). Try again later.", file=sys.stderr)


def _summary(verb: str, counts: dict[str, int], as_json: bool) -> str:
    listed = ", ".join(f"{table}: {counts[table]}" for table in ("studies", "runs", "schemes", "users"))
    return json.dumps({"rows": counts}) if as_json else f"{verb} {listed}."


@contextmanager
def _new_private_file(path: Path) -> Iterator[BinaryIO]:
    """A backup holds the hashes of passwords. A failed one leaves nothing behind."""
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        try:
            yield file
            file.flush()
            os.fsync(file.fileno())
        except BaseException:
            path.unlink()
            raise


@contextmanager
def _explained(file: Path) -> Iterator[None]:
    from sqlalchemy.exc import DBAPIError

    try:
        yield
    except FileExistsError:
        raise InputError(Problem(str(file), "it exists already", "Give the backup a new name")) from None
    except OSError as error:
        remedy = "Check the path, its permissions and the free space"
        raise InputError(
            Problem(str(error.filename or file), error.strerror or "it failed", remedy)
        ) from None
    except DBAPIError as error:
        cause = str(error.orig).strip().partition("\n")[0]
        remedy = "Nothing was changed. Check WINDFIRM_DATABASE_URL and that its server runs"
        raise InputError(Problem("the database", cause, remedy)) from None
