"""The storms of a new study."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windfirm.hazard.fitting import can_fit
from windfirm.hazard.land import land_within
from windfirm.hazard.record import gather_record
from windfirm.hazard.region import region_of, surroundings
from windfirm.io.study_files.assumptions import assumed_years, given_catalogue
from windfirm.io.study_files.exposure import EXPOSURE_COLUMNS, exposure_of_table
from windfirm.io.table import read_table
from windfirm.io.tracks import near_roads, read_storm_files
from windfirm.io.world_tracks import BEYOND_BUFFER_KM, tracks_near
from windfirm.schemas.new_study import StormRecord
from windfirm.study.catalogue import Catalogue
from windfirm.study.exposure import Exposure
from windfirm.study.geometry import bounds_of
from windfirm.study.hazard_settings import HazardSettings
from windfirm.study.names import index_of
from windfirm.study.network import Network
from windfirm.study.track import Track
from windfirm.workflows.new import sources
from windfirm.workflows.new.draft import Draft, GivenFiles


@dataclass(frozen=True, eq=False)
class Storms:
    record: StormRecord
    settings: HazardSettings
    tracks: tuple[Track, ...] = ()
    exposure: Exposure | None = None
    catalogue: Catalogue | None = None


def settle_storms(
    draft: Draft,
    network: Network,
    files: GivenFiles,
    base: HazardSettings,
    years: int | None,
    file_ids: Collection[str],
) -> Storms:
    settings = base.model_copy(update={"years": years}) if years else base
    if files.exposure:
        exposure = _read_exposure(draft, network, files.exposure, settings.years, file_ids)
        draft.sources.append(sources.given("storms", files.exposure.name, "modelled"))
        draft.sources += [] if years else [assumed_years(settings.years)]
        listed = StormRecord(use="exposure", storms=exposure.storm_count, years=settings.years)
        return Storms(listed, settings, exposure=exposure)
    read = read_storm_files(files.tracks, near_roads(network, settings.buffer_km))
    draft.warnings += read.warnings
    bounds = bounds_of(network.node_lon, network.node_lat)
    tracks = read.tracks or tracks_near(bounds, settings.buffer_km + BEYOND_BUFFER_KM)
    if catalogue := read.catalogue:
        draft.sources.append(given_catalogue(catalogue))
        draft.sources += [] if read.tracks else [sources.BUNDLED_HISTORY]
        if years and years != catalogue.years:
            draft.warnings.append(
                f"The catalogue is used with its own {catalogue.years:,} years, not {years:,}."
            )
        given = StormRecord(use="given", storms=len(catalogue.storms), years=catalogue.years)
        return Storms(given, settings, tracks, catalogue=catalogue)
    land = land_within(surroundings(network.vertices, settings.buffer_km))
    record = gather_record(
        tracks, region_of(network.vertices, land, settings.buffer_km), None, settings.wind_factors
    )
    storms, span, bundled = len(record.historical), len(record.years), not files.tracks
    if can_fit(record):
        draft.sources.append(sources.fitted_storms(storms, span, bundled))
        return Storms(StormRecord(use="fitted", storms=storms, years=span), settings, tracks)
    draft.sources.append(source := sources.too_few_storms(storms, span, bundled))
    draft.warnings.append(f"{source.text} {source.remedy}")
    if not storms:
        return Storms(StormRecord(use="none", storms=0, years=span), settings, tracks)
    settings = settings.model_copy(update={"catalogue": "historical"})
    return Storms(StormRecord(use="historical", storms=storms, years=span), settings, tracks)


def _read_exposure(
    draft: Draft, network: Network, path: Path, years: int, file_ids: Collection[str]
) -> Exposure:
    """A row may name a road of the file that was split at its junctions, and then holds for each part."""
    parts = {name: [segment] for name, segment in index_of(network.segment_ids).items()}
    parts |= {name: [] for name in sorted(file_ids) if name and name not in parts}
    for segment, road in enumerate(draft.roads):
        if road.id and road.id != network.segment_ids[segment]:
            parts[road.id].append(segment)
    table = read_table(path, EXPOSURE_COLUMNS)
    by_name = exposure_of_table(table, replace(network, segment_ids=tuple(parts)), years)
    draft.warnings += table.warnings
    names, segments = list(parts), list(parts.values())
    if gone := [names[at] for at in np.unique(by_name.segment) if not segments[at]]:
        draft.warnings.append(
            f"{path.name}: rows for roads that were dropped, or that repeat another, were left out: "
            f"'{gone[0]}' ({len(gone)} such in all)."
        )
    row = np.repeat(np.arange(len(by_name.segment)), [len(segments[at]) for at in by_name.segment])
    return replace(
        by_name,
        storm=by_name.storm[row],
        segment=np.array([part for at in by_name.segment for part in segments[at]], dtype=np.int64),
        level=by_name.level[row],
        share=by_name.share[row],
    )
