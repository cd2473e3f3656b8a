"""The `[hazard]` table: the catalogue of storms and their wind."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windfirm.study.section import Section

MAX_YEARS = 100_000

Averaging = Literal["one_minute", "two_minute", "ten_minute"]  # of an agency's winds
WindProfile = Literal["miller", "holland", "composite"]
TrackMethod = Literal["analogue", "paper"]
Longitude = Annotated[float, Field(ge=-360, le=360)]
Latitude = Annotated[float, Field(ge=-90, le=90)]


class WindFactors(Section):
    """What each kind of agency wind is multiplied by, to put it on the model's 2-minute scale."""

    one_minute: float = Field(default=1.0, ge=0.5, le=2, description="JTWC and NHC: HURDAT2, ATCF, IBTrACS.")
    two_minute: float = Field(default=1.0, ge=0.5, le=2, description="CMA, and plain tables.")
    ten_minute: float = Field(default=1.07, ge=0.5, le=2, description="JMA and most other agencies.")

    def of(self, averaging: Averaging) -> float:
        return getattr(self, averaging)


DEFAULT_WIND_FACTORS = WindFactors()


class CheckGrid(Section):
    """Where the catalogue is compared with history."""

    box: tuple[Longitude, Latitude, Longitude, Latitude] = Field(description="West, south, east, north.")
    lons: tuple[Longitude, ...] = Field(default=(), max_length=50, description="Meridians to count on.")
    lats: tuple[Latitude, ...] = Field(default=(), max_length=50, description="Parallels to count on.")

    @model_validator(mode="after")
    def _lines_cross_the_box(self) -> Self:
        west, south, east, north = self.box
        if west >= east or south >= north:
            raise ValueError("box must be west, south, east, north; east may pass 180")
        inside = [west <= lon <= east for lon in self.lons] + [south <= lat <= north for lat in self.lats]
        if not inside or not all(inside):
            raise ValueError("lons and lats must give at least one line, and all must lie within the box")
        return self


class StormReport(Section):
    """What was reported of a real storm, to set beside its hindcast."""

    storm: str = Field(description="The storm's name or id in the tracks.")
    year: int
    peak_wind_ms: float | None = Field(default=None, gt=0, description="Near landfall.")
    level_10_radius_km: float | None = Field(default=None, gt=0)
    level_12_radius_km: float | None = Field(default=None, gt=0)
    reopened_after_hours: float | None = Field(default=None, ge=0)
    worst_zones: tuple[str, ...] = Field(default=(), description="Ids of the zones that were hit worst.")
    text: str = Field(default="", description="Other facts, and where they come from.")
    local_text: str = Field(default="", description="The same in Simplified Chinese.")


class HazardSettings(Section):
    years: int = Field(
        default=500, ge=1, le=MAX_YEARS, description="Years of storms to draw, or that a table stands for."
    )
    buffer_km: float = Field(
        default=113, ge=10, le=1000, description="Storms this near the region are modelled."
    )
    catalogue: Literal["synthetic", "historical"] = Field(
        default="synthetic", description="`historical` uses the recorded storms, where too few exist to fit."
    )
    catalogue_years: float | None = Field(
        default=None,
        ge=1,
        le=10 * MAX_YEARS,
        description="What a given catalogue stands for. Unset: its span.",
    )
    track_model: TrackMethod = Field(
        default="analogue",
        description="`analogue` draws from storms in a like state; `paper` is the published plain form.",
    )
    record_years: tuple[int, int] | None = Field(
        default=None, description="First and last year of the tracks to use. Unset: as the files show."
    )
    wind_factors: WindFactors = DEFAULT_WIND_FACTORS
    wind_profile: WindProfile = Field(
        default="miller",
        description="`composite` gives each storm a size of its own, and scores best against stations."
        " `miller` is a modified Rankine vortex, and `holland` adds forward motion.",
    )
    local_wind: bool = Field(
        default=False, description="Let the roughness and relief around each road change its wind."
    )
    miller_exponent: float = Field(
        default=0.6, ge=0.2, le=1.5, description="How fast wind falls outside the radius of maximum wind."
    )
    use_wind_radii: bool = Field(
        default=True, description="Fit the profile to a track's recorded 34, 50 and 64 knot radii."
    )
    lowest_level: int = Field(
        default=10, ge=8, le=10, description="The lowest Beaufort level of computed exposure."
    )
    warming_c: float = Field(default=0, ge=0, le=6, description="Degrees of warming to scale storms for.")
    intensity_percent_at_2c: float | None = Field(
        default=None, ge=-30, le=30, description="Change of wind at +2 °C. Unset: the basin's median."
    )
    frequency_percent_at_2c: float | None = Field(
        default=None, ge=-30, le=100, description="Change of storms a year at +2 °C. Unset: likewise."
    )
    check_grid: CheckGrid | None = Field(
        default=None, description="Lines on which crossings are counted. Unset: laid over the region."
    )
    reports: tuple[StormReport, ...] = Field(
        default=(), max_length=20, description="Reported facts of real storms, for the hindcasts."
    )

    @model_validator(mode="after")
    def _record_runs_forward(self) -> Self:
        if self.record_years and not 0 <= self.record_years[1] - self.record_years[0] < MAX_YEARS:
            raise ValueError("record_years must be the first year and then the last, such as [1949, 2015]")
        return self
