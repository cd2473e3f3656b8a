"""Finding the real storm that a cell names: by id, by name, or by name and year."""

from collections import defaultdict

import numpy as np

from windfirm.errors import suggest
from windfirm.io.columns import fold
from windfirm.study.network import on_globe_km
from windfirm.study.study import Study
from windfirm.study.track import Track

_NEAR_KM = 600


class StormNames:
    """The storms of a study's exposure table, and then those of its tracks."""

    def __init__(self, study: Study) -> None:
        self._network, self._tracks = study.network, {track.id: track for track in study.tracks}
        self._ids = dict.fromkeys([*(study.exposure.storm_ids if study.exposure else ()), *self._tracks])
        self._loose: dict[str, list[str]] = defaultdict(list)
        self._found: dict[tuple[str, str], list[str]] = {}
        for storm in self._ids:
            self._loose[fold(storm).lstrip("0")].append(storm)
        for track in (track for track in study.tracks if track.name):
            for spelling in (track.name, f"{track.name} {track.year}", f"{track.year} {track.name}"):
                self._loose[fold(spelling)].append(track.id)

    def find(self, name: str, year: str = "") -> list[str]:
        """The ids that it may mean. Names recur, so of several storms only those near the roads count."""
        if name in self._ids:
            return [name]
        if (name, year) not in self._found:
            key = fold(name).lstrip("0")
            found = [
                storm
                for storm in dict.fromkeys(self._loose.get(key, ()))
                if not year or storm not in self._tracks or str(self._tracks[storm].year) == year
            ]
            near = [storm for storm in found if storm in self._tracks and self._is_near(self._tracks[storm])]
            self._found[name, year] = near or found
        return self._found[name, year]

    def fault(self, name: str, found: list[str]) -> tuple[str, str]:
        """The cause and the remedy, where `find` did not give one id."""
        if others := found or self.find(name):
            listed = ", ".join(
                f"{storm} ({self._tracks[storm].year})" if storm in self._tracks else storm
                for storm in others
            )
            cause = f"'{name}' may be any of {len(found)} storms" if found else f"that year had no '{name}'"
            return cause, f"Give its year, or its id: {listed}"
        known = [*self._ids, *(track.name for track in self._tracks.values())]
        advice = "Use a storm of the study's tracks or exposure table, or give the wind in a level column"
        return f"there is no storm '{name}'", suggest(name[:100], known, advice)

    def _is_near(self, track: Track) -> bool:
        nodes = on_globe_km(self._network.node_lon, self._network.node_lat)
        fixes = on_globe_km(track.lon, track.lat)
        return any(np.linalg.norm(nodes - fix, axis=1).min() < _NEAR_KM for fix in fixes)
