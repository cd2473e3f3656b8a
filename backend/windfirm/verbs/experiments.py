"""`windfirm.experiments`."""

from collections.abc import Sequence
from pathlib import Path

from windfirm.io.fresh_folder import require_unused
from windfirm.schemas.experiments import ExperimentName, Experiments, ExperimentsRequest
from windfirm.verbs.arguments import AnyPath, AnyStudy, given_study, verb
from windfirm.verbs.running import run


@verb
def experiments(
    study: AnyStudy,
    *,
    out: AnyPath | None = None,
    only: Sequence[ExperimentName] = (),
    states: int = 30_000,
    patterns: int = 30_000,
    fold_patterns: int = 3_000,
    budgets: Sequence[float] = (),
    effort: float = 1,
    warming: float | None = None,
    seed: int = 0,
) -> Experiments:
    """Repeat the experiments of the paper that the method comes from. At full size this is slow.

    Args:
        study: What `read_study` returned, or a study's folder or zip.
        out: A new or empty folder for the figures and the JSON.
        only: The experiments to run. By default, all.
        states: How many random failure states to draw.
        patterns: How many damage patterns the regressors learn from.
        fold_patterns: The most patterns to cross-validate.
        budgets: Amounts in the study's currency, in place of 25, 50 and 75 million.
        effort: Scales the length of the searches.
        warming: Degrees Celsius of warming, in place of the study's.
        seed: The same seed gives the same result, apart from its times in processor seconds.

    Example:
        >>> found = windfirm.experiments("hainan", only=["states"], states=20)
        >>> len(found.states.performance)
        20
    """
    request = ExperimentsRequest(
        experiments=list(only) or ExperimentsRequest().experiments,
        states=states,
        patterns=patterns,
        fold_patterns=fold_patterns,
        budgets=list(budgets),
        effort=effort,
        warming_c=warming,
        seed=seed,
    )
    if out:
        require_unused(Path(out))
    result = run(given_study(study), request, Experiments)
    if out:
        from windfirm.reports.experiment_figures import write_experiments

        write_experiments(result, Path(out))
    return result
