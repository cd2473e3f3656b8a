"""Which tasks go to the workers, and with what priority.

Each user has only a few tasks waiting in the broker, and every task that starts sends the next. So the queue
stays short and its priorities fresh, users of one priority take turns, and idle workers are still filled
within a few messages, however many there are.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from typing import Protocol

from sqlalchemy.orm import Session

from windfirm.store.runs import ActiveRun, active_runs
from windfirm.store.tasks import Message, mark_sent, sent_tasks

PRIORITIES = range(8)
SHORT_WORK = 1  # the worst priority that may use the workers kept for short work
_LEAST_WINDOW = 2
_TURN_SECONDS = 5


class Queue(Protocol):
    """Celery's broker, or the embedded worker's stand-in for it."""

    def send(self, messages: Sequence[Message]) -> None:
        """Never raises. What it cannot deliver, the sweep sends again."""

    def backlog(self) -> int | None:
        """How many messages wait. None if the broker is away."""


def priority_of(work_seconds: float, runs_of_its_kind: int) -> int:
    """The less a run has had, the sooner it goes: 0 under 4 s, 1 under 8 s, and so on.

    A run starts with a second, and its seconds count once for each of its author's active runs of that kind.
    So a hundred small runs weigh as much as one large one.
    """
    load_seconds = (work_seconds + 1) * runs_of_its_kind
    return min(int(math.log2(max(load_seconds / 2, 1))), PRIORITIES[-1])


def due_messages(session: Session, beside: Collection[int] | None = None) -> list[Message]:
    """Mark as sent what now fits the windows of all users, or of the authors of the runs `beside`.

    Commit, and then send them.
    """
    by_author: dict[str, list[ActiveRun]] = defaultdict(list)
    for run in active_runs(session, beside):
        by_author[run.author].append(run)
    return [message for runs in by_author.values() for message in _fill_window(session, runs)]


def _fill_window(session: Session, runs: list[ActiveRun]) -> list[Message]:
    sent = sent_tasks(session, [run.id for run in runs])
    waiting = [(run_id, priority) for run_id, priority, is_leased in sent if not is_leased]
    window = _LEAST_WINDOW + (len(sent) - len(waiting)) // 2
    kinds = Counter(run.kind for run in runs)
    # Within a turn the older run goes first: finishing a few is quicker than starting them all.
    ranked = sorted(
        (priority_of(run.work_seconds, kinds[run.kind]), run.work_seconds // _TURN_SECONDS, run.id)
        for run in runs
    )
    messages: list[Message] = []
    for priority, _, run_id in ranked:
        # A run is not kept out by its author's longer ones, and a short run has a window of its own.
        taken = sum(other == run_id if priority <= SHORT_WORK else its <= priority for other, its in waiting)
        if taken < window:
            added = mark_sent(session, run_id, priority, window - taken)
            waiting += [(run_id, priority)] * len(added)
            messages += added
    return messages
