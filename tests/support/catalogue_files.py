"""Invented storms, written as STORM's text and as the NetCDF of CHAZ and IBTrACS."""

from datetime import datetime

import netCDF4
import numpy as np


def storm_rows(year, number, lat, wind_ms, basin=5, lons=tuple(range(125, 94, -1))):
    """A storm of August that runs west along a parallel, a degree a step."""
    return [
        f"{year:.1f}, 8.0, {number:.1f}, {step:.1f}, {basin:.1f}, {lat}, {lon}, 950.04,"
        f" {wind_ms}, 30.0, 2, 0, 90.5"
        for step, lon in enumerate(lons)
    ]


def write_lines(path, lines):
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n")
    return path


def write_chaz(path, years, peaks_kt, file_format="NETCDF4", **units):
    """`peaks_kt` is [member, storm], with NaN where a storm never developed. All run west along 19°N."""
    peaks_kt, steps = np.array(peaks_kt, float), np.arange(10)[:, None]
    alive = np.broadcast_to(steps < 8, (len(steps), len(years)))
    august = np.array([(datetime(year, 8, 1) - datetime(1950, 1, 1)).days for year in years])
    variables = {
        "time": (
            np.where(alive, august + steps / 4, -54786),
            "days since 1950-01-01 00:00 with standard calendar",
        ),
        "longitude": (np.where(alive, 114.0 - steps, np.nan), "degrees east"),
        "latitude": (np.where(alive, 19.0, np.nan), "degrees north"),
        "Mwspd": (np.where(steps < 7, peaks_kt[:, None, :], np.nan), "kt"),
    }
    with netCDF4.Dataset(path, "w", format=file_format) as file:
        dimensions = ("ensembleNum", "lifelength", "stormID")
        for name, size in zip(dimensions, variables["Mwspd"][0].shape, strict=True):
            file.createDimension(name, size)
        file.createVariable("year", "i4", ("stormID",))[:] = years
        for name, (values, unit) in variables.items():
            variable = file.createVariable(name, "f8", dimensions[-values.ndim :], fill_value=np.nan)
            variable[:], variable.units = values, units.get(name, unit)
    return path


def write_ibtracs(path, storms, spurs=()):
    """`storms` are those of `track_files`. Each fix has gales to 100 and 140 miles in two quadrants."""
    with netCDF4.Dataset(path, "w") as file:
        for name, size in {"storm": len(storms), "date_time": 6, "quadrant": 4, "letters": 19}.items():
            file.createDimension(name, size)

        def put(name, kind, storm, values):
            values = (
                np.ma.masked_invalid(np.array(values, float)) if kind != "S1" else np.array(values, "S19")
            )
            by_fix = values.ndim > 0
            last = ("letters",) if kind == "S1" else ("quadrant",) * (values.ndim == 2)
            if name not in file.variables:
                dimensions = ("storm", *("date_time",) * by_fix, *last)
                file.createVariable(name, kind, dimensions, fill_value=None if kind == "S1" else -9999)
            where = (storm, slice(len(values))) if by_fix else storm
            file[name][where] = values[..., None].view("S1") if kind == "S1" else values.filled(-9999)

        for at, (name, rows) in enumerate(storms.items()):
            put("sid", "S1", at, f"S{at + 1}")
            put("name", "S1", at, name)
            put("track_type", "S1", at, "spur-split" if name in spurs else "main")
            put("season", "i2", at, 2020)
            put("numobs", "i2", at, len(rows))
            put("iso_time", "S1", at, [str(row.time) for row in rows])
            put("lat", "f4", at, [row.lat for row in rows])
            put("lon", "f4", at, [row.lon for row in rows])
            put("usa_wind", "i2", at, [row.knots for row in rows])
            put("usa_pres", "i2", at, [row.hpa for row in rows])
            put("usa_r34", "i2", at, [[100, None, 140, None]] * len(rows))
    return path
