"""`windfirm.read_study`."""

from windfirm.study.study import Study
from windfirm.verbs.arguments import AnyPath, given_study, verb


@verb
def read_study(path: AnyPath) -> Study:
    """Read a study once, to hand to the other verbs. Each of them also takes the path itself.

    What a study holds is internal: `check` describes it, and results give its roads as map layers.

    Args:
        path: A study's folder, or a zip of one.

    Raises:
        InputError: With every fault of the study's files in `problems`.

    Example:
        >>> study = windfirm.read_study("hainan")
        >>> windfirm.check(study).zones
        51
    """
    return given_study(path)
