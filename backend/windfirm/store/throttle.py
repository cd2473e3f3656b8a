"""Slows down the guessing of passwords. The count is in the database, so a restart does not reset it."""

from datetime import datetime, timedelta

from sqlalchemy import delete, exists, func, select
from sqlalchemy.orm import Session

from windfirm.schemas.accounts import Lockout
from windfirm.store import audit
from windfirm.store.columns import now
from windfirm.store.tables.accounts import LoginAttemptRow, UserRow
from windfirm.store.tables.audit import AuditEventRow

WINDOW = timedelta(minutes=15)
# The tight limit is on the pair, so that a stranger elsewhere cannot cheaply lock a user out.
_PAIR = ("name", "address")
MOST_FAILURES: dict[tuple[str, ...], int] = {_PAIR: 5, ("address",): 30, ("name",): 100}
# An office shares one address, and a colleague's failures must not shut out those who work there.
_ADDRESS_STAYS_FAMILIAR = timedelta(days=90)

_THROTTLE_LOCK = 0x4C4F4749


def begin_attempt(session: Session, name: str, address: str) -> timedelta | None:
    """Count an attempt as failed until `forgive` says otherwise; or refuse it, and say how long to wait.

    Counting comes before the password is checked, so that guesses sent all at once gain nothing.
    """
    if session.get_bind().dialect.name == "postgresql":
        session.execute(select(func.pg_advisory_xact_lock(_THROTTLE_LOCK)))
    session.execute(delete(LoginAttemptRow).where(LoginAttemptRow.made_at < now() - WINDOW))
    attempt = {"name": name, "address": address}
    limits = [_PAIR] if _has_logged_in_from(session, name, address) else MOST_FAILURES
    ends = [_locked_until(session, {field: attempt[field] for field in fields}) for fields in limits]
    if until := max(filter(None, ends), default=None):
        return until - now()
    session.add(LoginAttemptRow(**attempt))
    return None


def forgive(session: Session, name: str, address: str) -> None:
    session.execute(delete(LoginAttemptRow).filter_by(name=name, address=address))


def lockouts(session: Session) -> list[Lockout]:
    """Those of names that no user has are left out: such a name may be a password, in the wrong field."""
    users, found = set(session.scalars(select(UserRow.name))), []
    for fields, most in MOST_FAILURES.items():
        columns = [getattr(LoginAttemptRow, field) for field in fields]
        at_limit = select(*columns).group_by(*columns).having(func.count() >= most).order_by(*columns)
        for match in session.execute(at_limit).mappings().all():
            until = _locked_until(session, dict(match))
            if until and ("name" not in match or match["name"] in users):
                found.append(Lockout(name=match.get("name"), address=match.get("address"), until=until))
    return found


def lift(session: Session, by: str, name: str | None = None, address: str | None = None) -> list[Lockout]:
    """Forget the failures of a name, an address or both; with neither, all. Returns the lock-outs ended."""
    before = lockouts(session)
    match = {field: value for field, value in zip(_PAIR, (name, address), strict=True) if value is not None}
    session.execute(delete(LoginAttemptRow).filter_by(**match))
    left = {(each.name, each.address) for each in lockouts(session)}
    ended = [each for each in before if (each.name, each.address) not in left]
    for each in ended:
        audit.record(session, by, "lockout_lifted", ", ".join(filter(None, (each.name, each.address))))
    return ended


def let_in(session: Session, by: str, name: str) -> list[Lockout]:
    """Lift all that could keep a user out. They may log in anywhere, so that includes every address."""
    addresses = [each.address for each in lockouts(session) if each.name is None]
    ended = [each for address in addresses for each in lift(session, by, address=address)]
    return ended + lift(session, by, name=name)


def _locked_until(session: Session, match: dict[str, str]) -> datetime | None:
    made_at = LoginAttemptRow.made_at
    newest_first = (
        select(made_at).filter_by(**match).where(made_at >= now() - WINDOW).order_by(made_at.desc())
    )
    oldest = session.scalar(newest_first.offset(MOST_FAILURES[tuple(match)] - 1).limit(1))
    return oldest + WINDOW if oldest else None


def _has_logged_in_from(session: Session, name: str, address: str) -> bool:
    event = AuditEventRow
    login = (event.user_name == name) & (event.action == "login") & (event.subject == address)
    return bool(
        session.scalar(select(exists().where(login, event.happened_at > now() - _ADDRESS_STAYS_FAMILIAR)))
    )
