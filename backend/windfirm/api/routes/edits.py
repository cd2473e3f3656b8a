"""Edits of a study. Each makes a new version, and is refused unless its author had seen the newest one."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from threading import BoundedSemaphore
from typing import Annotated, Any, Self

from fastapi import Body, Depends, Header, Query, Response
from pydantic import Field, model_validator

from windfirm.api.access import PLANNER, VIEWER
from windfirm.api.dependencies import (
    CallerDep,
    ConfigDep,
    DatabaseDep,
    NewestVersionDep,
    StudyDep,
    study_of,
)
from windfirm.api.limits import check_study_size
from windfirm.api.problems import ApiError
from windfirm.api.responses import etag_of
from windfirm.api.routes.species import MeasureId, SpeciesId
from windfirm.api.routes.studies import StudyDetail, tagged_detail
from windfirm.api.routing import RequestBody, api_router
from windfirm.api.study_settings import patched_settings
from windfirm.schemas.upgrade import UpgradePlan
from windfirm.store import studies
from windfirm.store.tables.studies import StudyVersionRow
from windfirm.study import edits
from windfirm.study.depots import MOST_CREWS, MOST_DEPOTS, DepotEdit, depots_on
from windfirm.study.exchange import converted
from windfirm.study.place_edits import FacilityEdit, ZoneEdit, facilities_on, trips_following, zones_on
from windfirm.study.study import Study

router = api_router("edits")

_MOST_PLACES = 10_000

EDIT_ROUTE: dict[str, Any] = {"dependencies": [PLANNER], "responses": {412: {}, 428: {}}}

_drafting = BoundedSemaphore(2)  # each holds a few copies of its study in the service's memory


class SegmentEdits(RequestBody):
    segments: dict[str, edits.SegmentEdit] = Field(
        description="The changes to each segment, by id.",
        examples=[{"S001": {"species": "coconut", "trees": 600}, "S002": {"locked": True}}],
    )


class ZoneEdits(RequestBody):
    zones: dict[str, ZoneEdit] = Field(
        max_length=_MOST_PLACES,
        description="Every zone, by id.",
        examples=[{"haikou": {"name": "Haikou", "lon": 110.32, "lat": 20.03, "population": 2_870_000}}],
    )


class FacilityEdits(RequestBody):
    facilities: dict[str, FacilityEdit] = Field(
        max_length=_MOST_PLACES,
        description="Every facility, by id.",
        examples=[{"F1": {"name": "People's Hospital", "lon": 110.32, "lat": 20.03}}],
    )


class DepotEdits(RequestBody):
    depots: dict[str, DepotEdit] = Field(
        max_length=MOST_DEPOTS,
        description="Every depot, by id.",
        examples=[{"D1": {"name": "Haikou yard", "lon": 110.32, "lat": 20.03, "crews": 2}}],
    )

    @model_validator(mode="after")
    def _has_crews(self) -> Self:
        if self.depots and not 1 <= sum(depot.crews for depot in self.depots.values()) <= MOST_CREWS:
            raise ValueError(f"give the depots 1 to {MOST_CREWS} crews in all")
        return self


@dataclass
class Editor:
    database: DatabaseDep
    config: ConfigDep
    caller: CallerDep
    base: NewestVersionDep
    response: Response
    if_match: Annotated[
        str | None, Header(description="Required: the `ETag` of the version being edited.", examples=['"1"'])
    ] = None

    def apply(self, change: str, edit: Callable[[Study], Study]) -> StudyDetail:
        from windfirm.io.study_folder import study_from_zip, study_to_zip
        from windfirm.study.gravity import with_demand_following

        self._check_precondition()
        with _drafting:
            before = study_of(self.database, self.base)
            edited = with_demand_following(before, edit(before))
            check_study_size(edited, self.config)
            # Reading it back applies every check that a study folder gets, and shows what a run will see.
            checked = study_from_zip(study_to_zip(edited))
            draft = studies.draft_of(checked, self.caller.name, change)
        if draft.version["digest"] == self.base.digest:
            return tagged_detail(self.base, self.response)
        try:
            with self.database.writing() as session:
                return tagged_detail(studies.add_version(session, self.base, draft), self.response)
        except studies.StaleVersionError:
            with self.database.reading() as session:
                newest = session.scalars(studies.select_versions(self.base.study_id).limit(1)).one()
            raise _overtaken(newest) from None

    def _check_precondition(self) -> None:
        if self.if_match is None:
            raise ApiError(428, "Send the study's ETag as If-Match, so that no one else's edit is lost.")
        # Proxies that compress a response mark its ETag as weak.
        tags = {tag.strip().removeprefix("W/").strip('"') for tag in self.if_match.split(",")}
        if not tags & {str(self.base.number), "*"}:
            raise _overtaken(self.base)


EditorDep = Annotated[Editor, Depends()]


@router.patch("/studies/{study_id}/settings", **EDIT_ROUTE)
def edit_settings(
    patch: Annotated[
        dict[str, Any],
        Body(examples=[{"model": {"crews": 3}, "rules": {"locked": ["S001"], "max_species_share": 0.4}}]),
    ],
    editor: EditorDep,
    exchange_rate: Annotated[
        float,
        Query(
            ge=1e-6,
            le=1e6,
            description="With a new `currency`: what one of the old is worth in it. All prices follow.",
        ),
    ] = 1,
) -> StudyDetail:
    """Change `settings` by a JSON merge patch (RFC 7396): null restores a default, or removes an entry."""
    from windfirm.io.study_files.settings import settings_of

    def patched(study: Study) -> Study:
        if exchange_rate != 1:
            if patch.get("currency") in (None, study.settings.currency):
                raise ApiError(422, "An exchange rate goes with a new currency.")
            study = converted(study, exchange_rate)
        return edits.with_settings(study, settings_of(patched_settings(editor.base, study.settings, patch)))

    return editor.apply("settings", patched)


@router.patch("/studies/{study_id}/segments", **EDIT_ROUTE)
def edit_segments(body: SegmentEdits, editor: EditorDep) -> StudyDetail:
    """Change segments' trees, traffic figures and rules: all of them, or none if one is at fault."""
    return editor.apply("segments", lambda study: edits.with_segments(study, body.segments))


