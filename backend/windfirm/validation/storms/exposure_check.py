"""How much wind a study's storms put on its roads, and how firmly they fix the yearly loss."""

import numpy as np

from windfirm.arrays import Floats
from windfirm.damage.pattern import tree_loss
from windfirm.damage.stand import stand_of
from windfirm.schemas.validation import ExposureCheck, LevelExposure
from windfirm.study.beaufort import LEVELS
from windfirm.study.exposure import Exposure, lowest_level
from windfirm.study.study import Study


def check_exposure(study: Study, exposure: Exposure, history: Exposure | None) -> ExposureCheck:
    """`history` is given where the study's storms are drawn."""
    loss, history_loss = (
        storm_losses(study, exposure),
        storm_losses(study, history) if history else np.zeros(0),
    )
    km, history_km = (
        _km_a_year(study, exposure),
        _km_a_year(study, history) if history else [None] * len(LEVELS),
    )
    return ExposureCheck(
        storms=exposure.storm_count,
        damaging_storms=np.count_nonzero(loss),
        years=exposure.years,
        levels=[
            LevelExposure(level=level, km_a_year=own, history_km_a_year=past)
            for level, own, past in zip(LEVELS, km, history_km, strict=True)
            if level >= lowest_level(study.settings.hazard, exposure)
        ],
        loss_per_year=loss.sum() / exposure.years,
        history_loss_per_year=history_loss.sum() / history.years if history else None,
        loss_standard_error=_relative_error(loss),
        history_standard_error=_relative_error(history_loss),
        worst_storm_share=loss.max() / loss.sum() if loss.any() else None,
    )


def storm_losses(study: Study, exposure: Exposure) -> Floats:
    return tree_loss(exposure, stand_of(study)).sum(axis=1)


def _relative_error(loss: Floats) -> float | None:
    """Storms arrive at random, so the variance of their total loss is the sum of the squares."""
    return np.sqrt(np.square(loss).sum()) / loss.sum() if loss.any() else None


def _km_a_year(study: Study, exposure: Exposure) -> list[float]:
    km = exposure.share * study.network.length_km[exposure.segment]
    return (np.bincount(exposure.level, km, minlength=len(LEVELS)) / exposure.years).tolist()
