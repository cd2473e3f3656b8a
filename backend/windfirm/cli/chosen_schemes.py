"""The schemes that a command is about: read from files, or taken from a search."""

from pathlib import Path

from windfirm.io.scheme_file import read_scheme
from windfirm.schemas.appraisal import NAME_LENGTH, NamedPlan
from windfirm.schemas.optimization import Optimization
from windfirm.study.scheme import plan_of
from windfirm.study.study import Study


def scheme_from_file(path: Path, study: Study) -> NamedPlan:
    return NamedPlan(name=path.stem[:NAME_LENGTH], plan=plan_of(study, read_scheme(path, study)))


def schemes_from_search(found: Optimization, all_schemes: bool = False) -> list[NamedPlan]:
    """Each budget's recommended scheme, or all of them."""
    return [
        NamedPlan(name=f"Scheme {number} at {result.budget:,.0f}", plan=scheme.plan)
        for result in found.budgets
        for number, scheme in enumerate(result.schemes, start=1)
        if all_schemes or "recommended" in scheme.marks
    ]
