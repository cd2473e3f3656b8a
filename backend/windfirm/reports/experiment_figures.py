"""The experiments as a folder: their document, and a figure for each."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter

from windfirm.io.fresh_folder import fresh_folder
from windfirm.schemas.evaluation import Figures
from windfirm.schemas.experiments import (
    Budgets,
    Experiments,
    FailureStates,
    Regressors,
    RobustnessAndRecovery,
    Searches,
    StateCorrelation,
)

_GREEN, _AMBER, _GREY = "#0b6e5f", "#d98a00", "#7d8581"
_LABELS = {
    "expected_loss": "Expected loss a storm",
    "cvar_robustness": "CVaR of robustness",
    "recovery_efficiency": "Recovery efficiency",
    "service_days_lost": "Service-days lost a storm",
}


def write_experiments(experiments: Experiments, folder: Path) -> None:
    with fresh_folder(folder) as draft:
        (draft / "experiments.json").write_text(experiments.model_dump_json(), encoding="utf-8")
        for name, draw in _DRAWINGS.items():
            if result := getattr(experiments, name):
                figure = Figure(figsize=(10, 4.2), layout="constrained")
                draw(figure, result)
                figure.savefig(draft / f"{name}.png", dpi=130)


def _states(figure: Figure, states: FailureStates) -> None:
    figure.suptitle(f"{len(states.performance):,} random failure states")
    trade, ranked = figure.subplots(1, 2)
    trade.scatter(states.served_share, states.travel_time_ratio, s=4, alpha=0.3, color=_GREEN, linewidths=0)
    trade.axhline(1, color=_GREY, linewidth=1)
    trade.set_yscale("symlog", linthresh=2, linscale=2)
    trade.yaxis.set_major_formatter("{x:g}")
    trade.set(xlabel="Share of trips served", ylabel="Total travel time (intact = 1)", ylim=(0, None))
    ranked.plot(np.sort(states.performance), ".", markersize=2, color=_GREEN)
    ranked.axhline(0.5, color=_GREY, linewidth=1)
    ranked.set(xlabel="States, sorted", ylabel="Performance (above 0.5, every trip is served)")


def _regressors(figure: Figure, regressors: Regressors) -> None:
    figure.suptitle(f"Ten regressors on {regressors.patterns:,} damage patterns")
    axes, scores = figure.subplots(), regressors.scores
    place, spread = np.arange(len(scores)), [score.cross_validation_spread for score in scores]
    axes.plot(place - 0.15, [score.test_mse for score in scores], "o", color=_GREEN, label="70/30 split")
    folded = [score.cross_validation_mse for score in scores]
    label = f"10 folds of {regressors.fold_patterns:,} patterns, with their standard deviation"
    axes.errorbar(place, folded, spread, fmt="s", color=_AMBER, label=label)
    unseen = [score.unseen_storms_mse or np.nan for score in scores]
    axes.plot(place + 0.15, unseen, "^", color=_GREY, label="As a fold, on unseen storms")
    axes.set_xticks(place, [score.name.replace(" ", "\n") for score in scores])
    # With few patterns, a linear fit can miss by many orders of magnitude.
    axes.set(ylabel="Mean squared error in recovery efficiency", yscale="log")
    axes.grid(axis="y", which="both", alpha=0.3)
    axes.legend()


def _correlation(figure: Figure, correlation: StateCorrelation) -> None:
    figure.suptitle(f"Correlation of closures over {correlation.patterns:,} damage patterns")
    grid, spread = figure.subplots(1, 2)
    matrix = np.array(correlation.matrix)
    figure.colorbar(grid.imshow(matrix, cmap="RdBu_r", vmin=-1, vmax=1))
    grid.set(xlabel="Segments, from west to east", ylabel="Segments, from west to east")
    spread.hist(matrix[np.triu_indices(len(matrix), 1)], np.linspace(-1, 1, 81).tolist(), color=_GREEN)
    spread.set(xlabel="Correlation", ylabel="Pairs of segments")


def _recovery(figure: Figure, recovery: RobustnessAndRecovery) -> None:
    figure.suptitle(f"Robustness and recovery in the {len(recovery.robustness):,} storms that close a road")
    axes = figure.subplots()
    axes.scatter(
        recovery.robustness, recovery.recovery_efficiency, s=12, alpha=0.5, color=_GREEN, linewidths=0
    )
    if recovery.correlation is not None:
        line = np.polynomial.Polynomial.fit(recovery.robustness, recovery.recovery_efficiency, 1)
        axes.plot(*line.linspace(2), color=_AMBER, label=f"Least squares, r = {recovery.correlation:.2f}")
        axes.legend()
    axes.set(xlabel="Robustness", ylabel="Recovery efficiency")


def _budgets(figure: Figure, budgets: Budgets) -> None:
    figure.suptitle("Each budget's schemes (dots) and the recommended one (line), against no retrofit")
    chosen = [budgets.baseline, *(each.schemes[each.recommended] for each in budgets.budgets)]
    amounts = [0, *(each.budget for each in budgets.budgets)]
    for axes, (name, label) in zip(figure.subplots(1, 4), _LABELS.items(), strict=True):
        for each in budgets.budgets:
            axes.plot([each.budget] * len(each.schemes), _column(each.schemes, name), ".", color=_GREY)
        axes.plot(amounts, _column(chosen, name), "o-", color=_GREEN)
        axes.set(title=label, xlabel="Budget", xticks=amounts)
        axes.xaxis.set_major_formatter(lambda amount, _: EngFormatter(sep="")(float(f"{amount:.3g}")))
    figure.axes[0].yaxis.set_major_formatter(EngFormatter(sep=""))


def _searches(figure: Figure, searches: Searches) -> None:
    figure.suptitle(f"The three-level search and the surrogate search at a budget of {searches.budget:,.0f}")
    clock, *fronts = figure.subplots(1, 3, width_ratios=[1, 2, 2])
    for name, search, color, marker in (
        ("Three-level", searches.three_level, _AMBER, "o"),
        ("Surrogate", searches.surrogate, _GREEN, "x"),
    ):
        clock.bar(name, search.seconds, color=color)
        loss, label = (
            _column(search.schemes, "expected_loss"),
            f"{name}: hypervolume {search.hypervolume:.1%}",
        )
        for axes, objective in zip(fronts, ("cvar_robustness", "recovery_efficiency"), strict=True):
            axes.plot(loss, _column(search.schemes, objective), marker, color=color, label=label)
            axes.set(xlabel=_LABELS["expected_loss"], ylabel=_LABELS[objective])
            axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    clock.set(ylabel="Processor seconds")
    figure.legend(*fronts[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)


def _column(schemes: list[Figures], name: str) -> list[float]:
    return [getattr(scheme, name) for scheme in schemes]


_DRAWINGS: dict[str, Callable[[Figure, Any], None]] = {
    "states": _states,
    "regressors": _regressors,
    "correlation": _correlation,
    "recovery": _recovery,
    "budgets": _budgets,
    "searches": _searches,
}
