"""Fills the report's templates from result documents."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

import windfirm
from windfirm.hazard.climate import Climate, climate_at
from windfirm.planning.rules import broken_rules
from windfirm.reports import charts, map_layers
from windfirm.reports.phrases import Phrases
from windfirm.reports.provenance import provenance_of
from windfirm.reports.road_map import road_map
from windfirm.schemas.appraisal import Appraisal
from windfirm.schemas.response import StormResponse
from windfirm.study.geometry import bounds_of
from windfirm.study.quantities import bill_of_quantities, total_of, totals_by_work, work_label
from windfirm.study.scheme import scheme_of
from windfirm.study.settings import Language
from windfirm.study.study import Study, warmed


@dataclass(frozen=True)
class ClimateTest:
    """An appraisal of the reported scheme alone, under another warming than the report's."""

    warming_c: float
    appraisal: Appraisal


@dataclass(frozen=True, eq=False)
class Report:
    """An appraisal, the response to a storm, or both."""

    study: Study  # with the warming that the results were computed for
    seed: int
    appraisal: Appraisal | None = None
    scheme: int = 0  # which of the appraisal's; the others are its alternatives
    budget: float | None = None
    climate_test: ClimateTest | None = None
    response: StormResponse | None = None

    @property
    def plan(self) -> dict[str, str]:
        return self.appraisal.plans[self.scheme] if self.appraisal and self.appraisal.plans else {}


def render_report(report: Report, language: Language) -> bytes:
    study, phrases = report.study, Phrases(language, report.study.settings.currency)
    values: dict[str, Any] = {
        **vars(report),
        "t": phrases,
        "version": windfirm.__version__,
        "settings": study.settings,
        "species_names": study.species.labels(language),
        "species_name": dict(zip(study.species.ids, study.species.labels(language), strict=True)),
        "work_label": lambda work: work_label(study, work, language),
        "provenance": provenance_of(study, report.appraisal, phrases),
        "map": road_map(study, phrases),
        "climate_at": lambda warming_c: _climate(warmed(study, warming_c)),
        "chosen": None,
    }
    if report.appraisal:
        values |= _scheme_values(report, report.appraisal, phrases)
    if report.response:
        values["reopening_layer"] = map_layers.reopening_layer(study, report.response, phrases)
        towns = report.response.cut_off
        values["town_name"] = {town.id: phrases.local(town.name, town.local_name) for town in towns}
    return _templates().get_template("report.html").render(values).encode("utf-8", "replace")


def _scheme_values(report: Report, appraisal: Appraisal, phrases: Phrases) -> dict[str, Any]:
    study = report.study
    scheme = scheme_of(study, report.plan)
    items = bill_of_quantities(study, scheme)
    return {
        "chosen": appraisal.catalogue.schemes[report.scheme] if appraisal.plans else None,
        "items": items,
        "total": total_of(items),
        "totals_by_work": totals_by_work(items),
        "broken_rules": broken_rules(study, scheme) if appraisal.plans else [],
        "fragility_layer": map_layers.fragility_layer(study, phrases),
        "scheme_layer": map_layers.scheme_layer(study, items, phrases),
    }


def _climate(study: Study) -> Climate:
    west, south, east, north = bounds_of(study.network.node_lon, study.network.node_lat)
    return climate_at((west + east) / 2, (south + north) / 2, study.settings.hazard)


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("windfirm.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals["charts"] = charts
    templates.filters["looked_up"] = lambda key, table: table[key]
    return templates
