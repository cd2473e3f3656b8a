"""`windfirm.upgrade`."""

from pathlib import Path

from windfirm.errors import InputError
from windfirm.io.fresh_folder import require_unused
from windfirm.io.study_folder import write_study
from windfirm.schemas.evaluation import EvaluateRequest, Evaluation
from windfirm.schemas.upgrade import Upgrade
from windfirm.verbs.arguments import AnyPath, AnyScheme, AnyStudy, given_plan, given_study, verb
from windfirm.verbs.running import run
from windfirm.workflows.upgrade import upgraded


@verb
def upgrade(study: AnyStudy, folder: AnyPath, *, scheme: AnyScheme | None = None, seed: int = 0) -> Upgrade:
    """Write a format 2 copy of a format 1 study, and evaluate both. The study itself is left as it is.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        folder: A new or empty folder for the copy.
        scheme: A scheme whose figures to compare, in place of the roads as planted.
        seed: The same seed gives the same result.

    Returns:
        The `changes`, what was `kept` though format 2 has another default, and the evaluations `before`
        and `after`.

    Example:
        >>> written = windfirm.example("old", format=1)
        >>> windfirm.upgrade("old", "newer").changes[0].subject
        'model.closure'
    """
    require_unused(Path(folder))
    old = given_study(study)
    new, plan = upgraded(old)
    request = EvaluateRequest(plan=given_plan(old, scheme), seed=seed)
    write_study(new, Path(folder))
    before = after = None
    warnings = list(old.warnings)
    try:
        before = run(old, request, Evaluation)
        after = run(new, request, Evaluation)
        warnings += after.warnings
    except InputError as error:
        warnings += [
            f"The copy is written, but the figures cannot be compared. {each}" for each in error.problems
        ]
    return Upgrade(**dict(plan), folder=str(folder), before=before, after=after, warnings=warnings)
