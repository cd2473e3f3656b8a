"""Steps: the short, repeatable pieces that a run is made of.

A step is a call of a pure function marked with `@step`. It is known by a hash of the program, the function
and the arguments, so a result that exists is never computed again, and any worker can compute it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, ParamSpec, Protocol, TypeVar

from pydantic import BaseModel

from windfirm.study.exposure import StormSet

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., Any])

_functions: dict[str, Callable[..., Any]] = {}


def step(function: Function) -> Function:
    """Allow a function to run as a step. Its arguments and its result must suit `codec`."""
    _functions[_name_of(function)] = function
    return function


def step_function(name: str) -> Callable[..., Any]:
    """The function behind a `Call.name`."""
    if name not in _functions and name.startswith("windfirm."):
        import_module(name.partition(":")[0])
    return _functions[name]


@dataclass(frozen=True, eq=False)
class Call(Generic[Result]):
    """A step that has yet to run."""

    name: str
    args: tuple[Any, ...]
    kwargs: dict[str, Any]

    def execute(self) -> Result:
        return step_function(self.name)(*self.args, **self.kwargs)


def call(
    function: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Call[Result]:
    return Call(_name_of(function), args, kwargs)


class Runner(Protocol):
    """Carries out the steps of one run.

    In the service, any worker may take up a run by calling its function again from the top, over the stored
    results of its steps. So the function must be deterministic, and cheap outside its steps.
    """

    def run(self, stage: str, calls: Sequence[Call[Result]]) -> list[Result]:
        """The results of independent calls, in order. `stage` is a key of `STAGES`."""

    def expect(self, rounds: int) -> None:
        """Say about how many more calls of `run` will follow, for the progress bar. The last word counts."""

    def publish(self, name: str, document: BaseModel) -> None:
        """Show a part of the result before the run ends. A later part replaces one of the same name."""

    def publish_storms(self, storms: StormSet) -> None:
        """Keep the run's storms with its result, so that they can be browsed later."""


def run_one(runner: Runner, stage: str, single: Call[Result]) -> Result:
    return runner.run(stage, [single])[0]


def _name_of(function: Callable[..., Any]) -> str:
    return f"{function.__module__}:{function.__qualname__}"


STAGES = {
    "fit": "Fitting the track model",
    "storms": "Drawing storms",
    "exposure": "Computing wind on the roads",
    "traffic": "Settling traffic",
    "draws": "Choosing the number of draws",
    "baseline": "Evaluating the roads as planted",
    "evaluate": "Evaluating in full",
    "least-loss": "Proving the least loss",
    "labels": "Labelling damage patterns",
    "forest": "Training the forest",
    "search": "Searching for schemes",
    "value": "Looking for the best value",
    "verify": "Verifying schemes in full",
    "report": "Evaluating on the reported draws",
    "bounds": "Bounding the best possible",
    "validate": "Comparing with history",
    "calibrate": "Refitting the curves",
    "appraise": "Appraising schemes",
    "explain": "Weighing each road",
    "fresh": "Evaluating on fresh storms",
    "sensitivity": "Varying the assumptions",
    "regressors": "Training the ten regressors",
    "experiments": "Running the experiments",
    "respond": "Planning the repairs",
    "members": "Following each member",
    "waiting": "Placing the crews",
    "build": "Building the network",
}
