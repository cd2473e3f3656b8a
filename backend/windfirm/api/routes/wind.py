"""The wind of real storms at an agency's own places."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import File, Response, UploadFile

from windfirm.api.access import PLANNER
from windfirm.api.importing.receiving import ReceiverDep
from windfirm.api.routing import api_router
from windfirm.schemas.wind import SiteWinds

router = api_router("storms")


@router.post("/wind", response_model=SiteWinds, dependencies=[PLANNER], responses={429: {}})
def wind_at_sites(
    sites: Annotated[
        UploadFile, File(description="A table of storm, lon and lat, as `windfirm wind` takes.")
    ],
    receiver: ReceiverDep,
    tracks: Annotated[list[UploadFile], File(description="Best tracks, in place of the bundled ones.")] = [],  # noqa: B006
    elevation: Annotated[UploadFile | None, File(description="A GeoTIFF of heights in metres.")] = None,
    land_cover: Annotated[UploadFile | None, File(description="A GeoTIFF of land cover codes.")] = None,
) -> Response:
    """The peak mean wind and gust at each site, with scores where the table has observations.

    Nothing is stored.
    """
    given: dict[str, Sequence[UploadFile | None]] = {
        "sites": [sites],
        "tracks": tracks,
        "elevation": [elevation],
        "land_cover": [land_cover],
    }
    uploads = {role: [file for file in files if file] for role, files in given.items()}
    return Response(receiver.read("winds", uploads), media_type="application/json")
