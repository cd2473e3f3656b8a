"""What each result rests on, so that the report can mark those that rest on assumptions."""

from dataclasses import dataclass
from itertools import groupby
from typing import get_args

from windfirm.reports.phrases import Phrases
from windfirm.schemas.appraisal import Appraisal
from windfirm.study.settings import Layer, Source
from windfirm.study.study import Study

_COST = {"roads", "planting", "species"}
_LAYERS_BEHIND = {
    "cost": _COST,
    "loss": _COST | {"storms"},
    "service": set(get_args(Layer)) - {"economics"},
    "money": set(get_args(Layer)),
}


@dataclass(frozen=True)
class Provenance:
    """The sources: first, numbered from 1, those that are assumed or modelled, and then the real ones."""

    uncertain: list[Source]
    real: list[Source]
    assumed_layers: list[str]  # in words
    of_measures: list[Source]  # a study files these under economics, but all results rest on them

    def marks(self, result: str) -> list[int]:
        """The numbers of the sources behind "cost", "loss", "service" or "money"."""
        return [
            at
            for at, source in enumerate(self.uncertain, 1)
            if source.layer in _LAYERS_BEHIND[result] or source in self.of_measures
        ]

    def marks_in_short(self, result: str) -> str:
        """Such as "1–6,8,9"."""
        numbers = self.marks(result)
        runs = (
            [number for _, number in run] for _, run in groupby(enumerate(numbers), lambda at: at[1] - at[0])
        )
        return ",".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ",".join(map(str, run)) for run in runs)

    @property
    def credits(self) -> list[str]:
        return list(dict.fromkeys(source.credit for source in self.real + self.uncertain if source.credit))


def provenance_of(study: Study, appraisal: Appraisal | None, phrases: Phrases) -> Provenance:
    sources = list(study.settings.sources)
    if appraisal and appraisal.assumed:
        values = [
            phrases(f"default_{key}", value=f"{getattr(appraisal.economics, key):g}")
            for key in appraisal.assumed
        ]
        text = phrases("default_economics", values=phrases.join(values))
        sources.append(Source(layer="economics", status="assumed", text=text))
    assumed = dict.fromkeys(source.layer for source in sources if source.status == "assumed")
    return Provenance(
        uncertain=[source for source in sources if source.status != "real"],
        real=[source for source in sources if source.status == "real"],
        assumed_layers=[phrases(f"layer_{layer}") for layer in assumed],
        of_measures=[each for each in study.settings.sources if study.measures and each.layer == "economics"],
    )
