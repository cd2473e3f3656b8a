"""Whether the choice among schemes holds when each assumption is varied."""

from dataclasses import replace

from windfirm.appraisal.figures import central_figures
from windfirm.appraisal.impacts import Impacts, catalogue_blocks, impacts_of, outcomes_of
from windfirm.appraisal.variations import best_choice, cases, vary
from windfirm.arrays import Ints
from windfirm.planning.evaluation import PreparedStudy
from windfirm.schemas.appraisal import Sensitivity, SensitivityCase, VariedScheme
from windfirm.steps.calls import Runner
from windfirm.study.settings import EconomicsSettings


def sensitivity(
    runner: Runner, prepared: PreparedStudy, schemes: list[Ints], central: list[Impacts]
) -> Sensitivity:
    choice = best_choice([each.net_present_value for each in _valued(prepared, central)])
    found = [
        _case(factor, multiplier, _varied(runner, prepared, schemes, central, factor, multiplier), choice)
        for factor, multiplier in cases(prepared.study)
    ]
    return Sensitivity(choice=choice, holds=all(case.regret == 0 for case in found), cases=found)


def _varied(
    runner: Runner,
    prepared: PreparedStudy,
    schemes: list[Ints],
    central: list[Impacts],
    factor: str,
    multiplier: float,
) -> list[VariedScheme]:
    """Only a factor that changes the damage or its repair needs the full model again."""
    if factor == "prices":
        repriced = [
            replace(each, cost=each.cost * multiplier, loss=each.loss * multiplier) for each in central
        ]
        return _valued(prepared, repriced)
    study, varied_schemes = vary(prepared.study, schemes, factor, multiplier)
    varied = replace(prepared, study=study)
    if factor in EconomicsSettings.model_fields:
        return _valued(varied, central)
    outcomes = outcomes_of(runner, "sensitivity", varied, varied_schemes)
    return _valued(varied, impacts_of(varied, varied_schemes, outcomes))


def _valued(prepared: PreparedStudy, impacts: list[Impacts]) -> list[VariedScheme]:
    settings, blocks = prepared.study.settings, catalogue_blocks(prepared)
    return [
        VariedScheme(
            cost=scheme.cost,
            **central_figures(impacts[0], scheme, blocks, settings.model.alpha, settings.economics),
        )
        for scheme in impacts[1:]
    ]


def _case(factor: str, multiplier: float, schemes: list[VariedScheme], kept: int | None) -> SensitivityCase:
    values = [scheme.net_present_value for scheme in schemes]
    regret = max(0, *values) - (0 if kept is None else values[kept])
    return SensitivityCase(
        factor=factor, multiplier=multiplier, schemes=schemes, choice=best_choice(values), regret=regret
    )
