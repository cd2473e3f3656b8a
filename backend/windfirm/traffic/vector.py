"""One vector instruction for the shortest-path sweeps, which treat eight origins at a time.

Numba's own vectoriser gives up on loops this short. LLVM splits the vector on narrower processors, and since
adding and comparing are exact, every processor gets the same result.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

LANES = 8


@intrinsic
def relax_lanes(typing_context: Any, labels: Any, target: Any, source: Any, cost: Any) -> Any:
    """labels[target + i] = min(labels[target + i], labels[source + i] + cost), for each of the lanes."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        vector = ir.VectorType(ir.DoubleType(), LANES)
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        target, source = (
            builder.bitcast(builder.gep(data, [at]), vector.as_pointer()) for at in arguments[1:3]
        )
        first_lane = builder.insert_element(vector(None), arguments[3], ir.IntType(32)(0))
        costs = builder.shuffle_vector(first_lane, first_lane, ir.VectorType(ir.IntType(32), LANES)(None))
        offered, held = builder.fadd(builder.load(source, align=8), costs), builder.load(target, align=8)
        builder.store(
            builder.select(builder.fcmp_ordered("<", offered, held), offered, held), target, align=8
        )

    return types.void(labels, types.int64, types.int64, types.float64), generate
