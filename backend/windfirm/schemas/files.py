"""What a command read or wrote."""

from windfirm.schemas.base import Document


class TrackSummary(Document):
    id: str
    name: str
    year: int
    fixes: int
    max_wind_ms: float | None
    min_pressure_hpa: float | None


class TrackListing(Document):
    storms: list[TrackSummary]
    warnings: list[str]


class WrittenFile(Document):
    file: str
    bytes: int
    warnings: list[str] = []


class WrittenFolder(Document):
    folder: str
    files: list[str]
