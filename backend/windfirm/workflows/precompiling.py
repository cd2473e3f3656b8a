"""Loads the model and its kernels before a run needs them, on a few years of the example.

`python -m windfirm.workflows.precompiling` compiles the rest too, for an image that should start ready.
"""

import logging
from dataclasses import replace

from windfirm.schemas.evaluation import EvaluateRequest
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.schemas.response import RespondRequest
from windfirm.steps.direct import DirectRunner
from windfirm.study.settings import StudyFormat
from windfirm.study.study import Study
from windfirm.workflows.registry import AnyRequest, run_request

log = logging.getLogger(__name__)

_YEARS, _SETTLED_DRAWS = 4, 10
BRIEF_SEARCH = OptimizeRequest(budgets=[5e6], effort=0.02, max_schemes=3)


def precompile() -> None:
    """Only what the first answer on the example needs. A failure is left to the run to report properly."""
    try:
        _rehearse(EvaluateRequest(), settled_draws=_SETTLED_DRAWS)
    except Exception:
        log.exception("The model could not be loaded")


def precompile_all() -> None:
    _rehearse(BRIEF_SEARCH, settled_draws=_SETTLED_DRAWS)
    _rehearse(EvaluateRequest(), recovery_objective="person_hours_cut_off")
    _rehearse(EvaluateRequest(), format=1)
    _rehearse(RespondRequest(blocked=[], propose_depots=True))


def _rehearse(request: AnyRequest, format: StudyFormat = 2, **model: object) -> None:
    from windfirm.io.study_folder import read_example

    study = with_years(read_example(format), _YEARS)
    few_draws = study.settings.model.model_copy(update={"draws": 2, **model})
    study = replace(study, settings=study.settings.model_copy(update={"model": few_draws}))
    run_request(DirectRunner(threads=1), study, request)


def with_years(study: Study, years: int) -> Study:
    hazard = study.settings.hazard.model_copy(update={"years": years})
    return replace(study, settings=study.settings.model_copy(update={"hazard": hazard}))


if __name__ == "__main__":
    precompile_all()
