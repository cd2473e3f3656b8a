"""What the readers of forecasts share: the members of an ensemble, and the track that stands for them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from windfirm.errors import InputError, Problem
from windfirm.io.tracks.fixes import RawForecast, RawStorm
from windfirm.study.forecast import Forecast
from windfirm.study.limits import MAX_FORECAST_MEMBERS

_UNPERTURBED = ("hres", "official", "ofcl", "deterministic", "det", "control", "ctrl", "ctl", "0", "00")


def led_by_one(members: dict[str, RawStorm], cycle: str, centre: str = "") -> RawStorm:
    """The unperturbed member, or else the first that has the storm, with all of them as its forecast."""
    for name, member in members.items():
        members[name] = without_blanks(member)
    rank = {name: place for place, name in enumerate(_UNPERTURBED)}
    name = min(members, key=lambda name: (_is_lost(members[name]), rank.get(name.casefold(), len(rank))))
    source = f"{centre} {name}" if centre else f"member {name}"
    return replace(members[name], forecast=RawForecast(source, cycle, cycle, members))


def storms_of_table(
    groups: Mapping[tuple[str, str], Mapping[tuple[str, str], RawStorm]],
) -> Iterator[RawStorm]:
    """From a table's storms by cycle and member. Of each storm, only the latest cycle is kept."""
    by_storm: dict[tuple[str, str], dict[str, dict[str, RawStorm]]] = {}
    for (cycle, member), storms in groups.items():
        for key, storm in storms.items():
            by_storm.setdefault(key, {}).setdefault(cycle, {})[member] = storm
    for cycles in by_storm.values():
        members = cycles[cycle := max(cycles)]
        if list(members) == [""]:
            yield members[""]
        else:
            yield led_by_one({name or "official": storm for name, storm in members.items()}, cycle)


def without_blanks(member: RawStorm) -> RawStorm:
    """A member that has lost the storm may still have rows, with no position."""
    kept = [at for at, fix in enumerate(member.fixes) if not (math.isnan(fix.lon) and math.isnan(fix.lat))]
    return replace(member, fixes=[member.fixes[at] for at in kept], places=[member.places[at] for at in kept])


def forecast_of(storm: RawStorm, raw: RawForecast) -> Forecast:
    if len(raw.members) > MAX_FORECAST_MEMBERS:
        cause = f"the forecast has {len(raw.members):,} members, and the limit is {MAX_FORECAST_MEMBERS}"
        raise InputError(Problem(storm.place, cause, "Keep a random sample of them"))
    tracks = tuple(None if _is_lost(member) else member.to_track() for member in raw.members.values())
    faults = tuple(member.fault for member in raw.members.values() if member.fault)
    return Forecast(raw.source, raw.cycle, raw.member_cycle, tuple(raw.members), tracks, raw.faults + faults)


def _is_lost(member: RawStorm) -> bool:
    return not member.fault and not any(fix.wind_ms > 0 or fix.pressure_hpa > 0 for fix in member.fixes)
