"""`windfirm evaluate`."""

from typing import Annotated

import typer

from windfirm.cli.options import AsJson, SchemePath, Seed, StudyPath, Warming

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
    from windfirm.cli.figures import figure_cells, figure_header
    from windfirm.cli.terminal import print_json, print_table, run_in_terminal, warn
    from windfirm.io.scheme_file import read_scheme
    from windfirm.io.study_folder import read_study
    from windfirm.schemas.evaluation import EvaluateRequest, Evaluation
    from windfirm.study.scheme import plan_of

    study = read_study(study_path)
    plan = plan_of(study, read_scheme(scheme_path, study)) if scheme_path else {}
    request = EvaluateRequest(plan=plan, historical=historical, warming_c=warming, seed=seed)
    result = run_in_terminal(study, request, Evaluation)
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    currency = study.settings.currency
    print_table(
        f"{study.settings.name}: {len(result.storms):,} storms in {result.years:g} years",
        ["Scheme", *figure_header(currency)],
        [[f"{len(plan)} replanted" if plan else "As planted", *figure_cells(result)]],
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
