"""`windfirm.assign`."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from windfirm.io.tntp import read_tntp
from windfirm.schemas.assignment import AssignmentResult
from windfirm.traffic.assignment import Assignment, assign_trips
from windfirm.traffic.equilibrium import Solver
from windfirm.verbs.arguments import AnyPath, verb

_Weight = Annotated[float, Field(ge=0, le=1e9, allow_inf_nan=False)]


@verb
def assign(
    net: AnyPath,
    trips: AnyPath,
    *,
    gap: Annotated[float, Field(ge=0, le=1, allow_inf_nan=False)] | None = None,
    method: Literal["paths", "frank-wolfe"] = "paths",
    distance_weight: _Weight = 0,
    toll_weight: _Weight = 0,
    threads: Annotated[int, Field(ge=1, le=256)] = 1,
) -> AssignmentResult:
    """Find the user equilibrium of a network in the TNTP format.

    Args:
        net: A TNTP network file.
        trips: A TNTP trips file.
        gap: The relative gap to reach: by default 1e-8, or 1e-4 by Frank-Wolfe.
        method: Frank-Wolfe is the slow reference.
        distance_weight: Time per unit of length.
        toll_weight: Time per unit of toll.
        threads: Any number gives the same result.

    Returns:
        The `flows` and `times` of the links, in the order and the units of the network file.

    Example:
        >>> result = windfirm.assign("SiouxFalls_net.tntp", "SiouxFalls_trips.tntp")
        >>> result.relative_gap <= 1e-8
        True
    """
    if gap is None:
        gap = 1e-8 if method == "paths" else 1e-4
    links, demand = read_tntp(Path(net), Path(trips), distance_weight, toll_weight)
    found = assign_trips(links, demand, Solver(gap, method == "frank-wolfe"), threads)
    return AssignmentResult(
        objective=found.objective,
        relative_gap=found.relative_gap,
        seconds=found.seconds,
        iterations=found.iterations,
        trips=demand.trips.sum() - found.trips_within_zones - found.trips_unserved,
        total_time=(found.flow * found.time).sum(),
        flows=found.flow.tolist(),
        times=found.time.tolist(),
        warnings=_warnings(found, gap),
    )


def _warnings(found: Assignment, gap: float) -> list[str]:
    warnings = []
    if found.trips_within_zones:
        warnings.append(f"{found.trips_within_zones:,.1f} trips within a zone use no link, and are left out.")
    if found.trips_unserved:
        warnings.append(f"{found.trips_unserved:,.1f} trips have no path, and are left out.")
    if found.relative_gap > gap:
        warnings.append(f"The gap was still {found.relative_gap:.1e} after {found.iterations:,} iterations.")
    return warnings
