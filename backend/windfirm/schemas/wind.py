"""Peak winds at places, and how they compare with anemometers."""

from typing import Literal

from pydantic import Field

from windfirm.schemas.base import Document, WithMessages

WindKind = Literal["mean", "gust"]
NEAR_KM = 200


class SiteWind(Document):
    """The peak of one storm at one place, 10 m above the ground."""

    name: str = Field(description="The place's, where the table gives one.")
    storm: str = Field(description="The id of the storm that was found.")
    storm_name: str
    year: int
    lon: float
    lat: float
    distance_km: float = Field(description="How near the storm's centre came, within the times given.")
    mean_ms: float = Field(description="The highest 10-minute mean.")
    gust_ms: float = Field(description="The highest 3-second gust.")
    tree_wind_ms: float = Field(description="The gust on the scale of the trees' curves.")
    observed_mean_ms: float | None
    observed_gust_ms: float | None


class Score(Document):
    """Modelled peaks against observed ones."""

    wind: WindKind
    count: int
    correlation: float | None = Field(description="None for under three values, or values that do not vary.")
    rmse_ms: float = Field(description="The root-mean-square error.")
    bias_ms: float = Field(description="The mean of modelled less observed.")
    spread_ms: float = Field(description="The error of guessing the observed mean everywhere.")


class SiteScore(Score):
    within_km: float | None = Field(description="Only places that the centre came this near. None: all.")
    storm: str | None = Field(description="Only this storm. None: all.")


class SiteWinds(WithMessages):
    sites: list[SiteWind] = Field(description="In the order of the table's rows.")
    scores: list[SiteScore] = Field(description="Empty where nothing was observed.")
    warnings: list[str]


class PublishedScore(Score):
    """How the wind did at stations within 200 km of a storm's centre."""

    stations: Literal["taiwan_staffed", "taiwan_islands", "taiwan_automatic", "hong_kong"]
    model: Literal["composite", "composite_1km", "miller", "miller_scaled"] = Field(
        description="Format 2 with the bundled layers, or with 1 km elevation; format 1, or that times the"
        " factor that suits it best."
    )
    left_out: Literal["storm", "quarter", "region", "nothing"] = Field(
        description="What the fit did not see: the storm, the station's quarter of Taiwan, or its region."
    )
