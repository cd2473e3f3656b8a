"""What crews report from the roads."""

import sqlalchemy as sa
from alembic import op

from windfirm.store.columns import Moment

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "field_reports",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("study_id", sa.Text, sa.ForeignKey("studies.id", ondelete="CASCADE"), nullable=False),
        sa.Column("event", sa.Text, nullable=False),
        sa.Column("segment", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("trees", sa.Double),
        sa.Column("hours", sa.Double),
        sa.Column("crew", sa.Integer),
        sa.Column("node", sa.Text),
        sa.Column("author", sa.Text, nullable=False),
        sa.Column("time", Moment, nullable=False),
        sa.Index(None, "study_id", "event"),
        sqlite_autoincrement=True,
    )
