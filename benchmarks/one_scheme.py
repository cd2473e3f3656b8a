"""One scheme of the example by the full model, beside the genetic order on Frank-Wolfe from cold.

The reference takes minutes on a typical storm, so it gets a few that close 9 to 24 segments, and their mean
time stands for every storm that closes more than 8. That flatters it: it is quickest, and finds its best
orders, on few closures. The same fine equilibria judge the orders of both.
"""

from functools import partial

import numpy as np

from benchmarks.measuring import cpu_timed, report, sized
from benchmarks.patterns import patterns_under, prepared_example, random_scheme, true_efficiency
from windfirm.planning.evaluation import evaluate_schemes
from windfirm.planning.search.sketch import spread_sample
from windfirm.recovery.repairs import EXACT_UP_TO, plan_repairs
from windfirm.steps.direct import DirectRunner
from windfirm.traffic.model import prepare_traffic

SAMPLE, MOST_CLOSED = sized((3, 24), quick=(1, 14))
# Frank-Wolfe converges slowly, so it is spared our finer default gap.
REFERENCE = {"repair_method": "genetic", "equilibrium_method": "frank-wolfe", "equilibrium_gap": 1e-4}


def main() -> None:
    prepared = prepared_example()
    study, scheme = prepared.study, random_scheme(prepared, 0)
    evaluate = partial(evaluate_schemes, DirectRunner(), "verify", prepared, [scheme])
    seconds = cpu_timed(evaluate, repeats=3)[1]
    report("One scheme in full, processor time", seconds, "s", at_most=2)

    patterns = patterns_under(prepared, scheme)
    patterns = patterns[np.count_nonzero(patterns, axis=1) > EXACT_UP_TO]
    sample = patterns[
        spread_sample(np.flatnonzero(np.count_nonzero(patterns, axis=1) <= MOST_CLOSED), SAMPLE)
    ]
    assert len(sample) == SAMPLE
    reference = study.settings.model.model_copy(update=REFERENCE)
    slow_traffic = prepare_traffic(study.network, study.demand, reference)
    theirs, sample_seconds = cpu_timed(partial(plan_repairs, slow_traffic, sample, reference))
    reference_seconds = sample_seconds / SAMPLE * len(patterns)
    report(
        f"The reference methods, at least, from {SAMPLE} of {len(patterns)} storms", reference_seconds, "s"
    )
    report("One scheme: times faster than the reference", reference_seconds / seconds, "x", at_least=100)

    ours = plan_repairs(prepared.traffic, sample, study.settings.model)
    fine = study.settings.model.model_copy(update={"equilibrium_gap": 1e-8})
    judge = prepare_traffic(study.network, study.demand, fine)
    own, other = (
        np.mean([true_efficiency(judge, hours, found.order_of(storm)) for storm, hours in enumerate(sample)])
        for found in (ours, theirs)
    )
    report("Recovery efficiency of those storms, by the reference", other)
    report("Recovery efficiency of those storms, ours", own, at_least=other)


if __name__ == "__main__":
    main()
