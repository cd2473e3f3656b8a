"""`windfirm assign`."""

import math
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from windfirm.cli.options import AsJson
from windfirm.errors import InputError, Problem

if TYPE_CHECKING:
    from windfirm.traffic.assignment import Assignment


class Method(StrEnum):
    paths = "paths"
    frank_wolfe = "frank-wolfe"


def assign(
    net: Annotated[Path, typer.Argument(metavar="NET", help="A TNTP network file.")],
    trips: Annotated[Path, typer.Argument(metavar="TRIPS", help="A TNTP trips file.")],
    gap: Annotated[
        float | None,
        typer.Option(
            min=0, max=1, help="The relative gap to reach: by default 1e-8, or 1e-4 by Frank-Wolfe."
        ),
    ] = None,
    method: Annotated[Method, typer.Option(help="Frank-Wolfe is the slow reference.")] = Method.paths,
    distance_weight: Annotated[float, typer.Option(min=0, max=1e9, help="Time per unit of length.")] = 0,
    toll_weight: Annotated[float, typer.Option(min=0, max=1e9, help="Time per unit of toll.")] = 0,
    threads: Annotated[int, typer.Option(min=1, max=256, help="Any number gives the same result.")] = 1,
    as_json: AsJson = False,
) -> None:
    """Find the user equilibrium of a network in the TNTP format."""
    from windfirm.cli.terminal import print_json, print_table, warn
    from windfirm.io.tntp import read_tntp
    from windfirm.schemas.assignment import AssignmentResult
    from windfirm.traffic.assignment import assign_trips
    from windfirm.traffic.equilibrium import Solver

    if gap is None:
        gap = 1e-8 if method is Method.paths else 1e-4
    if math.isnan(gap + distance_weight + toll_weight):
        raise InputError(Problem("assign", "the gap or a weight is not a number", "Give a number"))
    links, demand = read_tntp(net, trips, distance_weight, toll_weight)
    found = assign_trips(links, demand, Solver(gap, method is Method.frank_wolfe), threads)
    result = AssignmentResult(
        objective=found.objective,
        relative_gap=found.relative_gap,
        seconds=found.seconds,
        iterations=found.iterations,
        total_time=(found.flow * found.time).sum(),
        flows=found.flow.tolist(),
        times=found.time.tolist(),
        warnings=_warnings(found, gap),
    )
    warn(result.warnings)
    if as_json:
        print_json(result)
        return
    rows = [
        ("Links", f"{len(result.flows):,}"),
        ("Trips assigned", f"{demand.trips.sum() - found.trips_within_zones - found.trips_unserved:,.1f}"),
        ("Beckmann objective", f"{result.objective:,.6f}"),
        ("Total time", f"{result.total_time:,.3f}"),
        ("Relative gap", f"{result.relative_gap:.1e}"),
        ("Iterations", f"{result.iterations:,}"),
        ("Seconds", f"{result.seconds:.3f}"),
    ]
    print_table(f"Equilibrium of {net.name} (--json gives the flows)", ("Figure", "Value"), rows)


def _warnings(found: "Assignment", gap: float) -> list[str]:
    warnings = []
    if found.trips_within_zones:
        warnings.append(f"{found.trips_within_zones:,.1f} trips within a zone use no link, and are left out.")
    if found.trips_unserved:
        warnings.append(f"{found.trips_unserved:,.1f} trips have no path, and are left out.")
    if found.relative_gap > gap:
        warnings.append(f"The gap was still {found.relative_gap:.1e} after {found.iterations:,} iterations.")
    return warnings
