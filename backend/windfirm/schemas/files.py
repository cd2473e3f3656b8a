"""What a command read or wrote."""

from pydantic import Field

from windfirm.schemas.base import Document
from windfirm.study.catalogue import Catalogue
from windfirm.study.reading import ReadingNote


class TrackSummary(Document):
    id: str
    name: str
    year: int
    fixes: int
    max_wind_ms: float | None
    min_pressure_hpa: float | None
    forecast: str | None = Field(default=None, description="Whose forecast the track is.", examples=["JTWC"])
    cycle: str | None = Field(default=None, description="The forecast's start, in UTC.")
    members: int = Field(default=0, description="Of its ensemble.")


class GivenCatalogue(Document):
    """Another model's synthetic storms."""

    source: str
    years: int = Field(description="Its span, with calm years. Each member counts as years of its own.")
    members: int
    storms: int = Field(description="In a study, those that come near its roads.")

    @classmethod
    def of(cls, catalogue: Catalogue | None) -> "GivenCatalogue | None":
        if catalogue is None:
            return None
        storms = len(catalogue.storms)
        return cls(source=catalogue.source, years=catalogue.years, members=catalogue.members, storms=storms)


class TrackListing(Document):
    storms: list[TrackSummary] = Field(description="Best tracks, and then the storms of any catalogue.")
    catalogue: GivenCatalogue | None = None
    reading_notes: list[ReadingNote] = Field(
        default=[], description="Columns that were not read, and units and codes that were assumed."
    )
    warnings: list[str]


class WrittenFile(Document):
    file: str
    bytes: int
    warnings: list[str] = []


class WrittenFolder(Document):
    folder: str
    files: list[str]
