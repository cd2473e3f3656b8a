"""Open Matrix (OMX): square matrices in an HDF5 file, as transport models exchange them."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from windfirm.arrays import Floats
from windfirm.errors import InputError, Problem, suggest
from windfirm.io.cells import cell_text
from windfirm.io.columns import Column
from windfirm.io.notes import note_assumed, note_unread
from windfirm.io.table import Table
from windfirm.study.limits import MAX_TRIP_ENDS
from windfirm.study.names import Names

_OF_ALL_TRIPS = re.compile(r"((all|total)[ _]?)?(trips|demand|vehicles)|total|all", re.I)
_REMEDY = "Export the matrix again as OMX, or as CSV"
_LONGEST_ID_BYTES = 1024


def is_omx(path: Path) -> bool:
    return path.suffix.lower() == ".omx" and path.is_file()


def omx_as_list(path: Path, chosen: Sequence[str], known: Names, columns: Sequence[Column]) -> Table:
    """The sum of the `chosen` matrices, with a row for each cell. `columns` are as for `matrix_as_list`."""
    import h5py

    try:
        with path.open("rb") as opened, h5py.File(opened) as file:
            matrices = _arrays(file, "data", dimensions=2)
            names = _choose(path.name, list(matrices), chosen)
            trips = _summed(path.name, [matrices[name] for name in names])
            lookups = _arrays(file, "lookup", dimensions=1)
            ids = _zone_ids(path.name, lookups, len(trips), known)
    except (OSError, KeyError, ValueError, TypeError, RuntimeError, MemoryError, OverflowError):
        raise InputError(Problem(path.name, "it is damaged, or is not an OMX file", _REMEDY)) from None
    note_unread(path.name, [name for name in matrices if name not in names])
    origins, destinations = (side.tolist() for side in np.nonzero(trips))
    rows = [(ids[i], ids[j], trips.item(i, j)) for i, j in zip(origins, destinations, strict=True)]
    labels = [f"from {origin} to {destination}" for origin, destination, _ in rows]
    return Table(path.name, [column.name for column in columns], rows, columns, labels)


def _arrays(file: Any, group: str, dimensions: int) -> dict[str, Any]:
    """Only those that the file holds itself: HDF5 can also refer to other files."""
    import h5py

    def members(parent: Any) -> dict[str, Any]:
        own = (name for name in parent if isinstance(parent.get(name, getlink=True), h5py.HardLink))
        return {name: parent[name] for name in own}

    parent = members(file).get(group)
    return {
        name: array
        for name, array in (members(parent) if isinstance(parent, h5py.Group) else {}).items()
        if isinstance(array, h5py.Dataset) and array.ndim == dimensions
        if not array.external and not array.is_virtual and array.dtype.itemsize <= _LONGEST_ID_BYTES
    }


def _choose(file: str, names: list[str], chosen: Sequence[str]) -> list[str]:
    """A file may hold times too, or totals beside their parts, so several are never added unasked."""
    if not names:
        raise InputError(Problem(file, "it holds no OMX matrix", _REMEDY))
    listing = f"Name those to add up (--matrix) from: {', '.join(names[:40])}"
    if unknown := [name for name in chosen if name not in names]:
        raise InputError(
            Problem(file, f"it has no matrix '{unknown[0]}'", suggest(unknown[0], names, listing))
        )
    if chosen or len(names) == 1:
        return list(dict.fromkeys(chosen or names))
    if len(telling := list(filter(_OF_ALL_TRIPS.fullmatch, names))) != 1:
        raise InputError(Problem(file, "several of its matrices could be the trips", listing))
    return telling


def _summed(file: str, matrices: list[Any]) -> Floats:
    size = len(matrices[0])
    if any(matrix.shape != (size, size) for matrix in matrices):
        raise InputError(Problem(file, "its matrices are not square, or differ in size", _REMEDY))
    if size > 2 * MAX_TRIP_ENDS:  # models number more zones than they use
        cause = f"it has {size:,} zones, over the limit of {2 * MAX_TRIP_ENDS:,}"
        raise InputError(Problem(file, cause, "Merge neighbouring zones, or study a smaller area"))
    total = np.zeros((size, size))
    for matrix in matrices:
        values = np.asarray(matrix[:], dtype=np.float64)
        missing = np.isnan(values) | np.isin(
            values, np.asarray(matrix.attrs.get("NA", np.nan), dtype=np.float64)
        )
        total += np.where(missing, 0, values)
    return total


def _zone_ids(file: str, lookups: dict[str, Any], size: int, known: Names) -> list[str]:
    """From the lookup that names most of the known zones or nodes. With none, zones count from 1."""
    listed = [
        [
            cell_text(cell.decode(errors="replace") if isinstance(cell, bytes) else cell)
            for cell in lookup[:].tolist()
        ]
        for lookup in lookups.values()
        if len(lookup) == size
    ]
    if listed:
        return max(listed, key=lambda ids: sum(known.find(name) >= 0 for name in set(ids)))
    note_assumed(
        file,
        "other",
        f"It has no lookup of zones, so its rows were taken to be zones 1 to {size}.",
        f"文件没有小区编号表，各行按小区 1 至 {size} 读取。",
        "If they are not, add a lookup with the zones' ids.",
        "如不是，请添加含小区编号的 lookup。",
    )
    return [str(number) for number in range(1, size + 1)]
