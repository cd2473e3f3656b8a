"""How much a study may hold. Each limit is checked before the work that it guards against begins."""

from windfirm.errors import InputError, Problem

MAX_TABLE_BYTES = 400 * 1024**2
MAX_TABLE_ROWS = 5_000_000
MAX_TABLE_COLUMNS = 20_000
MAX_TABLE_CELLS = 50_000_000
MAX_ZONES = 20_000
MAX_TRIP_ENDS = 2_000  # nodes at which trips start or end
MAX_TRIP_PAIRS = 1_000_000  # of those nodes, with trips between them: each has its paths in memory
MAX_RASTER_CELLS = 4_000_000_000  # near the roads: cells of 10 m over 400,000 km²
MAX_RASTER_BLOCK_CELLS = 100_000_000
MAX_FORECAST_MEMBERS = 500
MAX_FIELD_REPORTS = 20_000  # of one storm

_MERGE = "Merge neighbouring zones, or study a smaller area"


def require_zones_within_limits(zones: int, trip_ends: int) -> None:
    if zones > MAX_ZONES:
        raise InputError(
            Problem("zones", f"there are {zones:,} zones, over the limit of {MAX_ZONES:,}", _MERGE)
        )
    if trip_ends > MAX_TRIP_ENDS:
        cause = f"zones and trips lie at {trip_ends:,} different nodes, over the limit of {MAX_TRIP_ENDS:,}"
        raise InputError(Problem("zones", cause, _MERGE))


def require_pairs_within_limit(pairs: int) -> None:
    if pairs > MAX_TRIP_PAIRS:
        cause = f"trips run between {pairs:,} pairs of nodes, over the limit of {MAX_TRIP_PAIRS:,}"
        raise InputError(Problem("demand", cause, _MERGE))
