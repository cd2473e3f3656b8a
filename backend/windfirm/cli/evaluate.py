"""`windfirm evaluate`."""

from __future__ import annotations

from typing import Annotated

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
    SchemePath,
    Seed,
    StudyPath,
    Warming,
)
from windfirm.cli.terminal import (
    figure_cells,
    figure_header,
    print_json,
    print_table,
    progress_shown,
    warn,
)

_STORMS_LISTED = 10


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
    print_table(
        f"{study.settings.name}: {len(result.storms):,} storms in {result.years:g} years",
        ["Scheme", *figure_header(currency)],
        [[f"{len(result.plan)} replanted" if result.plan else "As planted", *figure_cells(result)]],
    )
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
