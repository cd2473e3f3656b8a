"""What a reader of an appraisal must know before trusting it."""

from collections.abc import Iterator

from windfirm.appraisal.blocks import RETURN_PERIODS
from windfirm.planning.rules import broken_rules
from windfirm.schemas.appraisal import Appraisal, AppraiseRequest, Assessment
from windfirm.study.scheme import scheme_of
from windfirm.study.study import Study

_ENOUGH_REPEATS = 5  # of a return period within the catalogue


def caveats(study: Study, appraisal: Appraisal, request: AppraiseRequest) -> Iterator[str]:
    yield from _of_economics(appraisal, bool(study.measures))
    if not study.settings.model.charge_removal:
        yield "Costs leave out removing the standing trees. To count it, set charge_removal under [model]."
    for scheme, removal in zip(appraisal.catalogue.schemes, appraisal.uncharged_removal, strict=True):
        if 0 < (scheme.figures.net_present_value.value or 0) <= removal:
            yield f"{scheme.name} would not pay if that removal, at {removal:,.0f}, were counted."
    for scheme, plan in zip(appraisal.catalogue.schemes, appraisal.plans, strict=True):
        yield from (f"{scheme.name}: {broken}" for broken in broken_rules(study, scheme_of(study, plan)))
    yield from _of_catalogue(appraisal.catalogue)
    if request.fresh and appraisal.fresh is None:
        source = "the historical tracks" if study.exposure is None else "a table of exposure"
        source = "a given catalogue" if study.uses_given_catalogue else source
        yield f"The study's storms come from {source}, so no fresh catalogue can be drawn."
    for scheme, programme in zip(appraisal.catalogue.schemes, appraisal.programmes or [], strict=False):
        if programme.split_segments:
            yield (
                f"{scheme.name}: these segments cost more than a year's budget, and are"
                f" {'done' if study.measures else 'replanted'} in parts over several years:"
                f" {', '.join(programme.split_segments)}."
            )
        if programme.repeat_costs and programme.years[-1].year > appraisal.economics.horizon_years:
            yield (
                f"{scheme.name}: repeating the first works leaves no money to begin the rest within the"
                " horizon. Give a larger annual budget."
            )


def _of_economics(appraisal: Appraisal, has_measures: bool) -> Iterator[str]:
    economics = appraisal.economics
    for key, unit in (("value_of_time", "an hour of delay"), ("value_per_trip", "a lost trip")):
        if key in appraisal.assumed:
            value = f"{getattr(economics, key):g} {appraisal.currency}"
            unconverted = "" if appraisal.currency == "CNY" else ", a figure in yuan that was not converted"
            yield f"The benefits assume {value} for {unit}{unconverted}. Set {key} under [economics]."
    if economics.establishment_years >= economics.horizon_years:
        of_what = " for them" if has_measures else ""
        yield f"The new trees are not established within the horizon, so no benefit is counted{of_what}."


def _of_catalogue(catalogue: Assessment) -> Iterator[str]:
    if not catalogue.by_year:
        yield (
            "The storms are not spread over known years: intervals resample single storms, and return"
            " periods are those of one storm's loss, not of a year's."
        )
    if catalogue.few_storms:
        yield "Few storms do any damage, so the true uncertainty is wider than the intervals."
    years = catalogue.years
    if rough := [str(period) for period in RETURN_PERIODS if period <= years < _ENOUGH_REPEATS * period]:
        yield f"{years:g} years of storms give only a rough {'- or '.join(rough)}-year loss."
    if beyond := [str(period) for period in RETURN_PERIODS if years < period]:
        yield f"{years:g} years of storms are too few for a {'- or '.join(beyond)}-year loss."
    for scheme in catalogue.schemes:
        if (scheme.figures.avoided_delay_per_year.value or 0) <= -1:
            yield f"{scheme.name} adds delay: trips that would have been lost are now made, on crowded roads."
