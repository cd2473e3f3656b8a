"""One storm may stand in several files, from several agencies. It must count once."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.study.geometry import in_space
from windfirm.study.track import Track

_SAME_PLACE_KM = 200
_SHARED_HOURS = 12


def without_repeats(tracks: Sequence[Track], files: Sequence[int]) -> list[Track]:
    """Of tracks from different files that run together, the one with more radii stays, or else the first."""
    if len(set(files)) < 2:
        return list(tracks)
    hours = [_absolute_hours(track) for track in tracks]
    merit = [(int((~np.isnan(track.rmax_km)).sum()), -index) for index, track in enumerate(tracks)]
    dropped: set[int] = set()
    active: list[int] = []
    for index in sorted(range(len(tracks)), key=lambda index: hours[index][0]):
        active = [other for other in active if hours[other][-1] >= hours[index][0]]
        for other in active:
            pair = (tracks[index], hours[index]), (tracks[other], hours[other])
            if files[other] != files[index] and not {index, other} & dropped and _run_together(*pair):
                dropped.add(min(index, other, key=merit.__getitem__))
        active.append(index)
    return [track for index, track in enumerate(tracks) if index not in dropped]


def with_unique_ids(tracks: Sequence[Track]) -> tuple[Track, ...]:
    """An id that recurs gains its year, and then a count."""
    uses, taken = Counter(track.id for track in tracks), {track.id for track in tracks}
    unique = []
    for track in tracks:
        if uses[track.id] > 1:
            new_id, count = f"{track.id}-{track.year}", 1
            while new_id in taken:
                count += 1
                new_id = f"{track.id}-{track.year}-{count}"
            taken.add(new_id)
            track = replace(track, id=new_id)
        unique.append(track)
    return tuple(unique)


def _absolute_hours(track: Track) -> Floats:
    before = track.year - 1
    return track.hour + 24 * (before * 365 + before // 4 - before // 100 + before // 400)


def _run_together(first: tuple[Track, Floats], second: tuple[Track, Floats]) -> bool:
    start, end = max(first[1][0], second[1][0]), min(first[1][-1], second[1][-1])
    if end - start < min(_SHARED_HOURS, np.ptp(first[1]), np.ptp(second[1])):
        return False
    times = np.linspace(start, end, 21)
    one, other = (
        in_space(np.interp(times, hours, track.lon), np.interp(times, hours, track.lat))
        for track, hours in (first, second)
    )
    return bool(np.median(np.linalg.norm(one - other, axis=1)) < _SAME_PLACE_KM)
