"""A storm's timetable of repairs as a file for the crews."""

from typing import Literal

from windfirm.io.table_writer import Sheet, csv_bytes, xlsx_bytes
from windfirm.schemas.response import StormResponse

TimetableFormat = Literal["csv", "xlsx"]


def export_timetable(response: StormResponse, format: TimetableFormat) -> bytes:
    """A CSV holds the repairs, crew by crew. A workbook adds the towns cut off, the curve and any chances."""
    names = {town.id: town.name for town in response.cut_off}
    columns = ("crew", "segment", "name", "blocking_trees", "start_hour", "end_hour", "performance_after")
    # A column that would be empty is left out.
    linked = ("reopens_with",) if any(repair.reopens_with for repair in response.repairs) else ()
    repairs = Sheet(
        "Timetable",
        (*columns, "towns_rejoined", *linked),
        [
            (
                *(getattr(repair, column) for column in columns),
                "; ".join(names[town] for town in repair.rejoins),
                *(getattr(repair, column) for column in linked),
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
    if response.draw is not None:
        closed = set(response.closed)
        rows = [
            (at, chance, "yes" if at in closed else "no")
            for at, chance in response.closure_chance.items()
            if chance
        ]
        header = ("segment", "closure_chance", f"closed_in_draw_{response.draw}")
        others.append(Sheet("Chances", header, sorted(rows, key=lambda row: -row[1])))
    return xlsx_bytes([repairs, *others])
