"""Fills the report's templates from result documents."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

import windfirm
from windfirm.appraisal.towns import town_gains
from windfirm.hazard.climate import Climate, climate_at
from windfirm.planning.rules import broken_rules
from windfirm.reports import charts, map_layers, response_text, verdicts
from windfirm.reports.phrases import Phrases
from windfirm.reports.provenance import provenance_of
from windfirm.reports.road_map import road_map
from windfirm.response.briefing import at_risk, crew_lists
from windfirm.schemas.appraisal import Appraisal
from windfirm.schemas.optimization import BudgetResult
from windfirm.schemas.response import StormResponse
from windfirm.study.geometry import bounds_of
from windfirm.study.quantities import bill_of_quantities, total_of, totals_by_work, work_label
from windfirm.study.scheme import scheme_of, work_numbers
from windfirm.study.settings import Language
from windfirm.study.study import Study, warmed
from windfirm.study.works import REPLANT

_BRIEF_MAP_SIZE = 460, 280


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
    search: BudgetResult | None = None  # the one that found the scheme, with its verdict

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
        "rule_name": _rule_names(study, language),
        "town_name": {
            zone: phrases.local(name, local_name) or zone
            for zone, name, local_name in zip(
                study.zones.ids, study.zones.names, study.zones.local_names, strict=True
            )
        },
        "cut_off_rule": phrases(
            "cut_off_from_hospital" if len(study.facilities.hospital_nodes) else "cut_off_from_main"
        ),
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
        values["response_text"] = response_text
        values["crew_maps"] = map_layers.crew_layers(study, report.response, phrases)
        values["crew_lists"] = crew_lists(report.response.repairs)
        values["segments_at_risk"], values["towns_at_risk"] = at_risk(report.response)
        # Where a study has no zones, the nodes with trips stand in for them.
        values["town_name"] = (
            {town: town for town in report.response.cut_off_chance}
            | {town.id: town.name for town in report.response.cut_off}
            | values["town_name"]
        )
    return _templates().get_template("report.html").render(values).encode("utf-8", "replace")


def _scheme_values(report: Report, appraisal: Appraisal, phrases: Phrases) -> dict[str, Any]:
    study = report.study
    scheme = scheme_of(study, report.plan)
    items = bill_of_quantities(study, scheme)
    chosen = appraisal.catalogue.schemes[report.scheme] if appraisal.plans else None
    baseline = appraisal.catalogue.baseline
    return {
        "chosen": chosen,
        "town_gains": town_gains(baseline.zones, (chosen or baseline).zones),
        "items": items,
        "total": total_of(items),
        "totals_by_work": totals_by_work(items),
        "broken_rules": broken_rules(study, scheme) if appraisal.plans else [],
        "small_map": road_map(study, phrases, *_BRIEF_MAP_SIZE) if items else None,
        "fragility_layer": map_layers.fragility_layer(study, phrases),
        "scheme_layer": map_layers.scheme_layer(study, items, phrases),
    }


def _rule_names(study: Study, language: Language) -> dict[str, str]:
    """For each text by which a rule may name a work or a measure."""
    measures = {measure.id: measure.label(language) for measure in (REPLANT, *study.measures)}
    works = {text: work_label(study, study.works[at], language) for text, at in work_numbers(study).items()}
    return measures | works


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
    templates.globals |= {"charts": charts, "verdicts": verdicts}
    templates.filters["looked_up"] = lambda key, table: table[key]
    return templates
