"""How well the surrogate ranks unseen schemes of like cost on held-out storms, as each run records it."""

import sys
from functools import partial

from benchmarks.measuring import cpu_timed, report, sized
from benchmarks.patterns import patterns_under, prepared_example, random_scheme
from windfirm.planning.choices import choices_of
from windfirm.planning.search.surrogate import features_of, predicted_efficiency
from windfirm.planning.search.training import train_forest
from windfirm.planning.search.verifier import Verifier
from windfirm.recovery.repairs import plan_repairs
from windfirm.steps.direct import DirectRunner

SEEDS, EFFORT = sized(3, quick=1), sized(1.0, quick=0.2)


def main(seeds: int = SEEDS) -> None:
    prepared = prepared_example()
    verifier = Verifier(DirectRunner(), prepared, choices_of(prepared.study))
    for seed in range(seeds):
        (surrogate, error), seconds = cpu_timed(partial(train_forest, verifier, EFFORT, seed))
        report(f"Forest, seed {seed}: Spearman over schemes", error.scheme_spearman, at_least=0.95)
        report(f"Forest, seed {seed}: root mean squared error of a pattern", error.pattern_rmse)
    report("Forest: labelling, training and testing, CPU time", seconds, "s")
    traffic, hours = prepared.traffic, patterns_under(prepared, random_scheme(prepared, 0))
    guess = prepared.model.estimated_repairs
    for name, work in (
        ("the surrogate", lambda: predicted_efficiency(surrogate, features_of(traffic, guess(hours)))),
        ("the full model", lambda: plan_repairs(traffic, hours, prepared.model.settings)),
    ):
        report(f"A pattern by {name}", cpu_timed(work, repeats=2)[1] / len(hours) * 1e6, "µs")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
