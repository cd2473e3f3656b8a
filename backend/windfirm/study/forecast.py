"""A forecast of one storm: the track to go by, and any ensemble."""

from dataclasses import dataclass

from windfirm.study.track import Track


@dataclass(frozen=True, eq=False)
class Forecast:
    source: str  # of the track to go by, such as "JTWC"
    cycle: str  # when that was issued, as "2024-09-05 00:00" UTC; empty where the file does not say
    member_cycle: str = ""  # the members may be of another
    members: tuple[str, ...] = ()
    tracks: tuple[Track | None, ...] = ()  # [member]: None where it has lost the storm
    faults: tuple[
        tuple[str, str], ...
    ] = ()  # the place and cause of what could not be read among the members
