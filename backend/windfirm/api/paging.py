"""Lists, a page at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar

from fastapi import Depends, Query
from pydantic import Field
from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from windfirm.api.dependencies import LARGEST_INTEGER
from windfirm.schemas.base import Document

Item = TypeVar("Item")

Offset = Annotated[int, Query(ge=0, le=LARGEST_INTEGER, description="How many items to skip.")]


@dataclass(frozen=True)
class Paging:
    limit: int
    offset: int


class Page(Document, Generic[Item]):
    items: list[Item]
    total: int = Field(description="The number of items on all pages.")
    limit: int
    offset: int


async def _paging(
    limit: Annotated[int, Query(ge=1, le=10_000, description="The most items to return.")] = 100,
    offset: Offset = 0,
) -> Paging:
    return Paging(limit, offset)


PagingDep = Annotated[Paging, Depends(_paging)]


def count_of(session: Session, query: Select) -> int:
    return session.scalars(select(func.count()).select_from(query.order_by(None).subquery())).one()


def page_of(session: Session, query: Select, paging: Paging, convert: Callable[[Any], Item]) -> Page[Item]:
    """One page of an ordered query for a single entity or column."""
    items = [convert(row) for row in session.scalars(query.limit(paging.limit).offset(paging.offset))]
    return Page(items=items, total=count_of(session, query), limit=paging.limit, offset=paging.offset)
