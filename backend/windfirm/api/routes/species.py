"""A study's species."""

from typing import Annotated

from fastapi import Path, Request, Response
from pydantic import Field

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import DatabaseDep, VersionDep
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.problems import ApiError
from windfirm.api.responses import version_response
from windfirm.api.routing import api_router
from windfirm.schemas.base import Document
from windfirm.store.study_parts import select_parts
from windfirm.store.tables.studies import SpeciesRow
from windfirm.study.beaufort import GALE, LEVELS, STORM
from windfirm.study.species import lognormal_blowdown

router = api_router("species")

SpeciesId = Annotated[str, Path(min_length=1, max_length=200, examples=["coconut"])]


class Species(Document):
    """Money is per tree, in the study's currency."""

    id: str = Field(examples=["coconut"])
    name: str = Field(examples=["Coconut palm"])
    local_name: str = Field(examples=["椰子"])
    price: float = Field(examples=[400])
    removal_fee: float = Field(examples=[150])
    plantable: bool
    rank: int = Field(description="1 is the most fragile; equal curves share a rank.")
    blowdown: list[float] = Field(
        description="The chance that a tree falls, at Beaufort levels 10 to 17.",
        examples=[[0, 0.001, 0.004, 0.01, 0.03, 0.06, 0.11, 0.18]],
    )
    p8: float = Field(description="The same at level 8.")
    p9: float = Field(description="The same at level 9.")
    median_ms: float | None = Field(description="With `dispersion`, the curve behind `blowdown`, if any.")
    dispersion: float | None
    trees: float = Field(description="How many stand along the study's roads.")
    details: dict[str, str] = Field(description="The other columns of the species table.")


@router.get("/studies/{study_id}/species", response_model=Page[Species], dependencies=[VIEWER])
async def list_species(
    request: Request, database: DatabaseDep, version: VersionDep, paging: PagingDep
) -> Response:
    """Prices, fragility curves and ranks, in the study's own order."""

    def collect() -> Page[Species]:
        with database.reading() as session:
            return page_of(session, select_parts(session, SpeciesRow, version.id), paging, _species_of)

    return await version_response(request, version, collect)


@router.get("/studies/{study_id}/species/{species_id:path}", dependencies=[VIEWER])
def read_species(species_id: SpeciesId, database: DatabaseDep, version: VersionDep) -> Species:
    """One species, with its price and fragility curve."""
    with database.reading() as session:
        row = session.scalar(select_parts(session, SpeciesRow, version.id).filter_by(id=species_id))
    if row is None:
        raise ApiError(404, "The study has no such species.")
    return _species_of(row)


def _species_of(row: SpeciesRow) -> Species:
    blowdown = row.blowdown
    if len(blowdown) < len(LEVELS):  # stored when curves began at level 10
        curve = (
            row.median_ms and row.dispersion and lognormal_blowdown(row.median_ms, row.dispersion).tolist()
        )
        blowdown = (curve or [0.0] * len(LEVELS))[GALE] + blowdown
    p8, p9 = blowdown[GALE]
    return Species(**vars(row) | {"blowdown": blowdown[STORM], "p8": p8, "p9": p9})
