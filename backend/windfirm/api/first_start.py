"""The example study and its first runs, which a new database gets once."""

from contextlib import suppress

from sqlalchemy.exc import IntegrityError

from windfirm.runs.submitting import submit_run
from windfirm.schemas.optimization import BudgetCurveRequest, OptimizeRequest
from windfirm.store.database import Database
from windfirm.store.studies import draft_of, insert_study
from windfirm.store.tables.studies import MilestoneRow

_MILESTONE = "example"
_AUTHOR = "windfirm"
_FIRST_RUNS = (OptimizeRequest(budgets=[25e6, 50e6, 75e6]), BudgetCurveRequest())


def load_example_once(database: Database) -> None:
    """An example that was deleted does not come back."""
    with database.reading() as session:
        if session.get(MilestoneRow, _MILESTONE):
            return

    from windfirm.io.study_folder import read_example

    draft = draft_of(read_example(), _AUTHOR)
    # Of several services that start at once, only one gets to insert the milestone.
    with suppress(IntegrityError), database.writing() as session:
        session.add(MilestoneRow(name=_MILESTONE))
        version = insert_study(session, draft)
        for request in _FIRST_RUNS:
            submit_run(session, version.id, request, _AUTHOR)
