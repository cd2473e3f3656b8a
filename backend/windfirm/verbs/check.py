"""`windfirm.check`."""

from windfirm.schemas.check import StudyCheck
from windfirm.verbs.arguments import AnyStudy, given_study, verb
from windfirm.workflows.check import check_study


@verb
def check(study: AnyStudy) -> StudyCheck:
    """Validate a study, and say what it holds and what it assumes.

    Args:
        study: What `read_study` returned, or a study's folder or zip.

    Returns:
        Counts, the length in km, the `assumptions` and the `warnings`.

    Example:
        >>> checked = windfirm.check("hainan")
        >>> checked.zones, checked.components
        (51, 1)
    """
    return check_study(given_study(study))
