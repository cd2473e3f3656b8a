"""Working hours on the clock. All crews work a shift and then rest, where they stand."""

from dataclasses import dataclass

import numpy as np

from windfirm.arrays import Floats

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Shifts:
    shift_hours: float
    rest_hours: float
    elapsed_hours: float = 0  # since the first shift began. The clock reads 0 now.

    def clock(self, worked: Floats, starting: bool = False) -> Floats:
        """Work that ends with a shift ends before the rest, and work that starts then starts after it."""
        if not self.rest_hours:
            return worked
        into_period = self.elapsed_hours % (self.shift_hours + self.rest_hours)
        since_shift = worked + min(into_period, self.shift_hours)
        rests = np.floor(since_shift / self.shift_hours + (_ROUNDING if starting else -_ROUNDING)).clip(min=0)
        return np.where(starting | (worked > 0), since_shift + rests * self.rest_hours - into_period, 0.0)
