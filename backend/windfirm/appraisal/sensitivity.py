"""Whether the choice among schemes holds when each assumption is varied."""

from dataclasses import replace

import numpy as np

from windfirm.appraisal.figures import central_figures
from windfirm.appraisal.impacts import catalogue_blocks, impacts_of
from windfirm.appraisal.variations import best_choice, cases, measures_taken, varied_wind_factor, vary
from windfirm.arrays import Floats
from windfirm.planning.evaluation import PreparedStudy
from windfirm.planning.valuation import Evaluated, evaluated, recommended
from windfirm.schemas.appraisal import Sensitivity, SensitivityCase, VariedScheme
from windfirm.steps.calls import Runner
from windfirm.study.settings import EconomicsSettings

# A table of figures has a row for each scheme, and these columns.
_FIGURES = tuple(VariedScheme.model_fields)
_VALUE = _FIGURES.index("net_present_value")
_LEAST = [-np.inf if name == "net_present_value" else 0 for name in _FIGURES]
# These change no damage and no repair, so they need the full model no more.
_OF_MONEY = {"prices", "measure_prices", *EconomicsSettings.model_fields}


def sensitivity(runner: Runner, prepared: PreparedStudy, central: list[Evaluated]) -> Sensitivity:
    """The first of `central` is for the roads as planted."""
    study, schemes = prepared.study, [each.scheme for each in central[1:]]
    figures, quick = _figures(prepared, central), _on_fewer_draws(prepared)
    choice, let_go = _central_choice(prepared, central, figures)
    # Fewer draws measure only what a case changes, so every case is centred on the figures as reported.
    offset = (
        None
        if quick is prepared
        else figures - _figures(quick, evaluated(runner, "sensitivity", quick, schemes))
    )

    def varied_figures(factor: str, multiplier: float) -> Floats:
        varied, moved = vary(study, schemes, factor, multiplier)
        if factor in _OF_MONEY:
            return _figures(replace(prepared, study=varied), central, multiplier if factor == "prices" else 1)
        again = replace(quick, study=varied)
        found = _figures(again, evaluated(runner, "sensitivity", again, moved))
        return found if offset is None else np.maximum(found + offset, _LEAST)

    found = []
    for factor, multiplier in cases(study, schemes):
        table = varied_figures(factor, multiplier)
        best, regret = _choice_in_case(table[:, _VALUE].tolist(), choice, let_go)
        wind_factors = {
            varied_wind_factor(measure, multiplier)
            for measure in measures_taken(study, schemes)
            if factor == "measure_wind_factor" and measure.wind_factor != 1
        }
        found.append(
            SensitivityCase(
                factor=factor,
                multiplier=multiplier,
                wind_factor=wind_factors.pop() if len(wind_factors) == 1 else None,
                schemes=[VariedScheme(**dict(zip(_FIGURES, row, strict=True))) for row in table],
                choice=best,
                regret=regret,
            )
        )
    return Sensitivity(
        choice=choice,
        holds=all(case.regret == 0 for case in found),
        cases=found,
        draws=None if quick is prepared else quick.draw_counts,
    )


def _on_fewer_draws(prepared: PreparedStudy) -> PreparedStudy:
    """The first of the reported draws, as few and as rough as the search's, unless that would be more."""
    rough, draws = prepared.on_rough_draws("search").draws, prepared.draws
    if not prepared.by_chance or rough.recovery >= draws.recovery:
        return prepared
    fewer = replace(rough, purpose=draws.purpose, connection=min(rough.connection, draws.connection))
    return replace(prepared, draws=fewer)


def _figures(prepared: PreparedStudy, found: list[Evaluated], price_factor: float = 1) -> Floats:
    settings, blocks = prepared.study.settings, catalogue_blocks(prepared)

    def repriced(each: Evaluated) -> Evaluated:
        outcomes = (replace(part, loss=part.loss * price_factor) for part in (each.outcome, each.while_young))
        return each if price_factor == 1 else Evaluated(each.scheme, *outcomes)

    baseline, *schemes = (impacts_of(prepared, repriced(each)) for each in found)
    rows = [
        central_figures(baseline, each, blocks, settings.model.alpha, settings.economics)
        | {"cost": each.cost}
        for each in schemes
    ]
    return np.array([[row[name] for name in _FIGURES] for row in rows])


def _central_choice(
    prepared: PreparedStudy, central: list[Evaluated], figures: Floats
) -> tuple[int | None, float]:
    """The scheme to keep, by the search's own rule, and how much value that rule lets go to a cheaper one."""
    values = figures[:, _VALUE].tolist()
    if prepared.study.settings.model.recommend != "value":
        return best_choice(values), 0
    place = recommended(prepared, central[0], central)
    return place - 1 if place else None, max(0, *values) - [0, *values][place]


def _choice_in_case(values: list[float], kept: int | None, let_go: float) -> tuple[int | None, float]:
    """A case overturns the choice only if keeping it forgoes more than it does as things are."""
    regret = max(0, *values) - (0 if kept is None else values[kept])
    return (kept, 0) if let_go and regret <= let_go * (1 + 1e-9) else (best_choice(values), regret)
