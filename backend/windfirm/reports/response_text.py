"""The sentences and tables on a response that the terminal and the printed sheets share."""

from collections.abc import Iterator
from dataclasses import dataclass

from windfirm.reports.phrases import Phrases
from windfirm.schemas.response import Ensemble, Range, Repair, StormResponse
from windfirm.study.study import Study

_LEAST_CHANCE = 0.005
_FIGURES = ("fallen_trees", "crew_hours", "reopened_after_hours", "person_hours_cut_off")


@dataclass(frozen=True)
class TextTable:
    title: str
    header: list[str]
    rows: list[list[str]]


def about_forecast(response: StormResponse, t: Phrases) -> Iterator[str]:
    ensemble, cycle = response.ensemble, t("of_cycle", cycle=response.cycle) if response.cycle else ""
    if response.forecast:
        yield t("forecast_used", source=response.forecast, cycle=cycle)
    if ensemble and ensemble.spread:
        errors = {"km": f"{ensemble.track_error_km_per_day:g}", "wind": f"{ensemble.wind_error_ms:g}"}
        yield t("members_spread", count=response.members, **errors)
    elif ensemble:
        yield t(
            "members_read",
            count=response.members,
            cycle=cycle,
            names=t.join(_runs([each.name for each in ensemble.members])),
        )
    if response.reports:
        yield t("reports_used", count=len(response.reports))


def _runs(names: list[str]) -> list[str]:
    """AP01, AP02 and AP03 become AP01–AP03."""
    runs: list[list[str]] = []
    for name in names:
        stem = name.rstrip("0123456789")
        number, before = name[len(stem) :], runs[-1][-1] if runs else ""
        if number and before in (f"{stem}{int(number) - 1:0{len(number)}}", f"{stem}{int(number) - 1}"):
            runs[-1].append(name)
        else:
            runs.append([name])
    return [f"{run[0]}–{run[-1]}" if len(run) > 1 else run[0] for run in runs]


def about_member(ensemble: Ensemble, t: Phrases) -> str:
    is_itself = ensemble.spread and ensemble.shown == ensemble.members[0].name
    return t("forecast_itself_shown") if is_itself else t("member_shown", name=ensemble.shown)


def about_travel(response: StormResponse, t: Phrases) -> Iterator[str]:
    if not (travel := response.travel):
        yield t("travel_ignored")
        return
    yield t(f"travel_{travel.order}", hours=t.number(travel.driving_hours, 1))
    if response.proposed_depots:
        yield t("depots_proposed")
    yield (
        t("shifts", shift=f"{travel.shift_hours:g}", rest=f"{travel.rest_hours:g}")
        if travel.rest_hours
        else t("no_rest")
    )
    own, rival = response.service_days_lost, travel.nearest_first_service_days
    if travel.order == "hospitals":
        own, rival = response.person_hours_cut_off or 0, travel.nearest_first_person_hours
    if rival and own < 0.99 * rival:
        yield t(f"gain_{travel.order}", share=t.short_percent(1 - own / rival))


def about_waiting(response: StormResponse, t: Phrases) -> Iterator[str]:
    if not (waiting := response.waiting):
        return
    if waiting.person_hours_saved > 0:
        saved, error = t.number(waiting.person_hours_saved), t.number(waiting.saved_standard_error)
        yield t("waiting_saves", saved=saved, error=error, of=t.number(waiting.person_hours_as_placed))
    else:
        yield t("waiting_stay")
    depot = next(depot for depot in response.depots if depot.id == waiting.extra_crew_depot)
    yield t("extra_crew", depot=depot.name, saved=t.number(waiting.extra_crew_saves))


def ensemble_tables(response: StormResponse, study: Study, t: Phrases, most_rows: int) -> Iterator[TextTable]:
    if not (ensemble := response.ensemble):
        return
    ends = ("least", "low", "median", "high", "most")
    rows = [
        [t(f"range_{name}"), *(t.number(getattr(getattr(ensemble, name), end)) for end in ends)]
        for name in _FIGURES
    ]
    yield TextTable(t("over_members"), ["", *(t(f"range_{end}") for end in ends)], rows)

    def likeliest(
        chances: dict[str, float], names: dict[str, str], hours: dict[str, Range]
    ) -> list[list[str]]:
        ranked = sorted((at for at in chances if chances[at] >= _LEAST_CHANCE), key=lambda at: -chances[at])
        return [
            [
                names.get(at) or at,
                t.chance(chances[at]),
                f"{t.number(hours[at].low, 1)}–{t.number(hours[at].high, 1)}" if at in hours else "",
            ]
            for at in ranked[:most_rows]
        ]

    zones, network = study.zones, study.network
    towns = dict(zip(zones.ids, map(t.local, zones.names, zones.local_names), strict=True))
    if rows := likeliest(response.cut_off_chance, towns, ensemble.rejoined_after_hours):
        yield TextTable(t("likeliest_towns"), [t("town"), t("cut_off_chance"), t("hours_when_hit")], rows)
    roads = {
        at: f"{at} {name}"
        for at, name in zip(network.segment_ids, network.segment_names, strict=True)
        if name != at
    }
    if rows := likeliest(response.closure_chance, roads, ensemble.reopens_after_hours):
        yield TextTable(t("likeliest_roads"), [t("segment"), t("closure_chance"), t("hours_when_hit")], rows)
    if waiting := response.waiting:
        rows = [[depot.name, str(depot.crews), str(waiting.crews[depot.id])] for depot in response.depots]
        yield TextTable(t("where_to_wait"), [t("depot"), t("crews_now"), t("crews_advised")], rows)


def crew_title(response: StormResponse, crew: int, t: Phrases) -> str:
    if not response.travel:
        return t("crew", number=crew)
    depot = next(depot for depot in response.depots if depot.id == response.travel.starts[crew - 1].depot)
    return t("crew_of_depot", number=crew, depot=depot.name)


def route_of(repair: Repair, t: Phrases) -> str:
    place = {
        "node": repair.from_node,
        "lat": f"{repair.from_lat or 0:.4f}",
        "lon": f"{repair.from_lon or 0:.4f}",
    }
    route = t("route_via", roads=" → ".join(repair.via), **place) if repair.via else t("route_here", **place)
    return route + (t("meets_crew", number=repair.meets_crew) if repair.meets_crew else "")
