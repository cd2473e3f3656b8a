"""`windfirm.appraise`."""

from collections.abc import Sequence
from pathlib import Path

from windfirm.errors import Problem
from windfirm.io.appraisal_tables import write_appraisal
from windfirm.io.fresh_folder import require_unused
from windfirm.schemas.appraisal import Appraisal, AppraiseRequest, NamedPlan
from windfirm.schemas.optimization import Optimization
from windfirm.verbs import OptionError
from windfirm.verbs.arguments import (
    AnyPath,
    AnyScheme,
    AnyStudy,
    given_study,
    named_plans,
    only_given,
    scheme_list,
    verb,
)
from windfirm.verbs.optimize import optimize
from windfirm.verbs.running import run
from windfirm.workflows.appraise import with_economics


@verb
def appraise(
    study: AnyStudy,
    *,
    scheme: AnyScheme | Sequence[AnyScheme] | None = None,
    budgets: Sequence[float] = (),
    all_schemes: bool = False,
    annual_budget: float | None = None,
    fresh: bool = False,
    sensitivity: bool = False,
    payoff: bool = False,
    horizon_years: int | None = None,
    discount_rate: float | None = None,
    establishment_years: int | None = None,
    value_of_time: float | None = None,
    value_per_trip: float | None = None,
    out: AnyPath | None = None,
    warming: float | None = None,
    seed: int = 0,
) -> Appraisal:
    """Say whether schemes pay, how sure that is, and in what order to carry them out.

    Money is in the study's currency. The five options of economics replace the study's own settings.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        scheme: A dict from segment to work, a scheme of a result, a scheme file, or a list of these.
        budgets: Search at each of these, and take the recommended scheme.
        all_schemes: Take every scheme that the search gives.
        annual_budget: Split each scheme into yearly work programmes of this cost.
        fresh: Evaluate again on storms that the search never saw.
        sensitivity: Vary the assumptions, and say whether the choice holds.
        payoff: Find the budget beyond which more money no longer pays. This alone needs no scheme.
        horizon_years: Years over which benefits count.
        discount_rate: A year: 0.05 is 5%.
        establishment_years: Years before benefits begin.
        value_of_time: The cost of an hour's delay.
        value_per_trip: The cost of a trip not made.
        out: A new or empty folder for the tables, as Excel and CSV.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The same seed gives the same result.

    Returns:
        In `catalogue`, each scheme's figures with their 95% intervals; and each part that was asked for.

    Example:
        >>> appraisal = windfirm.appraise("hainan", scheme={"S001": "royal_palm"}, discount_rate=0.03)
        >>> worth = appraisal.catalogue.schemes[0].figures.net_present_value
        >>> worth.low < worth.high
        True
    """
    schemes = scheme_list(scheme)
    needs_schemes = not payoff or fresh or sensitivity or annual_budget is not None
    if needs_schemes and not (schemes or budgets):
        remedy = "Give `scheme` or `budgets`; only `payoff` works without one"
        raise OptionError(Problem("appraise", "there is no scheme to appraise", remedy))
    if out:
        require_unused(Path(out))
    study = given_study(study)
    economics = only_given(
        horizon_years=horizon_years,
        discount_rate=discount_rate,
        establishment_years=establishment_years,
        value_of_time=value_of_time,
        value_per_trip=value_per_trip,
    )
    request = AppraiseRequest(
        schemes=named_plans(study, schemes),
        economics=study.settings.economics.model_dump() | economics,
        annual_budget=annual_budget,
        fresh=fresh,
        sensitivity=sensitivity,
        payoff=payoff,
        warming_c=warming,
        seed=seed,
    )
    if budgets:
        # The search values its schemes, so it must go by the same economics.
        priced = with_economics(study, request.economics or study.settings.economics)
        found = _schemes_found(optimize(priced, budgets=budgets, warming=warming, seed=seed), all_schemes)
        request = request.model_copy(update={"schemes": request.schemes + found})
    appraisal = run(study, request, Appraisal)
    if out:
        write_appraisal(appraisal, Path(out))
    return appraisal


def _schemes_found(found: Optimization, all_schemes: bool) -> list[NamedPlan]:
    return [
        NamedPlan(name=f"Scheme {number} at {result.budget:,.0f}", plan=scheme.plan)
        for result in found.budgets
        for number, scheme in enumerate(result.schemes, start=1)
        if all_schemes or "recommended" in scheme.marks
    ]
