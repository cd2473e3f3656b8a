"""The audit trail, and the token that made each token."""

import sqlalchemy as sa
from alembic import op

from windfirm.store.columns import Moment

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    with op.batch_alter_table("tokens", table_kwargs={"sqlite_autoincrement": True}) as tokens:
        tokens.add_column(sa.Column("parent_id", sa.Integer))
        tokens.create_foreign_key("fk_tokens_parent_id", "tokens", ["parent_id"], ["id"], ondelete="CASCADE")
        tokens.create_index("ix_tokens_parent_id", ["parent_id"])
    op.create_table(
        "audit_events",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("happened_at", Moment, nullable=False),
        sa.Column("user_name", sa.Text, index=True),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("subject", sa.Text, nullable=False),
        sa.Column("study_id", sa.Text, index=True),
        sa.Column("details", sa.JSON, nullable=False),
        sqlite_autoincrement=True,
    )
