"""Schemes as rows."""

from typing import Any

from pydantic import BaseModel
from sqlalchemy import update
from sqlalchemy.orm import Session

from windfirm.schemas.evaluation import Evaluation, Figures
from windfirm.schemas.optimization import BudgetCurve, Optimization, Scheme
from windfirm.store.columns import now
from windfirm.store.tables.runs import SchemeRow


def keep_schemes(session: Session, run_id: int, result: BaseModel) -> None:
    """Store the schemes that a result holds, or give its figures to the saved schemes that waited for it."""
    match result:
        case Optimization():
            session.add_all(
                _found(run_id, entry.budget, scheme) for entry in result.budgets for scheme in entry.schemes
            )
        case BudgetCurve():
            session.add_all(_found(run_id, point.budget, point.scheme) for point in result.points)
        case Evaluation():
            session.execute(
                update(SchemeRow).where(SchemeRow.run_id == run_id).values(figures=_figures(result))
            )


def _found(run_id: int, budget: float, scheme: Scheme) -> SchemeRow:
    return SchemeRow(
        run_id=run_id,
        budget=budget,
        cost=scheme.cost,
        marks=scheme.marks,
        figures=_figures(scheme),
        plan=scheme.plan,
        created_at=now(),
    )


def _figures(figures: Figures) -> dict[str, Any]:
    return figures.model_dump(mode="json", include=set(Figures.model_fields))
