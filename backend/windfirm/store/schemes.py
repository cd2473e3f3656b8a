"""Schemes as rows."""

from typing import Any

from pydantic import BaseModel
from sqlalchemy import update
from sqlalchemy.orm import Session

from windfirm.schemas.audit import AuditAction
from windfirm.schemas.evaluation import Evaluation, Figures, SchemeWork
from windfirm.schemas.optimization import BudgetCurve, Optimization, Scheme
from windfirm.store import audit
from windfirm.store.columns import now
from windfirm.store.tables.runs import SchemeRow
from windfirm.study.works import REPLANT


def keep_schemes(session: Session, run_id: int, result: BaseModel) -> None:
    """Store the schemes that a result holds, or give its figures to the saved schemes that waited for it."""
    match result:
        case Optimization():
            session.add_all(
                _found(run_id, entry.budget, scheme) for entry in result.budgets for scheme in entry.schemes
            )
        case BudgetCurve():
            session.add_all(_found(run_id, point.budget, point.scheme) for point in result.points)
            session.add_all(
                _found(run_id, point.budget, point.recommended)
                for point in result.points
                if point.recommended
            )
        case Evaluation():
            session.execute(
                update(SchemeRow).where(SchemeRow.run_id == run_id).values(figures=_figures(result))
            )


def record_scheme(session: Session, by: str, action: AuditAction, scheme: SchemeRow) -> None:
    """The trail keeps the plan itself, which would otherwise go with a deleted scheme."""
    version = scheme.run.version
    facts: dict[str, Any] = {"scheme_id": scheme.id, "version": version.number, "plan": scheme.plan}
    facts |= {
        "cost": scheme.cost,
        "currency": version.settings["currency"],
        "study": version.settings["name"],
    }
    audit.record(session, by, action, scheme.name or "", version.study_id, **facts)


def works_of(row: SchemeRow) -> list[SchemeWork] | None:
    if row.figures is None:
        return None
    if "works" in row.figures:
        return [SchemeWork(**work) for work in row.figures["works"]]
    # A scheme that was stored without its works dates from when replanting was the only measure.
    return [SchemeWork(segment=at, measure=REPLANT.id, species=species) for at, species in row.plan.items()]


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


def _figures(scheme: Scheme | Evaluation) -> dict[str, Any]:
    return scheme.model_dump(mode="json", include={*Figures.model_fields, "net_present_value", "works"})
