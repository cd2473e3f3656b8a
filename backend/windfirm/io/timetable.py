"""A storm's timetable of repairs as a file for the crews."""

from typing import Literal

from windfirm.io.table_writer import Sheet, csv_bytes, xlsx_bytes
from windfirm.response.briefing import crew_lists
from windfirm.schemas.response import Repair, StormResponse

TimetableFormat = Literal["csv", "xlsx"]

_JOURNEY = ("depot", "leave_hour", "travel_hours", "via", "from_node", "from_lon", "from_lat", "meets_crew")


def export_timetable(response: StormResponse, format: TimetableFormat) -> bytes:
    """A CSV holds the repairs, crew by crew. A workbook adds towns, the curve, chances and crew sheets."""
    names = {town.id: town.name for town in response.cut_off}
    columns = ("crew", "segment", "name", "blocking_trees", "start_hour", "end_hour", "performance_after")
    # A column that would be empty is left out.
    linked: tuple[str, ...] = (
        ("reopens_with",) if any(repair.reopens_with for repair in response.repairs) else ()
    )
    linked += _JOURNEY if response.travel else ()
    repairs = Sheet(
        "Timetable",
        (*columns, "towns_rejoined", *linked),
        [
            (
                *(getattr(repair, column) for column in columns),
                "; ".join(names[town] for town in repair.rejoins),
                *(_cell(repair, column) for column in linked),
            )
            for repair in sorted(response.repairs, key=lambda repair: repair.crew)
        ],
    )
    if format == "csv":
        return csv_bytes(repairs.header, repairs.rows)
    town_columns = ("id", "name", "local_name", "population", "rejoined_after_hours")
    curve_columns = ("hour", "performance", "served_share", "towns_cut_off", "people_cut_off")
    others = [
        Sheet(name, header, [[getattr(record, column) for column in header] for record in records])
        for name, header, records in (
            ("Towns cut off", town_columns, response.cut_off),
            ("Recovery", curve_columns, response.curve),
        )
    ]
    if response.draw is not None or response.ensemble:
        closed = set(response.closed)
        rows = [
            (at, chance, "yes" if at in closed else "no")
            for at, chance in response.closure_chance.items()
            if chance
        ]
        header: tuple[str, ...] = ("segment", "closure_chance", f"closed_in_draw_{response.draw or 1}")
        others.append(Sheet("Chances", header, sorted(rows, key=lambda row: -row[1])))
    if response.ensemble:
        header = (
            "name",
            "fallen_trees",
            "closed_segments",
            "crew_hours",
            "reopened_after_hours",
            "person_hours_cut_off",
        )
        others.append(
            Sheet(
                "Members",
                header,
                [[getattr(each, name) for name in header] for each in response.ensemble.members],
            )
        )
    return xlsx_bytes([repairs, *others, *_crew_sheets(response)])


def _crew_sheets(response: StormResponse) -> list[Sheet]:
    header = (
        "leave_hour",
        "via",
        "from_node",
        "from_lat",
        "from_lon",
        "start_hour",
        "segment",
        "name",
        "blocking_trees",
        "end_hour",
        "meets_crew",
    )
    return [
        Sheet(
            f"Crew {crew}",
            header,
            [[_cell(repair, name) for name in header] for repair, _ in repairs],
            title=f"Crew {crew}",
        )
        for crew, repairs in (crew_lists(response.repairs).items() if response.travel else ())
    ]


def _cell(repair: Repair, column: str) -> object:
    return " → ".join(repair.via) if column == "via" else getattr(repair, column)
