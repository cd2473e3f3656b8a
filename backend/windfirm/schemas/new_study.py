"""Making a study from a road file: the choices, and what became of the file."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from windfirm.schemas.base import Document
from windfirm.schemas.check import StudyCheck
from windfirm.study.hazard_settings import MAX_YEARS
from windfirm.study.matching import How
from windfirm.study.settings import StudyFormat

DEFAULT_FORMAT: StudyFormat = 2  # of the example and of new studies
_MOST_SEGMENTS = {1: 400, 2: 0}  # by format
_MOST_ZONES = {1: 24, 2: 100}

RoadField = Literal[
    "id",
    "name",
    "road_class",
    "from_node",
    "to_node",
    "length_km",
    "speed_kmh",
    "capacity",
    "oneway",
    "bridge",
    "tunnel",
    "level",
    "species",
    "trees",
    "bpr_b",
    "bpr_power",
    "ref",
    "setback_m",
    "width_m",
    "lanes",
    "open_to",
]
SpeedUnit = Literal["km/h", "mph"]
CapacityPeriod = Literal["hour", "day"]
Text = Annotated[str, Field(max_length=200)]
Cost = Annotated[float | Text | None, Field(examples=[300, "$300"])]


class NewStudyOptions(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    format: StudyFormat = Field(default=DEFAULT_FORMAT, description="1 makes a study of the paper's model.")
    name: str | None = Field(default=None, max_length=200, description="Unset: the road file's name.")
    local: bool = Field(
        default=False, description="Take the currency, the costs and the main species from the roads' place."
    )
    currency: str = Field(default="CNY", min_length=1, max_length=20, description="Of all the study's money.")
    planting_cost: Cost = Field(default=None, description="Of a typical tree. The bundled prices follow it.")
    removal_cost: Cost = Field(default=None, description="Of a typical tree. The bundled fees follow it.")
    value_of_time: Cost = Field(default=None, description="The cost of delaying one trip by an hour.")
    main_species: Text | None = Field(default=None, description="Stands in for trees of unknown species.")
    matches: dict[Text, Text] = Field(
        default={},
        max_length=5000,
        description="The species for a name in the inventory, in place of the guess; or `none` for no tree.",
        examples=[{"Roble": "pink_trumpet_tree"}],
    )
    fill_uncovered: bool = Field(
        default=False, description="Roads on which the inventory has no tree get the main species, not none."
    )
    trees_crs: str | None = Field(
        default=None, max_length=5000, description="The inventory's coordinate system, in place of its own."
    )
    crs: str | None = Field(
        default=None,
        max_length=5000,
        description="The roads' coordinate system, in place of the file's own; or `GCJ-02`.",
        examples=["EPSG:32649"],
    )
    layer: Text | None = Field(default=None, description="Which layer, where the file has several.")
    columns: dict[RoadField, Text] = Field(
        default={}, description="The column for a field, in place of the guess. Empty text leaves it out."
    )
    road_classes: tuple[Text, ...] = Field(
        default=(), max_length=100, description="Classes of road to keep. Empty: all but paths."
    )
    speed_unit: SpeedUnit | None = Field(
        default=None, description="Of speeds for which the road file states none. Unset: judged by the place."
    )
    capacity_period: CapacityPeriod | None = Field(
        default=None, description="Of capacities and trips. Unset: judged by the capacities."
    )
    matrices: tuple[Text, ...] = Field(
        default=(), max_length=100, description="Those of an OMX file that add up to the trips."
    )
    snap_m: float = Field(
        default=20,
        ge=0,
        le=500,
        description="A road that stops this near another joins it. Unless it is given, wider gaps are joined"
        " too in a file whose lines mostly stop short.",
    )
    max_segments: int | None = Field(
        default=None,
        ge=0,
        description="A larger network is simplified, and cutting is limited. 0: never. Unset: never,"
        " but 400 in format 1.",
    )
    max_zones: int | None = Field(
        default=None,
        ge=0,
        description="More towns, or more zones with no trips given, are gathered into so many. 0: never."
        " Unset: 100, or 24 towns in format 1.",
    )
    years: int | None = Field(
        default=None, ge=1, le=MAX_YEARS, description="Years of storms to draw, or that a table stands for."
    )

    @property
    def segment_limit(self) -> int:
        return _MOST_SEGMENTS[self.format] if self.max_segments is None else self.max_segments

    @property
    def zone_limit(self) -> int:
        return (
            _MOST_ZONES[self.format] if self.max_zones is None else self.max_zones and max(self.max_zones, 2)
        )


class Tally(Document):
    count: int
    length_km: float


class NetworkReport(Document):
    features: int = Field(description="In the road file.")
    columns: dict[RoadField, str] = Field(description="The column that was read for each field.")
    built: Tally = Field(description="The segments that the lines gave, before any simplifying.")
    pieces: int = Field(description="Parts of those that no road joins.")
    largest_piece_share: float = Field(description="Of their length.")
    simplified: bool
    dropped: dict[str, Tally] = Field(
        description="By reason: duplicate, overlap, no_length, road_class, no_road, no_access,"
        " small_piece or minor_road."
    )
    joined: Tally = Field(
        default=Tally(count=0, length_km=0), description="Gaps wider than `snap_m` that were joined."
    )


class StormRecord(Document):
    use: Literal["fitted", "historical", "none", "exposure", "given"] = Field(
        description="A catalogue is fitted; or storms are too few, and used as they were; or none came near;"
        " or an exposure table stands in; or a given catalogue does."
    )
    storms: int = Field(description="That came near, or that the exposure table lists.")
    years: int


class LocalCosts(Document):
    place: str = Field(description="The country or territory in which the roads lie.")
    local_place: str = Field(description="The same in Simplified Chinese.")
    local_currency: str = Field(description="The one that is used there.")
    currency: str = Field(description="The study's.")
    has_own_prices: bool = Field(description="A species table was given, and keeps its prices.")
    planting_cost: float = Field(description="Of a typical tree.")
    removal_cost: float
    value_of_time: float


class NameMatch(Document):
    name: str = Field(description="As the inventory writes it.")
    rows: int
    trees: float = Field(description="Those that stand along the roads.")
    species: str | None = Field(description="The id of the one that it was taken for. Null for no tree.")
    how: How


class InventoryReport(Document):
    rows: int
    trees: float = Field(description="Those that stand along the roads.")
    no_tree_rows: int = Field(description="Vacant sites, stumps, and trees that are dead or removed.")
    unplaced_rows: int = Field(description="Trees with no usable position.")
    far_points: int = Field(description="Those out of reach of every road.")
    uncovered_km: float = Field(
        description="Of the roads for which neither it nor the road file names a tree."
    )
    heights: int = Field(description="Points along the roads whose own height is used.")
    impossible_heights: int = Field(description="In the whole file. They are set aside.")
    setbacks: int = Field(description="Segments whose set-back comes from the positions of their trees.")
    points_on_the_line: int = Field(description="They count as trees, but give no set-back.")
    matches: list[NameMatch] = Field(description="The commonest first.")
    summed_up: list[str] = Field(description="Those of the study's warnings that say the same in words.")


class NewStudyCheck(StudyCheck):
    network: NetworkReport
    storms: StormRecord
    costs: LocalCosts
    main_species: str = Field(description="The id of the species that stands in for unknown ones.")
    inventory: InventoryReport | None


FileRole = Literal[
    "roads",
    "tracks",
    "species",
    "zones",
    "demand",
    "trees",
    "exposure",
    "elevation",
    "land_cover",
    "facilities",
    "depots",
    "measures",
    "ignored",
]


class ImportOptions(NewStudyOptions):
    roles: dict[str, FileRole] = Field(
        default={}, description="What a file is, by name, in place of the guess."
    )
