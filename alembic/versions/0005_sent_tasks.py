"""Tasks are sent to workers, by the work that their runs have had. Blobs know the run that stored them."""

import sqlalchemy as sa
from alembic import op

from windfirm.store.columns import Moment

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.drop_index("ix_tasks_priority_position_id", "tasks")
    op.drop_column("tasks", "position")
    op.add_column("tasks", sa.Column("sent_at", sa.Double))
    op.add_column("tasks", sa.Column("lacks_room", sa.Boolean, nullable=False, server_default=sa.false()))
    op.create_index("ix_tasks_sent_at", "tasks", ["sent_at"])
    # The earlier release's workers have stopped.
    op.execute("UPDATE tasks SET owner = NULL, leased_until = 0")

    op.add_column("runs", sa.Column("work_seconds", sa.Double, nullable=False, server_default="0"))
    op.add_column("runs", sa.Column("worked_at", Moment))
    op.create_index("ix_runs_worked_at", "runs", ["worked_at"])

    op.add_column("blobs", sa.Column("run_id", sa.Integer))
    op.create_index("ix_blobs_stored_at_key_size_run_id", "blobs", ["stored_at", "key", "size", "run_id"])
