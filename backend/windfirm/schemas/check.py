"""What a study holds, and what is doubtful about it."""

from pydantic import Field

from windfirm.schemas.base import WithMessages
from windfirm.schemas.files import GivenCatalogue
from windfirm.study.reading import ReadingNote
from windfirm.study.settings import Source


class StudyCheck(WithMessages):
    name: str
    segments: int
    links: int = Field(description="Chains of segments that close and are repaired as one.")
    nodes: int
    length_km: float
    zones: int = Field(description="Rows of the zones table; without one, the nodes that trips use.")
    components: int = Field(description="Pieces of the network that no road joins.")
    species: int
    trees: float
    measures: int = Field(default=0, description="Beside plain replanting.")
    hospitals: int = 0
    trips: float = Field(description="Without the two kinds below, which are left out.")
    trips_within_zones: float
    trips_unserved: float = Field(description="Trips that even the intact network cannot serve.")
    tracks: int
    exposure_storms: int
    catalogue: GivenCatalogue | None = None
    assumptions: list[Source] = Field(description="The study's sources that are assumed or modelled.")
    reading_notes: list[ReadingNote] = Field(
        default=[], description="Columns that were not read, and units and codes that were assumed."
    )
    warnings: list[str]
