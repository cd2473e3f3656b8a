"""The ground around a study's roads, and what it does to the wind."""

from base64 import b64encode

from fastapi import Request, Response
from pydantic import Field

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import DatabaseDep, VersionDep
from windfirm.api.responses import version_response
from windfirm.api.routing import api_router
from windfirm.schemas.base import Document
from windfirm.schemas.wind import PublishedScore
from windfirm.store.studies import load_study

router = api_router("studies")


class ShadedRelief(Document):
    bounds: list[float] = Field(description="West, south, east and north. Longitudes run on past ±180.")
    image: str = Field(description="A PNG in Web Mercator, as a data URL. It is clear over water.")
    own_elevation: bool = Field(description="False where the study has none, and the bundled one is drawn.")


class RoadShelter(Document):
    """Gusts as a share of those over open water under the same storm. Lists follow the study's segments."""

    mean: list[float] = Field(description="Along the segment, and over all directions of wind.")
    highest: list[float] = Field(description="At its most exposed point, from the worst direction.")
    worst_bearing: list[float] = Field(description="Degrees from north, whence its wind is strongest.")
    applied: bool = Field(description="Whether the study's own figures allow for it.")


class StationScores(Document):
    scores: list[PublishedScore]


@router.get("/wind/scores", dependencies=[VIEWER])
def read_station_scores() -> StationScores:
    """How the wind did against anemometers, beside the paper's wind. It is the same for every study."""
    from windfirm.validation.storms.station_scores import published_scores

    return StationScores(scores=published_scores())


@router.get("/studies/{study_id}/relief", response_model=ShadedRelief, dependencies=[VIEWER])
async def read_relief(request: Request, database: DatabaseDep, version: VersionDep) -> Response:
    """Shaded relief to draw under the roads."""

    def draw() -> ShadedRelief:
        from windfirm.reports.relief import shaded_relief

        with database.reading() as session:
            elevation = load_study(session, version).terrain.elevation
        relief = shaded_relief(version.summary["bounds"], elevation)
        image = f"data:image/png;base64,{b64encode(relief.png).decode()}"
        return ShadedRelief(bounds=list(relief.bounds), image=image, own_elevation=elevation is not None)

    return await version_response(request, version, draw)


@router.get("/studies/{study_id}/shelter", response_model=RoadShelter, dependencies=[VIEWER])
async def read_shelter(request: Request, database: DatabaseDep, version: VersionDep) -> Response:
    """How exposed or sheltered each road is, by the roughness and relief around it."""

    def measure() -> RoadShelter:
        from windfirm.hazard.shelter import road_shelter

        with database.reading() as session:
            study = load_study(session, version)
        columns = vars(road_shelter(study.network, study.terrain))
        return RoadShelter(
            **{name: values.round(3).tolist() for name, values in columns.items()},
            applied=study.settings.hazard.local_wind and study.exposure is None,
        )

    return await version_response(request, version, measure)
