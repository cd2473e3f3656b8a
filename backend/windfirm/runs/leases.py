"""The tasks that one process holds."""

import os
import socket
import threading
import time
from uuid import uuid4

from windfirm.store.database import Database
from windfirm.store.tasks import Task, TaskFilter, claim_task, existing_tasks, release_tasks, renew_leases

_RENEWALS_PER_LEASE = 5


class Leases:
    def __init__(self, database: Database, lease_seconds: float) -> None:
        self.owner = f"{socket.gethostname()} {os.getpid()} {uuid4().hex[:8]}"
        self._database = database
        self._seconds = lease_seconds
        self._claiming = threading.Lock()
        self._held: dict[int, Task] = {}
        self._renewed_at = time.monotonic()

    @property
    def held(self) -> list[Task]:
        return list(self._held.values())

    def claim(self, max_priority: int) -> Task | None:
        with self._claiming:
            held = self.held
            task_filter = TaskFilter(max_priority, but=[task.id for task in held])
            # A crash takes all of a process's tasks with it. Retrying them one by one finds the culprit.
            if any(task.crashes for task in held):
                task_filter = TaskFilter(max_priority, max_crashes=0, but=task_filter.but)
            with self._database.writing() as session:
                task = claim_task(session, task_filter, self.owner, self._seconds)
            if task:
                self._held[task.id] = task
            return task

    def holds(self, task: Task) -> bool:
        """False once the task was cancelled, or done by another worker."""
        return task.id in self._held

    def drop(self, task: Task) -> None:
        """Stop renewing. If the task is not done, its lease runs out as if this process had crashed."""
        self._held.pop(task.id, None)

    def keep_alive(self) -> None:
        """Call this several times a second."""
        ids = set(self._held)
        if not ids:
            return
        with self._database.reading() as session:
            for gone in ids - existing_tasks(session, ids):
                self._held.pop(gone, None)
        if time.monotonic() - self._renewed_at > self._seconds / _RENEWALS_PER_LEASE:
            with self._database.writing() as session:
                renew_leases(session, ids, self.owner, self._seconds)
            self._renewed_at = time.monotonic()

    def release_all(self) -> None:
        with self._claiming, self._database.writing() as session:
            release_tasks(session, list(self._held), self.owner)
            self._held.clear()
