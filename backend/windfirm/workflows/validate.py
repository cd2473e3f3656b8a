"""A study's storms and wind beside history, as far as its own data allow."""

from windfirm.hazard.climate import Climate
from windfirm.hazard.fitting import too_few_storms
from windfirm.hazard.legs import WindModel
from windfirm.hazard.storm_sets import historical_storms, prepare_record, prepare_storms
from windfirm.schemas.validation import CatalogueSummary, ValidateRequest, Validation
from windfirm.steps.calls import Runner, call, run_one
from windfirm.study.study import Study, warmed
from windfirm.validation.storms.exposure_check import check_exposure
from windfirm.validation.storms.fit_check import check_fit
from windfirm.validation.storms.hindcasts import run_hindcasts
from windfirm.validation.storms.return_levels import compare_levels, peaks_of_storms, sites_of
from windfirm.validation.storms.summary import measure_history
from windfirm.validation.storms.trials import run_trials

_TODAY = "Warming is left out here, since history is of today's climate."


def run(runner: Runner, study: Study, request: ValidateRequest) -> Validation:
    warnings = [*study.warnings, *[_TODAY] * (study.settings.hazard.warming_c > 0)]
    study = warmed(study, 0)
    if study.exposure is None and (study.tracks or not study.uses_given_catalogue):
        return _against_history(runner, study, request, warnings)
    own = prepare_storms(runner, study, request.seed).exposure
    return Validation(
        source="given" if study.uses_given_catalogue else "table",
        storms=own.storm_count,
        years=own.years,
        exposure=check_exposure(study, own, None),
        warnings=warnings,
    )


def _against_history(
    runner: Runner, study: Study, request: ValidateRequest, warnings: list[str]
) -> Validation:
    hazard, record, sites = study.settings.hazard, prepare_record(runner, study), sites_of(study)
    history = historical_storms(runner, study, record, Climate())
    yardstick = run_one(runner, "fit", call(measure_history, record, hazard.check_grid))
    wants_catalogue, wind = study.draws_storms, WindModel.of(hazard)
    given = prepare_storms(runner, study, request.seed) if study.uses_given_catalogue else None
    trials = run_trials(runner, record, yardstick, sites, hazard, request) if wants_catalogue else None
    peaks = trials.yearly_peaks if trials else None
    if given:
        peaks = run_one(runner, "validate", call(peaks_of_storms, given, sites, wind))
    levels = run_one(runner, "validate", call(compare_levels, record, sites, wind, peaks))
    fit = run_one(runner, "validate", call(check_fit, record, trials.model, request.seed)) if trials else None
    hindcasts, not_found = run_hindcasts(runner, study, history, record.region)
    if trials:
        summary = yardstick.summary(trials.drawn, [*warnings, *trials.model.warnings, *not_found])
        exposure = check_exposure(
            study, prepare_storms(runner, study, request.seed).exposure, history.exposure
        )
    else:
        warnings += [str(too_few_storms(record))] * wants_catalogue
        own = given or history
        summary = CatalogueSummary(
            source="given" if given else "historical",
            storms=len(own.tracks),
            years=own.exposure.years,
            record=yardstick.record,
            warnings=[*warnings, *own.warnings, *not_found],
        )
        exposure = check_exposure(study, own.exposure, history.exposure if given else None)
    return Validation(
        **dict(summary),
        trials=trials.figures if trials else [],
        return_levels=levels,
        fit=fit,
        exposure=exposure,
        hindcasts=hindcasts,
    )
