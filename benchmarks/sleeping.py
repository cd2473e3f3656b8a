"""A stand-in for the `optimize` kind whose steps only sleep, for the benchmark `dispatch`."""

import sys
import time

from windfirm.schemas.base import Document
from windfirm.schemas.optimization import OptimizeRequest
from windfirm.steps.calls import Runner, call, step
from windfirm.study.study import Study
from windfirm.workflows import precompiling


def request_for(rounds: int, steps: int, seconds: float, seed: int) -> OptimizeRequest:
    return OptimizeRequest(budgets=[rounds, steps, 1 + seconds], seed=seed)


@step
def sleep(seconds: float, *_what_tells_it_from_others: int) -> None:
    time.sleep(seconds)


def run(runner: Runner, study: Study, request: OptimizeRequest) -> Document:
    rounds, steps, seconds_and_one = request.budgets
    for turn in range(int(rounds)):
        calls = [call(sleep, seconds_and_one - 1, request.seed, turn, each) for each in range(int(steps))]
        runner.run("search", calls)
    return Document()


def install() -> None:
    sys.modules["windfirm.workflows.optimize"] = sys.modules[__name__]
    precompiling.precompile = lambda: None
