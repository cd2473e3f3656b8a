"""`windfirm assign`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Literal

import typer

import windfirm
from windfirm.cli.options import (
    AsJson,
)
from windfirm.cli.terminal import (
    print_json,
    print_table,
    warn,
)


def assign(
    net: Annotated[Path, typer.Argument(metavar="NET", help="A TNTP network file.")],
    trips: Annotated[Path, typer.Argument(metavar="TRIPS", help="A TNTP trips file.")],
    gap: Annotated[
        float | None,
        typer.Option(
            min=0, max=1, help="The relative gap to reach: by default 1e-8, or 1e-4 by Frank-Wolfe."
        ),
    ] = None,
    method: Annotated[
        Literal["paths", "frank-wolfe"], typer.Option(help="Frank-Wolfe is the slow reference.")
    ] = "paths",
    distance_weight: Annotated[float, typer.Option(min=0, max=1e9, help="Time per unit of length.")] = 0,
    toll_weight: Annotated[float, typer.Option(min=0, max=1e9, help="Time per unit of toll.")] = 0,
    threads: Annotated[int, typer.Option(min=1, max=256, help="Any number gives the same result.")] = 1,
    as_json: AsJson = False,
) -> None:
    """Find the user equilibrium of a network in the TNTP format."""
    result = windfirm.assign(
        net,
        trips,
        gap=gap,
        method=method,
        distance_weight=distance_weight,
        toll_weight=toll_weight,
        threads=threads,
    )
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    rows = [
        ("Links", f"{len(result.flows):,}"),
        ("Trips assigned", f"{result.trips:,.1f}"),
        ("Beckmann objective", f"{result.objective:,.6f}"),
        ("Total time", f"{result.total_time:,.3f}"),
        ("Relative gap", f"{result.relative_gap:.1e}"),
        ("Iterations", f"{result.iterations:,}"),
        ("Seconds", f"{result.seconds:.3f}"),
    ]
    print_table(f"Equilibrium of {net.name} (--json gives the flows)", ("Figure", "Value"), rows)
