"""SimPy's side of the differences in docs/from-simpy.md. from_simpy_test.cpp has Holdfast's side."""

import importlib
import re
import subprocess
import sys
import unittest
from collections.abc import Generator
from pathlib import Path
from typing import Any

SKIPPED = 77  # as Meson reads an exit status
try:
    simpy: Any = importlib.import_module("simpy")
except ImportError:
    sys.exit(SKIPPED)

PAGE = (Path(__file__).resolve().parents[2] / "docs/from-simpy.md").read_text(encoding="utf-8")
Steps = Generator[Any, Any, None]


class Differences(unittest.TestCase):
    def setUp(self) -> None:
        self.env = simpy.Environment()
        self.log = ""

    def sign(self, name: object) -> None:
        self.log += f"{name}@{self.env.now} "

    def come(self, name: str, time: float, steps: Steps | None = None) -> Any:
        def process() -> Steps:
            yield self.env.timeout(time)
            yield from steps or ()
            self.sign(name)

        return self.env.process(process())

    def use(self, resource: Any, duration: float, priority: int = 0) -> Steps:
        while duration > 0:
            with resource.request(priority=priority) as turn:
                yield turn
                start = self.env.now
                try:
                    yield self.env.timeout(duration)
                except simpy.Interrupt:
                    pass
                duration -= self.env.now - start

    def get(self, tank: Any, amount: float, patience: float | None = None) -> Steps:
        with tank.get(amount) as request:
            yield request if patience is None else request | self.env.timeout(patience)

    def expect(self, log: str) -> None:
        self.env.run()
        self.assertEqual(self.log, log)

    def test_a_higher_number_is_a_higher_priority(self) -> None:
        resource = simpy.PriorityResource(self.env)
        self.come("holder", 0, self.use(resource, 5))
        self.come("two", 1, self.use(resource, 1, priority=2))
        self.come("one", 2, self.use(resource, 1, priority=1))
        self.expect("holder@5 one@6 two@7 ")

    def test_priority_belongs_to_the_process(self) -> None:
        bed, xray = simpy.PreemptiveResource(self.env), simpy.PriorityResource(self.env)

        def patient() -> Steps:
            with bed.request(priority=-2) as lying:
                yield lying
                yield from self.use(xray, 1)

        self.come("other", 0, self.use(xray, 9))
        self.come("patient", 1, patient())
        self.come("newcomer", 2, self.use(bed, 1, priority=-1))
        self.expect("other@9 patient@10 newcomer@11 ")

    def test_preempted_work_goes_first_in_its_priority(self) -> None:
        resource = simpy.PreemptiveResource(self.env)
        self.come("begun", 0, self.use(resource, 10))
        self.come("queued", 1, self.use(resource, 10))
        self.come("urgent", 4, self.use(resource, 3, priority=-1))
        self.expect("urgent@7 queued@17 begun@23 ")

    def test_a_call_that_need_not_wait_does_not_let_others_run(self) -> None:
        store = simpy.PriorityStore(self.env)
        got = store.get()
        self.come("putter", 1, (store.put(item) for item in (59, 51)))
        self.env.run()
        self.assertEqual(got.value, 59)

    def test_a_new_process_starts_last(self) -> None:
        def child() -> Steps:
            self.sign("child")
            yield self.env.timeout(0)

        self.env.timeout(1).callbacks.append(lambda _: self.env.process(child()))
        self.come("other", 1)
        self.expect("child@1 other@1 ")

    def test_a_grant_at_the_deadline_wins(self) -> None:
        dock = simpy.Resource(self.env)

        def truck(stays: list[int]) -> Steps:
            with dock.request() as turn:
                if turn in (yield turn | self.env.timeout(45)):
                    yield from (self.env.timeout(stay) for stay in stays)

        self.come("holder", 0, truck([40, 6]))
        self.come("truck", 1, truck([40]))
        self.expect("holder@46 truck@46 ")

    def test_waiting_for_any_gives_one_index(self) -> None:
        a, b = self.env.event(), self.env.event()
        either = a | b
        b.succeed()
        a.succeed()
        self.assertEqual(set(self.env.run(either)), {a, b})

    def test_a_level_serves_the_next_when_its_first_waiter_gives_up(self) -> None:
        tank = simpy.Container(self.env, init=10)
        self.come("truck", 0, self.get(tank, 50, patience=3))
        self.come("car", 1, self.get(tank, 5))
        self.env.timeout(8).callbacks.append(lambda _: tank.put(1))
        self.expect("truck@3 car@8 ")

    def test_a_get_above_the_capacity_throws(self) -> None:
        truck = self.come("truck", 0, self.get(simpy.Container(self.env, capacity=10, init=10), 50))
        self.env.run()
        self.assertTrue(truck.is_alive)

    def test_an_unused_deadline_does_not_move_the_clock(self) -> None:
        self.come("waiter", 2, self.get(simpy.Container(self.env, init=10), 5, patience=45))
        self.expect("waiter@2 ")
        self.assertEqual(self.env.now, 47)

    def test_an_ended_process_ignores_an_interrupt(self) -> None:
        job = self.come("job", 1)
        self.env.run()
        self.assertRaises(RuntimeError, job.interrupt)

    def test_an_exception_that_leaves_a_process_ends_the_run(self) -> None:
        def job() -> Steps:
            yield self.env.timeout(1)
            raise ValueError("jam")

        def waiter() -> Steps:
            with self.assertRaises(ValueError):
                yield self.env.process(job())

        self.come("waiter", 0, waiter())
        self.expect("waiter@1 ")

    def test_every_difference_on_the_page_is_here(self) -> None:
        sentences = re.findall(r"^- \*\*(.*?)\.\*\*", PAGE, re.MULTILINE)
        self.assertTrue(sentences)
        for sentence in sentences:
            self.assertIn("test_" + sentence.lower().replace(" ", "_"), dir(self))

    def test_the_program_on_the_page_prints_what_the_page_says(self) -> None:
        blocks = dict(re.findall("```(python|output)\n(.*?)```", PAGE, re.DOTALL))
        printed = subprocess.check_output([sys.executable, "-c", blocks["python"]], encoding="utf-8")
        self.assertEqual(printed, blocks["output"])


if __name__ == "__main__":
    unittest.main()
