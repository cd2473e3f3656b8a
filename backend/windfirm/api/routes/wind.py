"""The wind of real storms at an agency's own places."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import File, UploadFile

from windfirm.api.access import PLANNER
from windfirm.api.dependencies import ConfigDep
from windfirm.api.importing.process import winds_apart
from windfirm.api.routing import api_router
from windfirm.schemas.wind import SiteWinds

router = api_router("storms")


@router.post("/wind", dependencies=[PLANNER], responses={429: {}})
def wind_at_sites(
    sites: Annotated[
        UploadFile, File(description="A table of storm, lon and lat, as `windfirm wind` takes.")
    ],
    config: ConfigDep,
    tracks: Annotated[list[UploadFile], File(description="Best tracks, in place of the bundled ones.")] = [],  # noqa: B006
    elevation: Annotated[UploadFile | None, File(description="A GeoTIFF of heights in metres.")] = None,
    land_cover: Annotated[UploadFile | None, File(description="A GeoTIFF of land cover codes.")] = None,
) -> SiteWinds:
    """The peak mean wind and gust at each site, with scores where the table has observations.

    Nothing is stored.
    """
    given: dict[str, Sequence[UploadFile | None]] = {
        "sites": [sites],
        "tracks": tracks,
        "elevation": [elevation],
        "land_cover": [land_cover],
    }
    return winds_apart({role: [file for file in files if file] for role, files in given.items()}, config)
