"""The genetic algorithm for the repair order: the reference against which the other methods are measured."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from windfirm.arrays import Floats, Ints
from windfirm.recovery.timetable import schedule, shortfall
from windfirm.steps.cancellation import checkpoint
from windfirm.traffic.model import TrafficModel
from windfirm.traffic.performance import performance

_POPULATION = 30
_GENERATIONS = 40
_MUTATION_CHANCE = 0.3


def genetic_order(
    traffic: TrafficModel, hours: Floats, crews: int, by_efficiency: bool
) -> tuple[Ints, Floats]:
    """The best order that is bred, and its performance before any reopening and after each."""
    return next(islice(breed(traffic, hours, crews, by_efficiency), _POPULATION * _GENERATIONS - 1, None))


def breed(
    traffic: TrafficModel, hours: Floats, crews: int, by_efficiency: bool
) -> Iterator[tuple[Ints, Floats]]:
    """The best order so far and its curve, after each order tried. A child replaces a worse member."""
    random, known = np.random.default_rng(0), dict[bytes, float]()
    population: list[tuple[float, Ints, Floats]] = []
    while True:
        checkpoint()
        if len(population) < _POPULATION:
            order = random.permutation(np.flatnonzero(hours > 0))
        else:
            # The population is sorted, so the lower of two places wins a tournament.
            mother, father = random.integers(_POPULATION, size=(2, 2)).min(axis=1)
            order = _child(population[mother][1], population[father][1], random)
        lost, last_hour, curve = _judge(traffic, hours, order, crews, known)
        if (
            not any(np.array_equal(order, member[1]) for member in population)
            or len(population) < _POPULATION
        ):
            population.append((shortfall(lost, last_hour, by_efficiency), order, curve))
            population = sorted(population, key=lambda member: member[0])[:_POPULATION]
        yield population[0][1:]


def _child(mother: Ints, father: Ints, random: np.random.Generator) -> Ints:
    """Order crossover, and at times one repair moved elsewhere."""
    first, stop = np.sort(random.integers(len(mother) + 1, size=2))
    rest = father[~np.isin(father, mother[first:stop])]
    child = np.concatenate([rest[:first], mother[first:stop], rest[first:]])
    if random.random() < _MUTATION_CHANCE:
        source, target = random.integers(len(child), size=2)
        child = np.insert(np.delete(child, source), target, child[source])
    return child


def _judge(
    traffic: TrafficModel, hours: Floats, order: Ints, crews: int, known: dict[bytes, float]
) -> tuple[float, float, Floats]:
    """Hours of service lost, the last reopening, and the curve. `known` keeps the states that were solved."""
    end, turns = np.empty(len(order)), np.empty_like(order)
    schedule(hours, order, crews, end, turns)
    reopens_at = np.zeros(len(hours), dtype=np.int64)
    reopens_at[order[turns]] = np.arange(1, len(order) + 1)
    states = reopens_at > np.arange(len(order))[:, None]
    keys = [state.tobytes() for state in np.packbits(states, axis=1)]
    new = [step for step, key in enumerate(keys) if key not in known]
    known.update(zip((keys[step] for step in new), performance(traffic, states[new]), strict=True))
    curve = np.array([*(known[key] for key in keys), 1.0])
    return float(((1 - curve[:-1]) * np.diff(end[turns], prepend=0)).sum()), float(end.max()), curve
