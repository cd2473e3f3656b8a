"""Taking a study's money into another currency."""

from dataclasses import replace

import numpy as np

from windfirm.study.settings import Source
from windfirm.study.study import Study


def converted(study: Study, rate: float) -> Study:
    """Every price and value of time, times the rate. The name of the currency is the caller's to change."""

    def exchanged(amount: float) -> float:
        return float(f"{amount * rate:.6g}")

    settings, species, each = study.settings, study.species, np.vectorize(exchanged)
    values = {
        name: exchanged(getattr(settings.economics, name)) for name in ("value_of_time", "value_per_trip")
    }
    note = Source(
        layer="economics",
        status="modelled",
        text=f"All prices were converted from {settings.currency} at a rate of {rate:g}, so they are not"
        " local quotations. Sums in earlier notes are from before that.",
        local_text=f"全部价格已按汇率 {rate:g} 由 {settings.currency} 换算，并非当地报价。"
        "此前各项说明中的金额为换算前的数值。",
    )
    changes = {
        "economics": settings.economics.model_copy(update=values),
        "sources": (*settings.sources, note),
    }
    return replace(
        study,
        settings=settings.model_copy(update=changes),
        species=replace(species, price=each(species.price), removal_fee=each(species.removal_fee)),
        measures=tuple(replace(one, cost_per_tree=exchanged(one.cost_per_tree)) for one in study.measures),
    )
