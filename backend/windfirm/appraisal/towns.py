"""What a scheme does for each town, and who gains least."""

from collections.abc import Sequence
from dataclasses import dataclass

from windfirm.schemas.evaluation import ZoneAccess


@dataclass(frozen=True)
class TownGain:
    """Hours cut off, as means per storm."""

    zone: str
    name: str
    hours_as_planted: float
    hours_with_scheme: float

    @property
    def share_saved(self) -> float:
        return 1 - self.hours_with_scheme / self.hours_as_planted


def town_gains(before: Sequence[ZoneAccess], after: Sequence[ZoneAccess]) -> list[TownGain]:
    """The towns that storms cut off today. First comes the one that saves the least share of its hours."""
    gains = [
        TownGain(was.id, was.name or was.id, was.hours_cut_off, becomes.hours_cut_off)
        for was, becomes in zip(before, after, strict=True)
        if was.hours_cut_off > 0
    ]
    return sorted(gains, key=lambda town: (round(town.share_saved, 9), -town.hours_with_scheme))
