"""Users for tests of a service that asks for a login."""

from windfirm.store import tokens, users

PASSWORD = "narra along the coast"


def add_user(database, name, role):
    """The secret of a token of the new user's."""
    password_hash = users.hash_password(PASSWORD)
    with database.writing() as session:
        user = users.add_user(session, "tests", name, role, password_hash)
        return tokens.issue_token(session, "tests", user, "tests").secret


def bearer(client, role, name=None):
    """The headers of a new user, who by default is named after the role."""
    return {"Authorization": f"Bearer {add_user(client.app.state.database, name or role, role)}"}
