"""The constants of the wind that were fitted to observations, by `scripts/fit_wind.py`.

None belongs to one station or coast. `composite.py` and `local_wind.py` hold the equations that use them.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class StormConstants:
    """Of the composite profile. A storm's depth is the log of its pressure deficit over the usual one."""

    outer_wind_ms: float = 25.34  # at 150 km from a usual storm of 40 m/s, at latitude 20
    outer_by_strength: float = 0.18  # it grows as the storm's wind to this power
    outer_by_depth: float = 0.63  # a storm that is deep for its wind is large
    strength_by_depth: float = 0.41  # and stronger than its recorded wind says
    core_scale: float = 1.16  # the radius of maximum wind, over that of Willoughby and others
    fading_share: float = 0.61  # of the skirt of a storm of 40 m/s; the rest is level
    fading_by_strength: float = 0.5  # weak storms have flat skirts


@dataclass(frozen=True)
class GroundConstants:
    """Of the local factor. All but the last two weigh one measure of the ground, in the log of the wind.

    Roughness is how much endless ground of a cover slows the wind under the log law: 0 for water, 0.3 for
    grass and 0.9 for forest. Its two weights add up to nearly 1, so over flat land the fit meets theory.
    """

    rough_upwind: float = -0.34
    rough_around: float = -0.62  # the whole storm's surface wind is weaker over wide land
    above_upwind: float = 0.29
    summit: float = 0.55  # it reaches into the stronger wind aloft
    rugged_near: float = -0.22
    mountains_upwind: float = -0.24
    islet: float = 0.19
    gust_over_water: float = 1.35  # the 3-second gust over the 10-minute mean
    gust_power: float = 0.47  # the gust follows the mean's factor to this power


FITTED_STORM = StormConstants()
FITTED_GROUND = GroundConstants()
