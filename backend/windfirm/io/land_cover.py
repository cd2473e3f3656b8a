"""The legends of land cover maps, each turned into the IGBP's, which the model uses."""

import numpy as np

from windfirm.errors import InputError, Problem

IGBP = "IGBP"

# Each legend's codes with the IGBP's nearest in roughness; NaN marks no data.
_LEGENDS: dict[str, dict[int, float]] = {
    IGBP: {code: code for code in range(17)} | {17: 0, 254: np.nan, 255: np.nan},
    "ESA WorldCover": {0: np.nan, 10: 2, 20: 6, 30: 10, 40: 12, 50: 13, 60: 16, 70: 15, 80: 0, 90: 11}
    | {95: 2, 100: 16},
    "NLCD": {0: np.nan, 11: 0, 12: 15, 21: 14, 22: 8, 23: 13, 24: 13, 31: 16, 41: 4, 42: 2, 43: 5, 51: 7}
    | {52: 6, 71: 10, 72: 10, 73: 16, 74: 16, 81: 10, 82: 12, 90: 5, 95: 11},
}
_MOST_LISTED = 8


def igbp_codes(codes: np.ndarray, stated: str | None, name: str, notes: list[str]) -> np.ndarray:
    """The legend is told from the codes that occur, unless the file states it. NaN stays NaN."""
    known = ~np.isnan(codes)
    present, index = np.unique(codes[known], return_inverse=True)
    legends = {stated: _LEGENDS[stated]} if stated in _LEGENDS else _LEGENDS
    fitting = [legend for legend, meanings in legends.items() if set(present.tolist()) <= set(meanings)]
    if not fitting:
        strange = min(
            ([code for code in present if code not in meanings] for meanings in legends.values()), key=len
        )
        listed = ", ".join(f"{code:g}" for code in strange[:_MOST_LISTED]) + " and more" * (
            len(strange) > _MOST_LISTED
        )
        cause = f"its values ({listed}) are not the class codes of a known legend"
        remedy = "Use the codes of the IGBP (as MODIS does), ESA WorldCover or NLCD; docs/wind.md lists them"
        raise InputError(Problem(name, cause, remedy))
    if len(fitting) > 1 and len(present):
        notes.append(f"The codes of {name} fit several legends, and are read as those of {fitting[0]}.")
    converted = np.full(codes.shape, np.nan, np.float32)
    converted[known] = np.array([legends[fitting[0]][code] for code in present.tolist()])[index]
    return converted
