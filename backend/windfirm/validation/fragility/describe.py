"""A refit as a document."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from windfirm.arrays import Floats
from windfirm.schemas.calibration import Fitted, LevelRates, SpeciesFit, SurveyTotal
from windfirm.study.beaufort import LEVELS
from windfirm.study.species import Species
from windfirm.validation.fragility.counts import Counts
from windfirm.validation.fragility.curves import Curves
from windfirm.validation.fragility.refit import Refit


def species_fits(species: Species, counts: Counts, fit: Refit, lowest_level: int) -> list[SpeciesFit]:
    met = slice(LEVELS.index(lowest_level), None)
    standing = counts.standing_by_level(len(species.ids))
    fallen, surveyed = counts.fallen_by_level(fit.blowdown[0]), standing.sum(axis=1) > 0
    rank = replace(species, blowdown=np.where(surveyed[:, None], fit.blowdown[0], species.blowdown)).rank
    median_ms, dispersion = np.exp(Curves.of(species).parameters.T)
    return [
        SpeciesFit(
            id=species.ids[kind],
            rows=len(np.unique(counts.row[counts.species == kind])),
            standing=standing[kind, met].sum(),
            fallen=fallen[kind, met].sum(),
            predicted_fallen=standing[kind, met] @ species.blowdown[kind, met],
            lognormal=not np.isnan(species.median_ms[kind]),
            current_median_ms=median_ms[kind],
            current_dispersion=dispersion[kind],
            median_ms=_fitted(fit.median_ms[:, kind]),
            dispersion=_fitted(fit.dispersion[:, kind]),
            current_rank=species.rank[kind],
            rank=rank[kind],
            levels=[
                LevelRates(
                    level=level,
                    standing=standing[kind, at],
                    fallen=fallen[kind, at],
                    observed=min(fallen[kind, at] / standing[kind, at], 1) if standing[kind, at] else None,
                    predicted=species.blowdown[kind, at],
                    refitted=_fitted(fit.blowdown[:, kind, at]),
                )
                for at, level in enumerate(LEVELS)
                if level >= lowest_level
            ],
        )
        for kind in np.flatnonzero(surveyed).tolist()
    ]


def totals(ids: Sequence[str], names: Mapping[str, str], columns: dict[str, Floats]) -> list[SurveyTotal]:
    """`columns` summed over the rows of each id, in the order of the survey."""
    index = {name: at for at, name in enumerate(dict.fromkeys(ids))}
    sums = {name: np.bincount([index[each] for each in ids], column) for name, column in columns.items()}
    return [
        SurveyTotal(id=each, name=names.get(each, ""), **{name: column[at] for name, column in sums.items()})
        for each, at in index.items()
    ]


def _fitted(interval: Floats) -> Fitted:
    return Fitted(value=interval[0], low=interval[1], high=interval[2])
