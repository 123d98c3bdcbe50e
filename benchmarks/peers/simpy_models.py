"""The workloads on SimPy, with the standard library's generator. Called as WORKLOAD N UNITS."""

import gc
import json
import random
import sys
import time
from collections.abc import Callable, Generator
from pathlib import Path
from typing import Any

import simpy

Process = Generator[Any, Any, None]
# A workload builds its model, and gives the end of the run, if it has one, and a way to read the answer.
Model = tuple[float | None, Callable[[], float]]
NO_SUCH_WORKLOAD = 3


def pipeline(env: Any, _n: int, units: int) -> Model:
    queue = simpy.Store(env)
    total = 0.0

    def producer() -> Process:
        for _ in range(units):
            yield env.timeout(random.expovariate(0.9))
            queue.put(env.now)  # The store has no limit, so there is nothing to wait for.

    def server() -> Process:
        nonlocal total
        while True:
            arrived = yield queue.get()
            yield env.timeout(random.expovariate(1))
            total += env.now - arrived

    env.process(producer())
    env.process(server())
    return None, lambda: total / units


def customers(env: Any, _n: int, units: int) -> Model:
    server = simpy.Resource(env)
    total = 0.0

    def customer() -> Process:
        nonlocal total
        arrived = env.now
        with server.request() as request:
            yield request
            yield env.timeout(random.expovariate(1))
        total += env.now - arrived

    def source() -> Process:
        for _ in range(units):
            yield env.timeout(random.expovariate(0.9))
            env.process(customer())

    env.process(source())
    return None, lambda: total / units


def hold(env: Any, n: int, units: int) -> Model:
    holds = 0

    def holder() -> Process:
        nonlocal holds
        while True:
            yield env.timeout(random.expovariate(1))
            holds += 1

    for _ in range(n):
        env.process(holder())
    return units / n, lambda: holds


def waiters(env: Any, n: int, units: int) -> Model:
    stocks = [0] * n
    changed = [env.event() for _ in range(n)]
    takes = 0

    def waiter(index: int) -> Process:
        nonlocal takes
        while True:
            while stocks[index] != 2:
                yield changed[index]
                changed[index] = env.event()
            stocks[index] = 0
            takes += 1

    def supplier() -> Process:
        for _ in range(units):
            yield env.timeout(1)
            index = int(random.random() * n)
            stocks[index] += 1
            changed[index].succeed()

    for index in range(n):
        env.process(waiter(index))
    env.process(supplier())
    return None, lambda: takes


class Harbor:
    def __init__(self, env: Any) -> None:
        self.env = env
        self.berths = simpy.Resource(env, 2)
        self.tugs = simpy.Container(env, 3, init=3)
        self.low_tide = False
        self.changed = env.event()
        self.hours_at_berth = 0.0
        self.ships_served = 0
        env.process(self.tide())
        env.process(self.arrivals())

    def signal(self) -> None:
        if self.changed.callbacks:
            self.changed.succeed()
            self.changed = self.env.event()

    def tow(self, tugs: int) -> Process:
        yield self.tugs.get(tugs)
        yield self.env.timeout(2)
        self.tugs.put(tugs)
        self.signal()

    def ship(self) -> Process:
        with self.berths.request() as request:
            yield request
            berthed = self.env.now
            while self.tugs.level < 2 or self.low_tide:
                yield self.changed
            yield from self.tow(2)
            while (unloading := random.gauss(14, 3)) < 0:
                pass
            yield self.env.timeout(unloading)
            yield from self.tow(1)
        self.hours_at_berth += self.env.now - berthed
        self.ships_served += 1

    def tide(self) -> Process:
        yield self.env.timeout(1)
        while True:
            self.low_tide = True
            yield self.env.timeout(4)
            self.low_tide = False
            self.signal()
            yield self.env.timeout(9)

    def arrivals(self) -> Process:
        while True:
            self.env.process(self.ship())
            yield self.env.timeout(random.expovariate(0.1))


def harbor(env: Any, _n: int, units: int) -> Model:
    port = Harbor(env)
    return 10 * units, lambda: port.hours_at_berth / port.ships_served


def interrupts(env: Any, _n: int, units: int) -> Model:
    finished = 0
    over = False

    def machine() -> Process:
        nonlocal finished
        while not over:
            try:
                yield env.timeout(random.expovariate(0.1))
                finished += not over
            except simpy.Interrupt:
                continue

    def breaker() -> Process:
        nonlocal over
        machines = [env.process(machine()) for _ in range(10)]
        for i in range(units):
            yield env.timeout(random.expovariate(1))
            machines[i % 10].interrupt()
        over = True

    env.process(breaker())
    return None, lambda: finished / units


def kills(env: Any, _n: int, units: int) -> Model:
    """There is no kill, so the timer ends at an interrupt."""
    finished = 0

    def timer() -> Process:
        nonlocal finished
        try:
            yield env.timeout(random.expovariate(1))
            finished += 1
        except simpy.Interrupt:
            return

    def source() -> Process:
        for _ in range(units):
            victim = env.process(timer())
            yield env.timeout(random.expovariate(1))
            if victim.is_alive:
                victim.interrupt()

    env.process(source())
    return None, lambda: finished / units


def reneging(env: Any, _n: int, units: int) -> Model:
    server = simpy.Resource(env)
    served = 0

    def customer() -> Process:
        nonlocal served
        with server.request() as request:
            if request in (yield request | env.timeout(random.expovariate(0.1))):
                yield env.timeout(random.expovariate(1))
                served += 1

    def source() -> Process:
        for _ in range(units):
            yield env.timeout(random.expovariate(1.5))
            env.process(customer())

    env.process(source())
    return None, lambda: served / units


def preemption(env: Any, _n: int, units: int) -> Model:
    machine = simpy.PreemptiveResource(env)
    finished = 0

    def routine(urgent_process: Any) -> Process:
        nonlocal finished
        left = random.expovariate(0.5)
        while urgent_process.is_alive:
            with machine.request(priority=1) as request:
                yield request
                begun = env.now
                try:
                    yield env.timeout(left)
                    finished += 1
                    left = random.expovariate(0.5)
                except simpy.Interrupt:
                    left -= env.now - begun

    def urgent() -> Process:
        for _ in range(units):
            yield env.timeout(random.expovariate(1))
            with machine.request(priority=0) as request:
                yield request
                yield env.timeout(random.expovariate(1))

    env.process(routine(env.process(urgent())))
    return None, lambda: finished / units


def memory_kib(field: str) -> int:
    words = Path("/proc/self/status").read_text().split()
    return int(words[words.index(field) + 1])


def main() -> int:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    workloads = (pipeline, customers, hold, waiters, harbor, interrupts, kills, reneging, preemption)
    models = {model.__name__: model for model in workloads}
    if sys.argv[1] not in models:
        return NO_SUCH_WORKLOAD
    random.seed(1)
    begun = time.process_time()
    env = simpy.Environment()
    end, read_answer = models[sys.argv[1]](env, int(sys.argv[2]), int(sys.argv[3]))
    env.run(until=sys.float_info.min)
    started = time.process_time()
    env.run(until=end)
    finished = time.process_time()
    result = {"answer": read_answer(), "page_tables_kib": memory_kib("VmPTE:")}
    del env, read_answer
    gc.collect()
    result.update(startup=started - begun, steady=finished - started, teardown=time.process_time() - finished)
    print(json.dumps(result | {"peak_kib": memory_kib("VmHWM:")}))
    return 0


if __name__ == "__main__":
    sys.exit(main())
