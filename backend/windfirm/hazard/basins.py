"""The ocean basins of cyclones. Each has its own agencies, and so its own years of record."""

import numpy as np

# The isthmus that parts the Pacific from the Atlantic: its longitude east at each latitude.
_ISTHMUS_LAT, _ISTHMUS_LON = (7, 9, 14, 17, 20), (283, 277, 273, 265, 260)


def basin_of(lon: float, lat: float) -> str:
    east = lon % 360
    if lat < 0:
        return (
            "South Indian Ocean"
            if 10 <= east < 135
            else "South Pacific"
            if 135 <= east < 290
            else "South Atlantic"
        )
    if 30 <= east < 180:
        return "North Indian Ocean" if east < 100 else "western Pacific"
    return "eastern Pacific" if 180 <= east < np.interp(lat, _ISTHMUS_LAT, _ISTHMUS_LON) else "North Atlantic"
