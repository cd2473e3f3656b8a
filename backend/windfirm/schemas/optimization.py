"""The schemes that a budget buys."""

from typing import Annotated, Literal

from pydantic import Field

from windfirm.schemas.base import Document, Plan, RunRequest, WithMessages
from windfirm.schemas.evaluation import DrawCounts, Figures, SchemeWork
from windfirm.study.settings import RecoveryObjective

Mark = Literal["least_loss", "most_robust", "quickest_recovery", "recommended", "balanced"]


class Scheme(Figures):
    plan: Plan
    marks: list[Mark] = []
    net_present_value: float | None = Field(
        default=None, description="Discounted benefits less the cost, by the study's economics."
    )
    works: list[SchemeWork] = []


class LeastLossProof(Document):
    """How near the scheme of least loss is to the best that the budget allows."""

    lower_bound: float = Field(description="No scheme within the budget has a lower expected loss.")
    relative_gap: float


class BudgetResult(WithMessages):
    budget: float
    schemes: list[Scheme] = Field(
        description="By rising expected loss. Only one that is recommended for its value may be dominated."
    )
    least_loss: LeastLossProof | None = None
    complete: bool = Field(default=True, description="False while the search for this budget goes on.")
    exhaustive: bool = Field(default=False, description="Every scheme within the budget was evaluated.")
    pareto_size: int = Field(default=0, description="Non-dominated schemes found, before `max_schemes`.")
    flat_objectives: list[str] = Field(
        default=[], description="Figures that hardly differ among the schemes, and so decide nothing."
    )
    notes: list[str] = []
    value_upper_bound: float | None = Field(
        default=None, description="No scheme within the budget has a higher net present value."
    )
    robustness_upper_bound: float | None = Field(
        default=None, description="No scheme within the budget has a higher `cvar_robustness`."
    )


class SurrogateError(Document):
    """How well the forest foresees the full model, on storms that it was not trained on."""

    training_patterns: int
    test_patterns: int
    pattern_rmse: float
    scheme_spearman: float | None = Field(description="Rank correlation over unseen schemes of like cost.")


class OptimizeRequest(RunRequest):
    kind: Literal["optimize"] = "optimize"
    budgets: list[Annotated[float, Field(ge=0, le=1e18)]] = Field(
        min_length=1, max_length=20, examples=[[25e6, 50e6]]
    )
    surrogate: Literal["forest", "none"] = "forest"
    max_schemes: int = Field(
        default=12, ge=1, le=100_000, description="The most schemes to report per budget."
    )
    effort: float = Field(default=1, ge=0.01, le=100, description="Scales the length of the search.")


class Optimization(WithMessages):
    kind: Literal["optimize"] = "optimize"
    currency: str
    recovery_objective: RecoveryObjective
    baseline: Figures
    budgets: list[BudgetResult]
    cheapest_step_cost: float | None = Field(description="The least that one work costs.")
    surrogate: SurrogateError | None = None
    recommend: Literal["balance", "value"] = "balance"
    draws: DrawCounts | None = Field(default=None, description="None where closure is not by chance.")
    warnings: list[str] = []


class BudgetCurveRequest(RunRequest):
    kind: Literal["budget-curve"] = "budget-curve"
    points: int = Field(default=12, ge=2, le=100)


class BudgetPoint(Document):
    budget: float
    scheme: Scheme = Field(description="The scheme of least loss within the budget.")
    recommended: Scheme | None = Field(
        default=None,
        description="The scheme of highest value within it, where the study recommends by value.",
    )


class BudgetCurve(WithMessages):
    kind: Literal["budget-curve"] = "budget-curve"
    points: list[BudgetPoint] = Field(description="From nothing to replanting everything.")
    diminishing_from: float | None = Field(
        description="The budget beyond which a unit of money avoids less loss than the curve's average."
    )
    warnings: list[str] = []
