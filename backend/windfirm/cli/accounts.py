"""`windfirm user`, `token` and `audit`. They work on the database itself, so they need no login."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from windfirm.cli.options import AsJson
from windfirm.errors import InputError, Problem

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from windfirm.schemas.accounts import Token, User

user_commands = typer.Typer(help="Add, list, change and remove users.", no_args_is_help=True)
token_commands = typer.Typer(help="Make, list and revoke tokens for programs.", no_args_is_help=True)


class RoleName(StrEnum):
    viewer = "viewer"
    planner = "planner"
    admin = "admin"


UserName = Annotated[str, typer.Argument(metavar="USER")]


@user_commands.command("add")
def add_user(name: UserName, role: RoleName = RoleName.planner, as_json: AsJson = False) -> None:
    """Add a user. The password is asked for, or read from standard input."""
    from windfirm.store import audit, users

    password_hash = users.hash_password(_read_password())
    with _session() as session:
        user = users.user_document(
            users.add_user(session, audit.COMMAND_LINE, name, role.value, password_hash)
        )
    _report(user, f"Added {user.name} as {user.role}.", as_json)


@user_commands.command("list")
def list_users(as_json: AsJson = False) -> None:
    """List the users."""
    from windfirm.store import users

    with _session() as session:
        listed = [users.user_document(row) for row in session.scalars(users.select_users())]
    _report_all("Users", ("name", "role", "created_at"), listed, as_json)


@user_commands.command("password")
def set_password(name: UserName, as_json: AsJson = False) -> None:
    """Set a user's password, log them out everywhere, and lift any lock-out. Their tokens stay."""
    from windfirm.store import audit, tokens, users

    password_hash = users.hash_password(_read_password())
    with _session() as session:
        user = users.named_user(session, name)
        users.reset_password(session, audit.COMMAND_LINE, user, password_hash)
        has_tokens = bool(tokens.tokens_of(session, user))
    hint = f" Their tokens still work: 'windfirm token revoke --user {user.name}' ends them." * has_tokens
    _report(users.user_document(user), f"Set the password of {user.name}.{hint}", as_json)


@user_commands.command("unlock")
def unlock(
    name: Annotated[str | None, typer.Argument(metavar="[USER]", help="By default, everyone.")] = None,
    as_json: AsJson = False,
) -> None:
    """Lift the lock-outs that follow failed logins, and list those that were lifted."""
    from windfirm.store import audit, throttle, users

    with _session() as session:
        if name is None:
            lifted = throttle.lift(session, audit.COMMAND_LINE)
        else:
            lifted = throttle.let_in(session, audit.COMMAND_LINE, users.named_user(session, name).name)
    _report_all("Lifted", ("name", "address", "until"), lifted, as_json)


@user_commands.command("role")
def set_role(name: UserName, role: RoleName, as_json: AsJson = False) -> None:
    """Change a user's role."""
    from windfirm.store import audit, users

    with _session() as session:
        user = users.named_user(session, name)
        users.set_role(session, audit.COMMAND_LINE, user, role.value)
    _report(users.user_document(user), f"The role of {user.name} is now {user.role}.", as_json)


@user_commands.command("remove")
def remove_user(name: UserName, as_json: AsJson = False) -> None:
    """Remove a user with their logins and tokens."""
    from windfirm.store import audit, users

    with _session() as session:
        user = users.named_user(session, name)
        users.remove_user(session, audit.COMMAND_LINE, user)
    _report(users.user_document(user), f"Removed {user.name}.", as_json)


@token_commands.command("add")
def add_token(
    user: UserName,
    name: Annotated[str, typer.Option(help="What the token is for.")] = "Token",
    role: Annotated[RoleName | None, typer.Option(help="By default, the user's role.")] = None,
    days: Annotated[int | None, typer.Option(min=1, max=3650, help="By default, until revoked.")] = None,
    as_json: AsJson = False,
) -> None:
    """Make a token, and print its secret this once."""
    from windfirm.store import audit, tokens, users

    with _session() as session:
        token = tokens.issue_token(
            session,
            audit.COMMAND_LINE,
            users.named_user(session, user),
            name,
            role.value if role else None,
            days,
        )
    _report(token, token.secret, as_json)


@token_commands.command("list")
def list_tokens(as_json: AsJson = False) -> None:
    """List the tokens, without their secrets."""
    from windfirm.store import tokens

    with _session() as session:
        listed = [tokens.token_document(row) for row in session.scalars(tokens.select_tokens())]
    _report_all("Tokens", ("id", "name", "user", "role", "expires_at", "parent_id"), listed, as_json)


@token_commands.command("revoke")
def revoke_token(
    token_id: Annotated[int | None, typer.Argument(metavar="[ID]", min=1, max=2**31 - 1)] = None,
    user: Annotated[str | None, typer.Option(help="Revoke all of this user's tokens.")] = None,
    as_json: AsJson = False,
) -> None:
    """Revoke a token at once, and those that it made."""
    from windfirm.store import audit, tokens, users

    if (token_id is None) == (user is None):
        remedy = "Give either an id from 'windfirm token list', or --user"
        raise InputError(Problem("ID", "it is unclear which tokens are meant", remedy))
    with _session() as session:
        if user is not None:
            chosen = tokens.tokens_of(session, users.named_user(session, user))
        elif not (chosen := session.scalars(tokens.select_tokens().filter_by(id=token_id)).all()):
            remedy = "Take an id from 'windfirm token list'"
            raise InputError(Problem("ID", f"there is no token {token_id}", remedy))
        ended = tokens.revoke_tokens(session, audit.COMMAND_LINE, chosen)
    if user is not None:
        _report_all("Revoked", ("id", "name", "user", "role"), ended, as_json)
    else:
        others = f", and {len(ended) - 1} that it had made" * (len(ended) > 1)
        _report(ended[0], f"Revoked token {token_id}{others}.", as_json)


def list_audit_events(
    user: Annotated[str, typer.Option(help="Only what this user did.")] = "",
    study: Annotated[str, typer.Option(metavar="ID", help="Only what was done to this study.")] = "",
    limit: Annotated[int, typer.Option(min=1, max=2**31 - 1, help="The most events to list.")] = 100,
    as_json: AsJson = False,
) -> None:
    """List who logged in, and who changed accounts, studies and saved schemes. Newest first."""
    from windfirm.store.audit import event_document, select_events
    from windfirm.store.users import user_name

    with _session() as session:
        rows = session.scalars(select_events(user_name(user), study_id=study).limit(limit))
        listed = [event_document(row) for row in rows]
    _report_all("Events", ("at", "user", "action", "subject", "study_id"), listed, as_json)


@contextmanager
def _session() -> Iterator["Session"]:
    from windfirm.config import load_config
    from windfirm.store.migrating import open_database

    with closing(open_database(load_config().database_url)) as database, database.writing() as session:
        yield session


def _read_password() -> str:
    """Never an argument, which the list of processes and the shell's history would show."""
    if sys.stdin.isatty():
        return typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
    return sys.stdin.readline().rstrip("\r\n")


def _report(document: "User | Token", sentence: str, as_json: bool) -> None:
    from windfirm.cli.terminal import print_json, say

    if as_json:
        print_json(document)
    else:
        say(sentence)


def _report_all(title: str, columns: tuple[str, ...], documents: list[Any], as_json: bool) -> None:
    from pydantic import RootModel

    from windfirm.cli.terminal import print_json, print_table

    if as_json:
        print_json(RootModel({title.lower(): documents}))
        return
    rows = [document.model_dump(mode="json") for document in documents]
    print_table(title, columns, ([str(row[column] or "") for column in columns] for row in rows))
