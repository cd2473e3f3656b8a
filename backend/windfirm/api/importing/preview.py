"""What uploaded files would become."""

from pydantic import Field

from windfirm.api.geojson import Feature, MultiLineString, Position
from windfirm.api.routes.base_map import BaseMap
from windfirm.schemas.base import Document, WithMessages
from windfirm.schemas.check import StudyCheck
from windfirm.schemas.new_study import (
    FileRole,
    InventoryReport,
    LocalCosts,
    NetworkReport,
    RoadField,
    StormRecord,
)


class PreviewLine(Document):
    kind: str = Field(
        description="`piece` for a connected part of the network, `line` for the file's lines where"
        " no network could be built, `joined_gap`, or the reason why a road was dropped.",
        examples=["piece"],
    )
    name: str
    length_km: float


class PreviewZone(Document):
    name: str
    local_name: str
    position: Position


class PreviewClass(Document):
    name: str = Field(description="What to put in `road_classes`.", examples=["primary"])
    local_name: str
    words: list[str] = Field(description="The file's commonest words for it.", examples=[["primary_link"]])
    features: int
    kept: bool


class PreviewSpecies(Document):
    id: str
    name: str
    local_name: str
    latin_name: str


class PlacedProblem(Document):
    place: str
    cause: str
    remedy: str
    position: Position | None = Field(description="Where the feature at fault lies, if that is known.")


class ImportPreview(WithMessages):
    """Like a study's `bounds`, longitudes run on past ±180 rather than jump."""

    is_study: bool = Field(default=False, description="The files are a whole study, which is taken as it is.")
    files: dict[str, FileRole] = Field(default={}, description="What each file was taken for.")
    layers: list[str] = Field(default=[], description="Of a GeoPackage, those that may hold the roads.")
    columns: dict[str, list[str]] = Field(default={}, description="The roads' columns, with sample values.")
    mapping: dict[RoadField, str] = Field(default={}, description="The column that is read for each field.")
    classes: list[PreviewClass] = Field(default=[], description="Of road, the most important first.")
    problems: list[PlacedProblem] = Field(default=[], description="Empty if the study can be made.")
    check: StudyCheck | None = Field(default=None, description="The study, with its assumptions.")
    network: NetworkReport | None = None
    storms: StormRecord | None = None
    costs: LocalCosts | None = None
    inventory: InventoryReport | None = None
    currencies: list[str] = Field(default=[], description="Those in which costs can be suggested.")
    species: list[PreviewSpecies] = Field(default=[], description="Those that may be chosen.")
    main_species: str | None = Field(default=None, description="The one that stands in for unknown ones.")
    features: list[Feature[MultiLineString, PreviewLine]] = Field(
        default=[], description="The pieces and the dropped roads: of each kind, the 2,000 longest."
    )
    zones: list[PreviewZone] = []
    bounds: tuple[float, float, float, float] | None = None
    base_map: BaseMap | None = None
