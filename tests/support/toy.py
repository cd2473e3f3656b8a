"""A stand-in for the `optimize` kind, whose steps a test can hold, crash and count from outside.

It is steered by files in the folder `TOY_FOLDER`, so it works the same on a thread and in a worker process.
"""

import errno
import os
import sys
import time
from pathlib import Path

import numpy as np

from windfirm.errors import InputError, Problem
from windfirm.schemas.evaluation import Figures
from windfirm.schemas.optimization import BudgetResult, Optimization, Scheme
from windfirm.steps.calls import call, step
from windfirm.steps.cancellation import checkpoint
from windfirm.workflows import precompiling

BLOCKS = 4
STEPS = 2 * BLOCKS
PLAN = {"S1": "firm"}
UNSTEERED_BUDGET = 77.0  # a run with this budget takes no orders
KIND_MODULE = "windfirm.workflows.optimize"


def _folder():
    return Path(os.environ["TOY_FOLDER"])


def _note(event):
    with (_folder() / "log").open("a") as log:
        log.write(f"{event} {os.getpid()}\n")


@step
def draw(seed, block):
    _note(f"draw-{block}")
    return np.random.default_rng([seed, block]).random(10_000)


@step
def score(samples, block, *, budget):
    _note(f"score-{block}")
    orders = _folder() / "nowhere" if budget == UNSTEERED_BUDGET else _folder()
    if (orders / f"crash-{block}").exists():
        os.kill(os.getpid(), 9)
    if (orders / f"refuse-{block}").exists():
        raise InputError(Problem("study.toml", "the toy refuses", "Ask nicely"))
    if (orders / f"break-{block}").exists():
        raise ZeroDivisionError("a secret")
    if (orders / f"fill-{block}").exists():
        raise OSError(errno.ENOSPC, "No space left on device")
    if (orders / f"chatter-{block}").exists():
        os.write(1, b"a solver's stray line\n")
    while (orders / f"stick-{block}").exists():  # as in a long kernel, with no checkpoint
        time.sleep(0.02)
    try:
        while (orders / f"hold-{block}").exists():
            checkpoint()
            time.sleep(0.02)
    finally:
        _note(f"left-{block}")
    return float(samples[block::BLOCKS].mean() * budget)


def announce(runner):
    runner.expect(2)


def run(runner, study, request):
    _note("top")
    while (_folder() / "stick-top").exists():
        time.sleep(0.02)
    announce(runner)
    samples = np.concatenate(
        runner.run("storms", [call(draw, request.seed, block) for block in range(BLOCKS)])
    )
    required = [name for name, field in Figures.model_fields.items() if field.is_required()]
    figures = dict.fromkeys(required, float(samples.mean() * study.trees.sum()))
    result = Optimization(
        currency="CNY",
        recovery_objective=study.settings.model.recovery_objective,
        baseline=figures,
        budgets=[],
        cheapest_step_cost=None,
    )
    runner.publish("schemes", result)
    budget = request.budgets[0]
    scores = runner.run("search", [call(score, samples, block, budget=budget) for block in range(BLOCKS)])
    schemes = [Scheme(**figures | {"expected_loss": loss}, plan=PLAN) for loss in scores]
    result = result.model_copy(update={"budgets": [BudgetResult(budget=budget, schemes=schemes)]})
    runner.publish("schemes", result)
    return result


def install():
    """For a whole process. It also spares the process the loading of the real model."""
    sys.modules[KIND_MODULE] = sys.modules[__name__]
    precompiling.precompile = lambda: None


class Toy:
    """The test's side."""

    def __init__(self, folder):
        self.folder = folder
        folder.mkdir()
        (folder / "log").touch()
        (folder / "sitecustomize.py").write_text("from tests.support import toy\ntoy.install()\n")
        paths = [str(folder), str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
        self.environment = {"TOY_FOLDER": str(folder), "PYTHONPATH": os.pathsep.join(filter(None, paths))}

    def order(self, *names):
        for name in names:
            (self.folder / name).touch()

    def withdraw(self, *names):
        for name in names:
            (self.folder / name).unlink()

    def withdraw_all(self):
        self.withdraw(*(order.name for order in self.folder.glob("*-*")))

    def processes(self, event):
        """The id of the process, for each time that the event happened."""
        lines = (line.split() for line in (self.folder / "log").read_text().splitlines())
        return [int(process) for name, process in lines if name == event]

    def count(self, event):
        return len(self.processes(event))
