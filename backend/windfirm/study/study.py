"""A whole study."""

from dataclasses import dataclass, replace
from functools import cached_property

from windfirm.arrays import Floats
from windfirm.study.catalogue import Catalogue
from windfirm.study.demand import NO_FACILITIES, Demand, Facilities, Zones
from windfirm.study.depots import NO_DEPOTS, Depots
from windfirm.study.exposure import Exposure
from windfirm.study.network import Network
from windfirm.study.reading import ReadingNote
from windfirm.study.settings import Settings
from windfirm.study.species import Species
from windfirm.study.terrain import BUNDLED_TERRAIN, Terrain
from windfirm.study.track import Track
from windfirm.study.works import Measure, Work, list_works


@dataclass(frozen=True, eq=False)
class Study:
    """Everything that a run needs. Its storms come from `exposure`, else `catalogue`, else `tracks`."""

    settings: Settings
    network: Network
    species: Species
    trees: Floats  # [segment, species]: the trees standing today; a row may be mixed, or all zero
    zones: Zones
    demand: Demand
    tracks: tuple[Track, ...] = ()
    exposure: Exposure | None = None
    warnings: tuple[str, ...] = ()  # what reading the study noticed
    measures: tuple[Measure, ...] = ()  # beside replanting, which is built in
    facilities: Facilities = NO_FACILITIES
    # [segment, species]: the mean height of the standing trees where an inventory gives it, else NaN.
    surveyed_height_m: Floats | None = None
    terrain: Terrain = BUNDLED_TERRAIN
    catalogue: Catalogue | None = None
    reading_notes: tuple[ReadingNote, ...] = ()  # like `warnings`, they belong to one reading
    depots: Depots = NO_DEPOTS

    def __repr__(self) -> str:
        return f"<Study {self.settings.name!r}: {self.network.segment_count:,} segments>"

    @property
    def uses_given_catalogue(self) -> bool:
        return self._has_synthetic_storms and self.catalogue is not None

    @property
    def draws_storms(self) -> bool:
        """Whether another seed gives other storms."""
        return self._has_synthetic_storms and self.catalogue is None

    @property
    def _has_synthetic_storms(self) -> bool:
        return self.exposure is None and self.settings.hazard.catalogue == "synthetic"

    @cached_property
    def works(self) -> tuple[Work, ...]:
        """All that can be done to a segment. A scheme holds indices into these."""
        return list_works(self.species.ids, self.measures)


def warmed(study: Study, warming_c: float | None) -> Study:
    """The study under other degrees of warming than its own, if any are given."""
    if warming_c is None:
        return study
    hazard = study.settings.hazard.model_copy(update={"warming_c": warming_c})
    return replace(study, settings=study.settings.model_copy(update={"hazard": hazard}))
