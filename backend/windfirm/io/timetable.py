"""A storm's timetable of repairs as a file for the crews."""

from typing import Literal

from windfirm.io.table_writer import Sheet, csv_bytes, xlsx_bytes
from windfirm.schemas.response import StormResponse

TimetableFormat = Literal["csv", "xlsx"]


def export_timetable(response: StormResponse, format: TimetableFormat) -> bytes:
    """A CSV holds the repairs, crew by crew. A workbook adds the towns cut off and the recovery curve."""
    names = {town.id: town.name for town in response.cut_off}
    columns = ("crew", "segment", "name", "blocking_trees", "start_hour", "end_hour", "performance_after")
    repairs = Sheet(
        "Timetable",
        (*columns, "towns_rejoined"),
        [
            (
                *(getattr(repair, column) for column in columns),
                "; ".join(names[town] for town in repair.rejoins),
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
    return xlsx_bytes([repairs, *others])
