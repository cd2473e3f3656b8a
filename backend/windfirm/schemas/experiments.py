"""The experiments of the paper that the method comes from, repeated on a study."""

from typing import Annotated, Literal, get_args

from pydantic import Field

from windfirm.schemas.base import Document, RunRequest, WithMessages
from windfirm.schemas.evaluation import Figures

ExperimentName = Literal["states", "regressors", "correlation", "recovery", "budgets", "searches"]


class ExperimentsRequest(RunRequest):
    kind: Literal["experiments"] = "experiments"
    experiments: list[ExperimentName] = Field(default=list(get_args(ExperimentName)), min_length=1)
    states: int = Field(default=30_000, ge=10, le=300_000, description="Random failure states.")
    patterns: int = Field(default=30_000, ge=50, le=100_000, description="Damage patterns to learn from.")
    fold_patterns: int = Field(
        default=3_000,
        ge=30,
        le=100_000,
        description="The most patterns to cross-validate, since that takes ten fits.",
    )
    budgets: list[Annotated[float, Field(gt=0, le=1e18)]] = Field(
        default=[],
        max_length=20,
        description="Empty: 25, 50 and 75 million, or quarters of the dearest scheme if that costs less.",
    )
    effort: float = Field(default=1, gt=0, le=100, description="Scales the searches, as in `optimize`.")


class FailureStates(Document):
    """Segments fail at random, with a probability that rises from 0 to 1. Columns have a row a state."""

    served_share: list[float]
    travel_time_ratio: list[float] = Field(description="Total time of the trips made, over the intact one.")
    performance: list[float]
    connected_share: float = Field(description="The share of states that serve every trip.")
    quicker_share: float | None = Field(
        description="Of the states that lose trips, the share with less total travel time than when intact."
    )
    served_time_correlation: float | None = Field(description="Spearman's, between the first two columns.")
    least_connected_performance: float | None
    most_disconnected_performance: float | None


class RegressorScore(Document):
    """Mean squared errors in recovery efficiency."""

    name: str
    test_mse: float = Field(description="On a random 30% of the patterns.")
    test_r2: float | None
    cross_validation_mse: float = Field(description="Over 10 folds of `fold_patterns` of the other 70%.")
    cross_validation_spread: float = Field(description="The standard deviation over the folds.")
    unseen_storms_mse: float | None = Field(description="As a fold, but with whole storms held out.")
    seconds: float = Field(description="Processor time to fit on the 70% and predict the 30%.")


class Regressors(Document):
    patterns: int
    fold_patterns: int = Field(description="Those of the 70% that were cross-validated.")
    scores: list[RegressorScore] = Field(description="By rising test error.")


class StateCorrelation(Document):
    """Pearson's correlation between segments being closed, over damage patterns."""

    patterns: int
    segments: list[str] = Field(description="Those whose state varies, from west to east; at most 300.")
    matrix: list[list[float]]
    mean: float = Field(description="Of the absolute correlation, over pairs.")
    strong_share: float = Field(description="The share of pairs above 0.5.")
    neighbours_mean: float | None = Field(description="Over pairs that meet at a node.")


class RobustnessAndRecovery(Document):
    """The storms that close a road, with the roads as planted."""

    robustness: list[float]
    recovery_efficiency: list[float]
    correlation: float | None = Field(description="Pearson's.")
    discordant_share: float | None = Field(
        description="The share of pairs in which the more robust storm recovers less efficiently."
    )


class BudgetOutcome(Document):
    budget: float
    schemes: list[Figures] = Field(description="By rising expected loss.")
    pareto_size: int
    recommended: int = Field(description="An index into `schemes`.")
    least_loss_recovers_worst: bool


class Budgets(Document):
    baseline: Figures
    budgets: list[BudgetOutcome]


class SearchOutcome(Document):
    surrogate: Literal["none", "forest"]
    seconds: float = Field(description="Processor time, with labelling, training and verifying.")
    seconds_by_stage: dict[str, float]
    hypervolume: float = Field(description="As a share of that of both searches' schemes together.")
    undominated: int = Field(description="Its schemes that none of the other search's beats.")
    schemes: list[Figures]


class Searches(Document):
    budget: float
    effort: float
    exhaustive: bool = Field(description="The study is so small that every scheme was evaluated instead.")
    three_level: SearchOutcome
    surrogate: SearchOutcome


class Experiments(WithMessages):
    """An experiment is null if it was not asked for, or if the study cannot support it."""

    kind: Literal["experiments"] = "experiments"
    currency: str
    states: FailureStates | None = None
    regressors: Regressors | None = None
    correlation: StateCorrelation | None = None
    recovery: RobustnessAndRecovery | None = None
    budgets: Budgets | None = None
    searches: Searches | None = None
    warnings: list[str] = []
