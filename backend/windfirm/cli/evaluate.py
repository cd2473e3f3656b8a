"""`windfirm evaluate`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

import windfirm
from windfirm.cli.figures import MONEY, SERVICE_FIGURES, error_cell, print_towns, say_draws, works_in_words
from windfirm.cli.options import (
    AsJson,
    SchemePath,
    Seed,
    StudyPath,
    Warming,
)
from windfirm.cli.terminal import (
    print_json,
    print_table,
    progress_shown,
    say,
    warn,
)

if TYPE_CHECKING:
    from windfirm.schemas.evaluation import Evaluation

_STORMS_LISTED = 10
_FIGURES = {
    "cost": ("Cost", MONEY),
    "net_present_value": ("Net present value", MONEY),
    "expected_loss": ("Tree loss a storm", MONEY),
    "expected_loss_per_year": ("Tree loss a year", MONEY),
    **SERVICE_FIGURES,
}


def evaluate(
    study_path: StudyPath,
    scheme_path: SchemePath = None,
    historical: Annotated[
        bool, typer.Option("--historical", help="Use the recorded storms, not a catalogue.")
    ] = False,
    warming: Warming = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Run the full model for one scheme, or for the roads as planted."""
    study = windfirm.read_study(study_path)
    with progress_shown():
        result = windfirm.evaluate(
            study, scheme=scheme_path, historical=historical, warming=warming, seed=seed
        )
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    currency = study.settings.currency
    say(f"{study.settings.name}: {len(result.storms):,} storms in {result.years:g} years.")
    say(f"Money is in {currency}.")
    say_draws(result.draws)
    _print_figures(result)
    print_towns((result.baseline or result).zones, result.zones if result.plan else None, currency)
    print_table(
        "The most damaging storms",
        [
            "Storm",
            f"Loss\n{currency}",
            "Closed\nsegments",
            "Robustness",
            "Recovery\nefficiency",
            "Service-\ndays lost",
        ],
        [
            [
                f"{storm.id} {storm.name}".strip(),
                f"{storm.loss:,.0f}",
                str(len(storm.closed)),
                f"{storm.robustness:.4f}",
                f"{storm.recovery_efficiency:.4f}",
                f"{storm.service_days_lost:.4f}",
            ]
            for storm in sorted(result.storms, key=lambda storm: -storm.loss)[:_STORMS_LISTED]
        ],
    )


def _print_figures(result: Evaluation) -> None:
    sides = [result.baseline, result] if result.baseline else [result]
    rows = [
        [
            label,
            *(form.format(getattr(side, name, None) or 0) for side in sides),
            *[error_cell(result.standard_errors, name)] * bool(result.draws),
        ]
        for name, (label, form) in _FIGURES.items()
        if result.plan or name not in ("cost", "net_present_value")
    ]
    header = [
        "",
        "As planted",
        *["With the scheme"] * (len(sides) - 1),
        *["Standard error"] * bool(result.draws),
    ]
    if result.plan:
        say(f"The scheme: {works_in_words(result.works)}.")
    if result.later_costs:
        later = sum(result.later_costs.values())
        say(f"Its cost is {result.cost_at_once:,.0f} at once, and {later:,.0f} later before discounting.")
    say()
    print_table("", header, rows)
