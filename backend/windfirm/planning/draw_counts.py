"""How many draws of chance a study needs, and which shortcuts its size calls for."""

import math
from dataclasses import replace

import numpy as np

from windfirm.damage.closure import Purpose
from windfirm.planning.model import Draws, Model
from windfirm.planning.outcome import Outcome
from windfirm.recovery.repairs import Shortcuts
from windfirm.study.scheme import KEEP
from windfirm.study.settings import ModelSettings

# The standard errors that reported figures stay under, unless the study sets its own number of draws.
SERVED_SHARE_ERROR = 0.002
SERVICE_LOST_RELATIVE_ERROR = 0.02
# Draws are chosen on the roads as planted, and must do for schemes whose figures vary more.
_SPARE_RECOVERY, _SPARE_CONNECTION = 2.5, 3.0
# As planted, the worst storms may close everything and so not vary at all. So there are at least so many
# draws among them, and ten times that where they cost next to nothing.
_LEAST_TAIL_DRAWS, _FREE_LINK_DRAWS = 11_000, 3e6
_FEWEST_DRAWS, _LEAST_REPEATED_STORMS = 1.25, 150  # the error is estimated from the storms drawn twice
_MOST_RECOVERY_LINK_DRAWS, _MOST_CONNECTION_LINK_DRAWS = 3e6, 3e8
_MINOR_SHARE = 0.25  # of a usual storm's repair: with less, a storm's order is not worth polishing

# The search and the pilot take at least about so many draws in all, fewer where they are dearer.
_MOST_ROUGH_DRAWS, _FEWEST_ROUGH_DRAWS, _ROUGH_LINK_DRAWS = 1_500, 150, 24_000
_ROUGH_TAIL_DRAWS = 500
_ROUGH_GAP, _ROUGH_TOLERANCE = 1e-3, 6e-4

# An equilibrium costs in proportion to the steps of all its paths.
SMALL_UP_TO_LINKS = 16  # so few links have so few states that each is settled once for all draws
_PATH_STEPS_FOR_ALL_DRAWS = 1e6
_USUAL_PATH_STEPS, _USUAL_SAMPLE, _LEAST_SAMPLE = 12_000, 42, 10
_ROUGH_SAMPLE_SHARE = 0.5
_HUGE_LINK_ZONES, _PAIRS_WHEN_HUGE = 1_000_000, 3_000


def most_pairs(settings: ModelSettings, links: int, zones: int) -> int | None:
    """For how many pairs of zones traffic is settled. None: for all."""
    may_sample = settings.closure == "chance" and settings.settled_draws is None
    return _PAIRS_WHEN_HUGE if may_sample and links * zones > _HUGE_LINK_ZONES else None


def with_shortcuts(model: Model, recovery: float, connection: int) -> Draws:
    """The reported draws, given their counts."""
    draws = Draws(model.draws.seed, "report", recovery, connection)
    if (settled := _sample_size(model, recovery)) is not None:
        return replace(draws, shortcuts=Shortcuts(gap=_ROUGH_GAP, greedy=True), settled=settled)
    # Chance brings many small closures, which move no mean as much as the draws' own error does.
    as_planted = np.full(len(model.roadside.trees), KEEP)
    hours = model.mean_hours(as_planted, np.flatnonzero(model.windy)).sum(axis=1)
    minor_hours = _MINOR_SHARE * float((hours**2).sum() / (hours.sum() or 1))
    return replace(draws, shortcuts=Shortcuts(10 * model.settings.equilibrium_gap, 0, minor_hours))


def rough_draws(model: Model, purpose: Purpose) -> Draws:
    """Few draws, none of which is reported."""
    in_all = min(max(_ROUGH_LINK_DRAWS // model.links.count, _FEWEST_ROUGH_DRAWS), _MOST_ROUGH_DRAWS)
    recovery = max(in_all // model.exposure.storm_count, 1 if purpose == "search" else _fewest_draws(model))
    connection = math.ceil(max(_ROUGH_TAIL_DRAWS / _tail_size(model), recovery))
    return replace(_roughened(with_shortcuts(model, recovery, connection)), purpose=purpose)


def early_draws(reported: Draws) -> Draws:
    """For the years while new trees are young: the same dear draws, with the search's shortcuts."""
    return replace(_roughened(reported), connection=2)


def enough_draws(pilot: Model, outcome: Outcome) -> Draws:
    """As many of each kind as keep the promised errors, going by a pilot on the roads as planted."""
    errors, figures = outcome.standard_errors(pilot.settings.alpha), outcome.figures(pilot.settings.alpha)
    link_draws = max(int(np.count_nonzero(outcome.loss)), 1) * pilot.links.count

    lost = figures["service_days_lost"] * pilot.exposure.storm_count
    by_chance = outcome.error_of_total(outcome.by_draw.service_days_lost)
    excess = by_chance / (SERVICE_LOST_RELATIVE_ERROR * lost) if lost > 0 else 0
    needed = min(_SPARE_RECOVERY * pilot.draws.recovery * excess**2, _MOST_RECOVERY_LINK_DRAWS / link_draws)
    recovery = math.ceil(needed) if needed > pilot.draws.recovery else pilot.draws.recovery

    excess = errors["worst_storms_served_share"] / SERVED_SHARE_ERROR
    least = _LEAST_TAIL_DRAWS / _tail_size(pilot)
    needed = max(
        _SPARE_CONNECTION * pilot.draws.connection * excess**2,
        least,
        min(10 * least, _FREE_LINK_DRAWS / link_draws),
    )
    connection = math.ceil(max(min(needed, _MOST_CONNECTION_LINK_DRAWS / link_draws), recovery))
    return with_shortcuts(pilot, recovery, connection)


def _sample_size(model: Model, recovery: float) -> int | None:
    """On how many draws traffic is settled. None: on all."""
    draws, path_steps = recovery * model.windy.sum(), len(model.traffic.intact_paths.links)
    wanted = model.settings.settled_draws
    if wanted is None:
        if model.links.count <= SMALL_UP_TO_LINKS or draws * path_steps <= _PATH_STEPS_FOR_ALL_DRAWS:
            return None
        return max(round(_USUAL_SAMPLE * (_USUAL_PATH_STEPS / path_steps) ** 0.25), _LEAST_SAMPLE)
    return wanted if wanted < draws else None


def _roughened(draws: Draws) -> Draws:
    shortcuts = replace(draws.shortcuts, gap=_ROUGH_GAP, tolerance=_ROUGH_TOLERANCE)
    settled = draws.settled and max(round(_ROUGH_SAMPLE_SHARE * draws.settled), _LEAST_SAMPLE)
    return replace(draws, shortcuts=shortcuts, settled=settled)


def _fewest_draws(model: Model) -> float:
    return _FEWEST_DRAWS if (_FEWEST_DRAWS - 1) * model.windy.sum() >= _LEAST_REPEATED_STORMS else 2


def _tail_size(model: Model) -> float:
    """How many storms count as the worst, or 1 if that is fewer."""
    return max(model.settings.alpha * model.exposure.storm_count, 1)
