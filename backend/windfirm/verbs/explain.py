"""`windfirm.explain`."""

from windfirm.schemas.explanation import ExplainRequest, Explanation
from windfirm.verbs.arguments import AnyScheme, AnyStudy, Budget, given_plan, given_study, verb
from windfirm.verbs.optimize import marked_schemes, optimize
from windfirm.verbs.running import run


@verb
def explain(
    study: AnyStudy,
    *,
    scheme: AnyScheme | None = None,
    budget: Budget | None = None,
    warming: float | None = None,
    seed: int = 0,
) -> Explanation:
    """Say why each segment is in a scheme or not, and rank them by what their works return.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        scheme: A dict from segment to work, a scheme of a result, or a scheme file. With neither this nor
            `budget`, each segment's best work is weighed against the roads as planted.
        budget: The amount that the scheme had to fit. Without `scheme`, the recommended one is searched for.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The same seed gives the same result.

    Returns:
        A table of `segments` by rank, each with its work, cost, benefit, towns and reason.

    Example:
        >>> first = windfirm.explain("hainan", scheme={"S001": "royal_palm"}).segments[0]
        >>> first.rank, first.segment, first.in_scheme
        (1, 'S001', True)
    """
    study = given_study(study)
    if scheme is None and budget is not None:
        found = optimize(study, budgets=[budget], warming=warming, seed=seed).budgets[0]
        scheme = marked_schemes(found)[0][1]
    request = ExplainRequest(plan=given_plan(study, scheme), budget=budget, warming_c=warming, seed=seed)
    return run(study, request, Explanation)
