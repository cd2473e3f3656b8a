"""What the crews and the planner are told of a response. It loads no kernel, for the service's sake."""

from windfirm.schemas.response import Repair, StormResponse

AT_RISK = 0.25  # the least chance of closing, or of being cut off, that is pointed out


def crew_lists(repairs: list[Repair]) -> dict[int, list[tuple[Repair, list[Repair]]]]:
    """Each crew's repairs in their order, each with the rows of the segments that reopen with it."""
    others: dict[str | None, list[Repair]] = {}
    for row in repairs:
        others.setdefault(row.reopens_with, []).append(row)
    lists: dict[int, list[tuple[Repair, list[Repair]]]] = {}
    for repair in sorted(others.get(None, []), key=lambda row: row.crew):
        lists.setdefault(repair.crew, []).append((repair, others.get(repair.segment, [])))
    return lists


def at_risk(response: StormResponse) -> tuple[dict[str, float], dict[str, float]]:
    """The segments and the towns that the draw spared though others may well not, the likeliest first."""

    def spared(chances: dict[str, float], hit: set[str]) -> dict[str, float]:
        likely = [(name, chance) for name, chance in chances.items() if chance >= AT_RISK and name not in hit]
        return dict(sorted(likely, key=lambda pair: -pair[1]))

    cut_off = {town.id for town in response.cut_off}
    return spared(response.closure_chance, set(response.closed)), spared(response.cut_off_chance, cut_off)
