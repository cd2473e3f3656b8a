"""The example study and its first search, which a new database gets once."""

from contextlib import suppress

from sqlalchemy.exc import IntegrityError

from windfirm.runs.submitting import submit_run
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.store.database import Database
from windfirm.store.studies import draft_of, insert_study
from windfirm.store.tables.studies import MilestoneRow

EXAMPLE_ID = "example"  # by which the page knows that its trees are invented
_MILESTONE = "example"
_AUTHOR = "windfirm"
# One budget and nothing else, since any other run would delay the first answer.
_FIRST_SEARCH = OptimizeRequest(budgets=[25e6])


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
        version = insert_study(session, draft, EXAMPLE_ID)
        submit_run(session, version.id, _FIRST_SEARCH, _AUTHOR)
