"""`windfirm.evaluate`."""

from windfirm.schemas.evaluation import EvaluateRequest, Evaluation
from windfirm.verbs.arguments import AnyScheme, AnyStudy, given_plan, given_study, verb
from windfirm.verbs.running import run


@verb
def evaluate(
    study: AnyStudy,
    *,
    scheme: AnyScheme | None = None,
    historical: bool = False,
    warming: float | None = None,
    seed: int = 0,
) -> Evaluation:
    """Run the full model for one scheme, or for the roads as planted.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        scheme: A dict from segment to work, a scheme of a result, or a scheme file.
        historical: Use the recorded storms, not a catalogue.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The same seed gives the same result.

    Returns:
        The scheme's figures, with a table of `storms` and one of `segments`. Money is in the study's
        currency, and `expected_loss` is a mean per storm. Robustness and efficiency run from 0 to 1.

    Example:
        >>> as_planted = windfirm.evaluate("hainan", historical=True)
        >>> replanted = windfirm.evaluate("hainan", scheme={"S001": "royal_palm"}, historical=True)
        >>> replanted.expected_loss < as_planted.expected_loss
        True
    """
    study = given_study(study)
    plan = given_plan(study, scheme)
    request = EvaluateRequest(plan=plan, historical=historical, warming_c=warming, seed=seed)
    return run(study, request, Evaluation)
