"""Every kind of run. This module stays light: a kind's code is imported only when it runs."""

from functools import cache
from importlib import import_module
from typing import Annotated, Any

from pydantic import Field, TypeAdapter

from windfirm.schemas.appraisal import Appraisal, AppraiseRequest
from windfirm.schemas.calibration import CalibrateRequest, Calibration
from windfirm.schemas.evaluation import EvaluateRequest, Evaluation
from windfirm.schemas.experiments import Experiments, ExperimentsRequest
from windfirm.schemas.explanation import ExplainRequest, Explanation
from windfirm.schemas.optimization import BudgetCurve, BudgetCurveRequest, Optimization, OptimizeRequest
from windfirm.schemas.response import RespondRequest, StormResponse
from windfirm.schemas.validation import ValidateRequest, Validation
from windfirm.steps.calls import Runner
from windfirm.study.study import Study, warmed

AnyRequest = Annotated[
    EvaluateRequest
    | OptimizeRequest
    | BudgetCurveRequest
    | RespondRequest
    | AppraiseRequest
    | ValidateRequest
    | CalibrateRequest
    | ExperimentsRequest
    | ExplainRequest,
    Field(discriminator="kind"),
]
AnyResult = Annotated[
    Evaluation
    | Optimization
    | BudgetCurve
    | StormResponse
    | Appraisal
    | Validation
    | Calibration
    | Experiments
    | Explanation,
    Field(discriminator="kind"),
]


def run_request(runner: Runner, study: Study, request: AnyRequest) -> AnyResult:
    """Call `run` in the module of `workflows` that is named after the request's kind."""
    module = import_module(f"windfirm.workflows.{request.kind.replace('-', '_')}")
    return module.run(runner, warmed(study, request.warming_c), request)


def parse_request(stored: dict[str, Any]) -> AnyRequest:
    return _requests().validate_python(stored)


@cache
def _requests() -> TypeAdapter[AnyRequest]:
    return TypeAdapter(AnyRequest)
