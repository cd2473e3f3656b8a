"""A study's species, and what can be done to its trees."""

from dataclasses import asdict
from typing import Annotated

from fastapi import Path, Request, Response
from pydantic import Field

from windfirm.api.access import VIEWER
from windfirm.api.dependencies import DatabaseDep, VersionDep, study_of
from windfirm.api.paging import Page, PagingDep, page_of
from windfirm.api.problems import ApiError
from windfirm.api.responses import version_response
from windfirm.api.routing import api_router
from windfirm.schemas.base import Document
from windfirm.store.study_parts import select_parts
from windfirm.store.tables.studies import SpeciesRow
from windfirm.study.beaufort import GALE, LEVELS, STORM
from windfirm.study.species import DEFAULT_HEIGHT_M, lognormal_blowdown
from windfirm.study.works import REPLANT

router = api_router("species")

SpeciesId = Annotated[str, Path(min_length=1, max_length=200, examples=["coconut"])]
MeasureId = Annotated[str, Path(min_length=1, max_length=200, examples=["prune"])]


class Species(Document):
    """Money is per tree, in the study's currency."""

    id: str = Field(examples=["coconut"])
    name: str = Field(examples=["Coconut palm"])
    local_name: str = Field(examples=["椰子"])
    price: float = Field(examples=[400])
    removal_fee: float = Field(examples=[150])
    plantable: bool
    height_m: float = Field(examples=[15])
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


class Measure(Document):
    id: str = Field(examples=["prune"])
    name: str = Field(examples=["Prune"])
    local_name: str = Field(examples=["修剪"])
    built_in: bool = Field(description="True of plain replanting, which can be neither changed nor removed.")
    replants: bool = Field(description="Whether its works also name a species to plant.")
    cost_per_tree: float = Field(description="Beside the price and removal fee, where it replants.")
    every_years: int | None = Field(description="How often the cost is paid again; null for once.")
    wind_factor: float = Field(description="Multiplies the wind that the trees withstand.", examples=[1.08])
    height_factor: float = Field(examples=[0.8])
    added_setback_m: float


class PossibleWork(Document):
    text: str = Field(description="As plans and rules write it.", examples=["set_back:coconut"])
    measure: str = Field(examples=["set_back"])
    species: str | None = Field(description="Null where nothing is planted.", examples=["coconut"])
    segments: int = Field(description="On how many it is possible, rules aside.")


class Measures(Document):
    measures: list[Measure] = Field(description="Plain replanting first.")
    works: list[PossibleWork] = Field(description="Each measure, with each species if it replants.")


@router.get("/studies/{study_id}/species", response_model=Page[Species], dependencies=[VIEWER])
async def list_species(
    request: Request, database: DatabaseDep, version: VersionDep, paging: PagingDep
) -> Response:
    """Prices, fragility curves and ranks, in the study's own order."""

    def collect() -> Page[Species]:
        height_m = study_of(database, version).species.height_m
        with database.reading() as session:
            query = select_parts(session, SpeciesRow, version.id)
            return page_of(session, query, paging, lambda row: _species_of(row, height_m[row.position]))

    return await version_response(request, version, collect)


@router.get("/studies/{study_id}/species/{species_id:path}", dependencies=[VIEWER])
def read_species(species_id: SpeciesId, database: DatabaseDep, version: VersionDep) -> Species:
    """One species, with its price and fragility curve."""
    with database.reading() as session:
        row = session.scalar(select_parts(session, SpeciesRow, version.id).filter_by(id=species_id))
    if row is None:
        raise ApiError(404, "The study has no such species.")
    return _species_of(row, study_of(database, version).species.height_m[row.position])


@router.get("/studies/{study_id}/measures", response_model=Measures, dependencies=[VIEWER])
async def list_measures(request: Request, database: DatabaseDep, version: VersionDep) -> Response:
    """The measures, and every work that a plan or a rule may name."""
    from windfirm.study.scheme import is_possible

    def collect() -> Measures:
        study = study_of(database, version)
        return Measures(
            measures=[
                Measure(**asdict(each), built_in=each is REPLANT) for each in (REPLANT, *study.measures)
            ],
            works=[
                PossibleWork(
                    text=work.text,
                    measure=work.measure.id,
                    species=study.species.ids[work.species] if work.measure.replants else None,
                    segments=count,
                )
                for work, count in zip(study.works, is_possible(study).sum(axis=0).tolist(), strict=True)
            ],
        )

    return await version_response(request, version, collect)


def _species_of(row: SpeciesRow, height_m: float = DEFAULT_HEIGHT_M) -> Species:
    blowdown = row.blowdown
    if len(blowdown) < len(LEVELS):  # stored when curves began at level 10
        curve = (
            row.median_ms and row.dispersion and lognormal_blowdown(row.median_ms, row.dispersion).tolist()
        )
        blowdown = (curve or [0.0] * len(LEVELS))[GALE] + blowdown
    p8, p9 = blowdown[GALE]
    return Species(**vars(row) | {"blowdown": blowdown[STORM], "p8": p8, "p9": p9, "height_m": height_m})