@router.put("/studies/{study_id}/species/{species_id:path}", **EDIT_ROUTE)
def put_species(species_id: SpeciesId, species: edits.SpeciesEdit, editor: EditorDep) -> StudyDetail:
    """Replace a species, or add it."""
    return editor.apply("species", lambda study: edits.with_species(study, species_id, species))


@router.delete("/studies/{study_id}/species/{species_id:path}", **EDIT_ROUTE)
def remove_species(species_id: SpeciesId, editor: EditorDep) -> StudyDetail:
    """Remove a species that stands on no segment, and that no rule names."""

    def remove(study: Study) -> Study:
        if species_id not in study.species.ids:
            raise ApiError(404, "The study has no such species.")
        return edits.without_species(study, species_id)

    return editor.apply("species", remove)


@router.put("/studies/{study_id}/measures/{measure_id:path}", **EDIT_ROUTE)
def put_measure(measure_id: MeasureId, measure: edits.MeasureEdit, editor: EditorDep) -> StudyDetail:
    """Replace a measure, or add it."""
    return editor.apply("measures", lambda study: edits.with_measure(study, measure_id, measure))


@router.delete("/studies/{study_id}/measures/{measure_id:path}", **EDIT_ROUTE)
def remove_measure(measure_id: MeasureId, editor: EditorDep) -> StudyDetail:
    """Remove a measure that no rule names."""

    def remove(study: Study) -> Study:
        if all(work.measure.id != measure_id for work in study.works):
            raise ApiError(404, "The study has no such measure.")
        return edits.without_measure(study, measure_id)

    return editor.apply("measures", remove)


@router.put("/studies/{study_id}/zones", **EDIT_ROUTE)
def put_zones(body: ZoneEdits, editor: EditorDep) -> StudyDetail:
    """Replace the zones. Modelled trips are modelled afresh; given trips move with their zone."""
    from windfirm.study.gravity import has_gravity_demand

    def placed(study: Study) -> Study:
        zones, demand = zones_on(study.network, body.zones), study.demand
        if not has_gravity_demand(study):
            demand = trips_following(demand, study.zones, zones, study.network.node_count)
        return replace(study, zones=zones, demand=demand)

    return editor.apply("zones", placed)


@router.put("/studies/{study_id}/facilities", **EDIT_ROUTE)
def put_facilities(body: FacilityEdits, editor: EditorDep) -> StudyDetail:
    """Replace the hospitals and other facilities: those left out are removed."""
    return editor.apply(
        "facilities", lambda study: replace(study, facilities=facilities_on(study.network, body.facilities))
    )


@router.put("/studies/{study_id}/depots", **EDIT_ROUTE)
def put_depots(body: DepotEdits, editor: EditorDep) -> StudyDetail:
    """Replace the depots: those left out are removed."""
    return editor.apply("depots", lambda study: replace(study, depots=depots_on(study.network, body.depots)))


@router.get("/studies/{study_id}/upgrade", dependencies=[VIEWER])
def preview_upgrade(study: StudyDep) -> UpgradePlan:
    """What upgrading a version in format 1 changes, and what it keeps. Nothing is stored."""
    from windfirm.workflows.upgrade import upgraded

    return upgraded(study)[1]


@router.post("/studies/{study_id}/upgrade", **EDIT_ROUTE)
def upgrade_study(editor: EditorDep) -> StudyDetail:
    """Make the next version one in format 2. To compare, run `evaluate` on it and on the version before."""
    from windfirm.workflows.upgrade import upgraded

    return editor.apply("upgrade", lambda study: upgraded(study)[0])


def _overtaken(newest: StudyVersionRow) -> ApiError:
    detail = (
        f"The study is now at version {newest.number}, saved by {newest.author}. "
        "Nothing was changed. Read it again, and repeat your edit if it still holds."
    )
    return ApiError(412, detail, {"ETag": etag_of(newest)})
