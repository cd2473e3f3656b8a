"""Windfirm: what to do to which roadside trees, for a given budget.

    >>> import windfirm
    >>> written = windfirm.example("island")
    >>> windfirm.check("island").zones
    51

Each verb is named after a command, takes its options as keywords, and returns the document that the command
prints with `--json`. Bad input raises `InputError`. The names in `__all__` are public and stay; every module
of the package is internal.
"""

from typing import TYPE_CHECKING

from windfirm.errors import InputError

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "__version__",
    "appraise",
    "assign",
    "calibrate",
    "check",
    "evaluate",
    "example",
    "experiments",
    "explain",
    "export",
    "new",
    "optimize",
    "read_study",
    "report",
    "respond",
    "storms",
    "tracks",
    "upgrade",
    "validate",
    "wind",
]

if TYPE_CHECKING:
    from windfirm.verbs.appraise import appraise
    from windfirm.verbs.assign import assign
    from windfirm.verbs.calibrate import calibrate
    from windfirm.verbs.check import check
    from windfirm.verbs.evaluate import evaluate
    from windfirm.verbs.example import example
    from windfirm.verbs.experiments import experiments
    from windfirm.verbs.explain import explain
    from windfirm.verbs.export import export
    from windfirm.verbs.new import new
    from windfirm.verbs.optimize import optimize
    from windfirm.verbs.read_study import read_study
    from windfirm.verbs.report import report
    from windfirm.verbs.respond import respond
    from windfirm.verbs.storms import storms
    from windfirm.verbs.tracks import tracks
    from windfirm.verbs.upgrade import upgrade
    from windfirm.verbs.validate import validate
    from windfirm.verbs.wind import wind
else:
    # A verb is imported when first used, so that `import windfirm` and `--help` are quick.
    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name not in __all__:
            raise AttributeError(f"module 'windfirm' has no attribute '{name}'")
        return getattr(import_module(f"windfirm.verbs.{name}"), name)

    def __dir__() -> list[str]:
        return __all__
