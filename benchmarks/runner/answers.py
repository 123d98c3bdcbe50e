"""The right answers of the workloads, from theory. Each allows five standard errors."""

import functools
import heapq
import math
import random
from dataclasses import dataclass

STANDARD_ERRORS = 5


@dataclass(frozen=True)
class Expected:
    value: float
    tolerance: float = 0

    def admits(self, answer: float) -> bool:
        return abs(answer - self.value) <= self.tolerance


def time_in_system(_n: int, customers: int) -> Expected:
    """M/M/1 at load 0.9. Successive waits are correlated, so the variance is the asymptotic one."""
    load = 0.9
    variance = load * (2 + 5 * load - 4 * load**2 + load**3) / (1 - load) ** 4
    return Expected(1 / (1 - load), STANDARD_ERRORS * math.sqrt(variance / customers))


def holds(_n: int, units: int) -> Expected:
    """N processes that hold for a mean of 1 make a Poisson number of holds by the time UNITS / N."""
    return Expected(units, STANDARD_ERRORS * math.sqrt(units))


def takes(n: int, deliveries: int) -> Expected:
    """All that is delivered is taken in twos, but for one item in each stock that got an odd number."""
    odd = n * (1 - (1 - 2 / n) ** deliveries) / 2
    return Expected((deliveries - odd) / 2, STANDARD_ERRORS * math.sqrt(n) / 4)


@functools.cache
def harbor_by_recurrence(ships: int) -> float:
    """The mean time that a ship has its berth, with no event list.

    With two berths and three tugs, a ship that leaves never lacks a tug, and one that docks lacks them only
    while the ship before it docks. So each ship's times follow from those of the ships before it.
    """
    draws = random.Random(1)
    berths_free = [0.0, 0.0]
    arrival = docked = total = 0.0
    for _ in range(ships):
        berthed = max(arrival, berths_free[0])
        ready = max(berthed, docked)
        low_tide_left = max(0, 4 - (ready - 1) % 13)
        docked = ready + low_tide_left + 2
        gone = docked + max(0, draws.gauss(14, 3)) + 2
        heapq.heapreplace(berths_free, gone)
        total += gone - berthed
        arrival += draws.expovariate(0.1)
    return total / ships


def time_at_berth(_n: int, ships: int) -> Expected:
    reference_ships = 200_000
    deviation = 3.5  # 3 from the unloading, the rest from waiting for the tide and the tugs
    error = deviation * math.sqrt(1 / ships + 1 / reference_ships)
    return Expected(harbor_by_recurrence(reference_ships), STANDARD_ERRORS * error)


def holds_between_interrupts(_n: int, interrupts: int) -> Expected:
    """Holds end at the rate of the interrupts, so their number between two of those is geometric."""
    return Expected(1, STANDARD_ERRORS * math.sqrt(2 / interrupts))


def timers_finished(_n: int, timers: int) -> Expected:
    """A timer and its killer are equally likely to be first."""
    return Expected(0.5, STANDARD_ERRORS * math.sqrt(0.25 / timers))


def share_served(_n: int, customers: int) -> Expected:
    """By the birth-death chain: the server works at rate 1 unless nobody is there."""
    weight = total = 1.0
    for waiting in range(200):
        weight *= 1.5 / (1 + waiting / 10)
        total += weight
    variance = 1 / 1.5 + 1 / 1.5**2  # that of a server that is never idle, which is a little more
    return Expected((1 - 1 / total) / 1.5, STANDARD_ERRORS * math.sqrt(variance / customers))


def routine_jobs(_n: int, urgent_jobs: int) -> Expected:
    """They end at rate 1/2 while the urgent process holds, so their number is geometric."""
    return Expected(0.5, STANDARD_ERRORS * math.sqrt(0.75 / urgent_jobs))


def mean_square(distribution: str, draws: int) -> Expected:
    """Of a standard exponential or normal draw."""
    mean, variance = {"exponential": (2, 20), "normal": (1, 2)}[distribution]
    return Expected(mean, STANDARD_ERRORS * math.sqrt(variance / draws))
