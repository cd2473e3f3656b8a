"""A study with the curves of a calibration, and a source that says so."""

from collections.abc import Collection
from dataclasses import replace

from windfirm.errors import InputError, Problem, suggest
from windfirm.schemas.calibration import Calibration
from windfirm.study.beaufort import LEVELS
from windfirm.study.settings import Source
from windfirm.study.species import lognormal_blowdown
from windfirm.study.study import Study

_STORMS_NAMED = 5


def with_refitted_curves(study: Study, calibration: Calibration, only: Collection[str] = ()) -> Study:
    """`only` names the species to change; by default, all that were surveyed."""
    species = study.species
    fits = {fit.id: fit for fit in calibration.species if fit.id in species.ids}
    advice = f"Choose among: {', '.join(fits)}"
    if problems := [
        Problem(f"species {name}", "the survey did not refit it", suggest(name, fits, advice))
        for name in only
        if name not in fits
    ]:
        raise InputError(*problems)
    adopted = [fit for fit in fits.values() if not only or fit.id in only]
    blowdown, median_ms, dispersion = (
        column.copy() for column in (species.blowdown, species.median_ms, species.dispersion)
    )
    for fit in adopted:
        at = species.ids.index(fit.id)
        curve = (fit.median_ms.value, fit.dispersion.value) if fit.lognormal else (float("nan"),) * 2
        median_ms[at], dispersion[at] = curve
        if fit.lognormal:
            blowdown[at] = lognormal_blowdown(*curve)
        else:
            for rates in fit.levels:
                blowdown[at, LEVELS.index(rates.level)] = rates.refitted.value
    source = _source(study, calibration, [species.ids.index(fit.id) for fit in adopted])
    sources = tuple(dict.fromkeys([*study.settings.sources, source]))
    return replace(
        study,
        species=replace(species, blowdown=blowdown, median_ms=median_ms, dispersion=dispersion),
        settings=study.settings.model_copy(update={"sources": sources}),
    )


def was_adopted(study: Study, calibration: Calibration) -> bool:
    """Whether the study's sources already name this survey."""
    return any(_survey_in_words(calibration) in source.text for source in study.settings.sources)


def _source(study: Study, calibration: Calibration, adopted: list[int]) -> Source:
    names, local_names = (
        mark.join(labels[kind] for kind in adopted)
        for mark, labels in ((", ", study.species.labels("en")), ("、", study.species.labels("zh")))
    )
    return Source(
        layer="species",
        status="modelled",
        text=f"The curves of {names} have since been refitted to {_survey_in_words(calibration)}.",
        local_text=(
            f"{local_names}的倒伏曲线已按灾后调查（{_storms(calibration)}）重新拟合："
            f"{calibration.standing:,.0f} 株中倒伏 {calibration.fallen:,.0f} 株。"
        ),
    )


def _survey_in_words(calibration: Calibration) -> str:
    trees = f"{calibration.standing:,.0f} trees, of which {calibration.fallen:,.0f} fell"
    return f"a survey of {trees} ({_storms(calibration)})"


def _storms(calibration: Calibration) -> str:
    names = sorted(storm.name or storm.id for storm in calibration.storms)
    return ", ".join(names[:_STORMS_NAMED]) + "…" * (len(names) > _STORMS_NAMED)
