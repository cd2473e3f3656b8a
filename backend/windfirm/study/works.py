"""Measures, and the works that they allow."""

from dataclasses import dataclass

from windfirm.study.settings import Language

NO_SPECIES = -1


@dataclass(frozen=True)
class Measure:
    """Something that an agency can do to all the trees of a segment."""

    id: str
    name: str
    local_name: str = ""
    replants: bool = False
    cost_per_tree: float = 0.0
    every_years: int | None = None  # None: it is paid for once
    wind_factor: float = 1.0  # multiplies the wind that the trees withstand
    height_factor: float = 1.0
    added_setback_m: float = 0.0

    @property
    def helps_by_itself(self) -> bool:
        """Whether it does some good whatever the species."""
        return self.wind_factor > 1 or self.height_factor < 1 or self.added_setback_m > 0

    def label(self, language: Language) -> str:
        return (language == "zh" and self.local_name) or self.name


REPLANT = Measure("replant", "Replant", "更换树种", replants=True)


@dataclass(frozen=True)
class Work:
    """A measure, with the species that it plants."""

    measure: Measure
    species: int  # an index into the species table, or NO_SPECIES
    text: str  # as a plan writes it: "firm", "prune" or "set_back:firm"


def list_works(species_ids: tuple[str, ...], measures: tuple[Measure, ...]) -> tuple[Work, ...]:
    """Plain replanting comes first, so that its works are numbered as the species are."""
    works = []
    for measure in (REPLANT, *measures):
        if measure.replants:
            works += [Work(measure, at, work_text(measure.id, name)) for at, name in enumerate(species_ids)]
        else:
            works.append(Work(measure, NO_SPECIES, measure.id))
    return tuple(works)


def work_text(measure_id: str | None, species_id: str | None) -> str:
    """How a plan writes a measure and a species, of which either may be missing."""
    if not species_id:
        return measure_id or ""
    return f"{measure_id}:{species_id}" if measure_id and measure_id != REPLANT.id else species_id
