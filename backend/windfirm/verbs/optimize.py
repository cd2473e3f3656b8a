"""`windfirm.optimize`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from windfirm.io.exports import scheme_file
from windfirm.schemas.optimization import BudgetResult, Optimization, OptimizeRequest, Scheme
from windfirm.study.scheme import scheme_of
from windfirm.study.study import Study
from windfirm.verbs.arguments import AnyPath, AnyStudy, given_study, verb
from windfirm.verbs.running import run


@verb
def optimize(
    study: AnyStudy,
    *,
    budgets: Sequence[float],
    surrogate: Literal["forest", "none"] = "forest",
    max_schemes: int = 12,
    effort: float = 1,
    out: AnyPath | None = None,
    warming: float | None = None,
    seed: int = 0,
) -> Optimization:
    """Find the best retrofit schemes for each budget.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        budgets: Amounts in the study's currency, such as [25e6, 50e6].
        surrogate: What stands in for the full model during the search.
        max_schemes: The most schemes to give for each budget.
        effort: Scales the length of the search, from 0.01 to 100.
        out: A folder in which to write each scheme as a scheme file.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The same seed gives the same result.

    Returns:
        For each budget, the schemes that no other beats on every objective, by rising expected loss.
        Each has its `plan`, its `marks`, and the figures that `evaluate` gives for it.

    Example:
        >>> result = windfirm.optimize("hainan", budgets=[25e6], effort=0.01)
        >>> best = next(scheme for scheme in result.budgets[0].schemes if "recommended" in scheme.marks)
        >>> best.cost <= 25e6
        True
    """
    request = OptimizeRequest(
        budgets=list(budgets),
        surrogate=surrogate,
        max_schemes=max_schemes,
        effort=effort,
        warming_c=warming,
        seed=seed,
    )
    study = given_study(study)
    if out:
        Path(out).mkdir(parents=True, exist_ok=True)
    result = run(study, request, Optimization)
    if out:
        _write_schemes(study, result, Path(out))
    return result


def marked_schemes(found: BudgetResult) -> list[tuple[int, Scheme]]:
    """The recommended scheme, then the best on each objective, each with its number from 1."""
    ordered = sorted(enumerate(found.schemes, 1), key=lambda pair: "recommended" not in pair[1].marks)
    return ordered[:1] + [pair for pair in ordered[1:] if pair[1].marks]


def _write_schemes(study: Study, result: Optimization, folder: Path) -> None:
    for budget in result.budgets:
        for number, scheme in enumerate(budget.schemes, start=1):
            path = folder / f"budget-{budget.budget:.0f}-scheme-{number}.csv"
            path.write_bytes(scheme_file(study, scheme_of(study, scheme.plan)))
