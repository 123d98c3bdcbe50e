"""The workloads, on Holdfast and on every other contender."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from . import answers
from .contest import BUDGET, SOURCE, Contest, Job, ratio
from .programs import python_with
from .tables import Table, number

LOOP = "event loop"
# Each contender gets the most units that it can do in about SECONDS.
UNITS = (30_000, 100_000, 300_000, 1_000_000, 3_000_000)
SECONDS = 1
QUICK_UNITS = 10_000
QUICK_N = 1000


@dataclass(frozen=True)
class Form:
    """Another way to write a workload on Holdfast, with targets of its own."""

    name: str
    speedup: float
    kib_each: float | None = None
    quickest_phases: bool = False  # whether its start-up and its teardown must be the fastest too


@dataclass(frozen=True)
class Workload:
    name: str
    n: int
    answer: Callable[[int, int], answers.Expected]
    speedup: float | None = None  # the target, in times faster than the best peer
    kib_each: float | None = None  # the target, in KiB a process
    forms: tuple[Form, ...] = ()

    @property
    def label(self) -> str:
        return self.name if self.n == 1 else f"{self.name} {self.n:,}"

    def called(self, text: str) -> bool:
        return text in (self.name, f"{self.name}:{self.n}")


WORKLOADS = [
    Workload("pipeline", 1, answers.time_in_system, 2.5),
    Workload("customers", 1, answers.time_in_system, 3),
    Workload("hold", 10, answers.holds, 2.5),
    Workload("hold", 1000, answers.holds, 4),
    Workload("hold", 20_000, answers.holds, 2.5, forms=(Form("story", 5),)),
    Workload("waiters", 10_000, answers.takes, 2, forms=(Form("story", 3),)),
    Workload("harbor", 1, answers.time_at_berth, 3),
    Workload("interrupts", 1, answers.holds_between_interrupts, 2, forms=(Form("throw", 0.25),)),
    Workload("kills", 1, answers.timers_finished, 0.5, forms=(Form("story", 1.5),)),
    Workload("reneging", 1, answers.share_served, 3),
    Workload("preemption", 1, answers.routine_jobs, 2.5),
]
LARGE = [
    Workload("hold", 100_000, answers.holds, 2.5, forms=(Form("story", 5),)),
    Workload("hold", 1_000_000, answers.holds, 2.5, 4.7, (Form("story", 5, 0.5, quickest_phases=True),)),
]
MOST_STORIES = 10_000_000

Results = dict[Workload, dict[str, Job]]


def is_holdfast(name: str) -> bool:
    return name.startswith("holdfast")


def check_selection(contest: Contest) -> None:
    for text in contest.selection:
        if not any(workload.called(text) for workload in WORKLOADS + LARGE):
            names = ", ".join(w.name if w.n == 1 else f"{w.name}:{w.n}" for w in WORKLOADS + LARGE)
            raise ValueError(f"there is no workload '{text}': choose from {names}")


def find_contenders(contest: Contest, peers: list[tuple[str, list[str]]],
                    without: list[str]) -> dict[str, list[str]]:
    """Throws ValueError at a name that is taken or unknown, and at a peer that is not there."""
    found = {"holdfast": contest.program("workloads"), LOOP: contest.program("event_loop")}
    if Path(contest.program("systemc_models")[0]).exists():
        found["systemc"] = contest.program("systemc_models")
    if python := python_with("simpy"):
        found["simpy"] = [python, str(SOURCE / "benchmarks" / "peers" / "simpy_models.py")]
    for name in without:
        if name not in ("holdfast", LOOP, "systemc", "simpy"):
            raise ValueError(f"--without: '{name}' is not one of holdfast, '{LOOP}', systemc and simpy")
        found.pop(name, None)
    for name, command in peers:
        if name in found:
            raise ValueError(f"--peer: there is a contender '{name}' already")
        if not shutil.which(command[0]):
            raise ValueError(f"--peer {name}: cannot run '{command[0]}'")
        found[name] = command
    return dict(sorted(found.items(), key=lambda item: (not is_holdfast(item[0]), item[0] == LOOP)))


def row_name(name: str, form: Form | None) -> str:
    return f"{name}, {form.name}" if form else name


def calibrated_job(contest: Contest, name: str, workload: Workload, form: Form | None = None) -> Job:
    def job(units: int) -> Job:
        return Job(row_name(name, form), contest.contenders[name],
                   f"{workload.name}/{form.name}" if form else workload.name, workload.n, units,
                   workload.answer(workload.n, units), ours=is_holdfast(name))

    if contest.quick:
        return job(QUICK_UNITS)
    choices = [units for units in UNITS if units >= workload.n]
    pilot = job(choices[0])
    contest.sample(pilot)
    if (ns := pilot.ns()) is None:
        return pilot
    units = max((units for units in choices if units * ns * 1e-9 <= SECONDS), default=pilot.units)
    # Where the start-up alone takes long, the trial run has to do.
    return pilot if units == pilot.units or pilot.samples[0].whole > BUDGET else job(units)


def selected(contest: Contest, workloads: list[Workload]) -> list[Workload]:
    chosen = [w for w in workloads if not contest.selection or any(map(w.called, contest.selection))]
    if not contest.quick:
        return chosen
    shrunk = (replace(workload, n=min(workload.n, QUICK_N)) for workload in chosen)
    return list({workload.label: workload for workload in shrunk}.values())


def judge(contest: Contest, jobs: dict[str, Job], name: str, label: str, goal: Workload | Form) -> None:
    if goal.speedup:
        contest.at_least(f"{name}, {label}: times faster than the best peer", speedup(jobs, name),
                         goal.speedup)
    if goal.kib_each:
        contest.at_most(f"{name}, {label}: KiB a process", ratio(jobs[name].median("peak_kib"), jobs[name].n),
                        goal.kib_each)
    if isinstance(goal, Form) and goal.quickest_phases:
        for phase in ("startup", "teardown"):
            # A peer that frees nothing has no teardown to compare with.
            rivals = [job.median(phase) or 0 for job in peers_among(jobs)]
            best = min((seconds for seconds in rivals if seconds > 1e-3), default=None)
            contest.at_least(f"{name}, {label}: {phase} times faster than the best peer",
                             ratio(best, jobs[name].median(phase)), 1)


def run(contest: Contest, workloads: list[Workload]) -> Results:
    results: Results = {}
    for workload in selected(contest, workloads):
        entries = [(name, form) for name in contest.contenders
                   for form in (None, *(workload.forms if is_holdfast(name) else ()))]
        jobs = {row_name(name, form): calibrated_job(contest, name, workload, form) for name, form in entries}
        contest.interleave(jobs.values())
        for name, form in entries:
            if is_holdfast(name):
                judge(contest, jobs, row_name(name, form), workload.label, form or workload)
        results[workload] = jobs
    return results


def peers_among(jobs: dict[str, Job]) -> list[Job]:
    return [job for name, job in jobs.items() if name != LOOP and not is_holdfast(name)]


def speedup(jobs: dict[str, Job], name: str, figure: str = "steady") -> float | None:
    rivals = [job.ns(figure) for job in peers_among(jobs)]
    return ratio(min((ns for ns in rivals if ns is not None), default=None), jobs[name].ns(figure))


def row_names(results: Results) -> list[str]:
    names = dict.fromkeys(name for jobs in results.values() for name in jobs)
    return sorted(names, key=lambda name: (0, name) if is_holdfast(name) else (1, ""))


def tabulate(results: Results, title: str, cell: Callable[[Job], str]) -> Table:
    def text(job: Job | None) -> str:
        return "" if job is None else cell(job) if job.ok else job.status

    rows = [[name, *(text(jobs.get(name)) for jobs in results.values())] for name in row_names(results)]
    return Table(title, ["", *(workload.label for workload in results)], rows)


def time_table(results: Results, title: str) -> Table:
    table = tabulate(results, f"{title}: CPU ns a unit in the steady state", Job.cell)
    for name in filter(is_holdfast, row_names(results)):
        for label, figure in ((f"best peer / {name}", "steady"), ("the same, whole programs", "whole")):
            table.rows.append([label, *(number(speedup(jobs, name, figure)) if name in jobs else ""
                                        for jobs in results.values())])
    table.notes = [f"{name}, {workload.label}: {job.detail}" for workload, jobs in results.items()
                   for name, job in jobs.items() if job.status not in ("ok", "no model")]
    return table


def phases(job: Job) -> str:
    return " / ".join(number(ratio(job.median(phase), 1e-3)) for phase in ("startup", "teardown"))


def measure(contest: Contest) -> list[Table]:
    results = run(contest, WORKLOADS)
    if not results:
        return []
    return [
        time_table(results, "Workloads"),
        tabulate(results, "Workloads: CPU ms of start-up / teardown", phases),
        tabulate(results, "Workloads: peak resident MiB",
                 lambda job: number(ratio(job.median("peak_kib") or None, 1024))),
    ]


def measure_scale(contest: Contest) -> list[Table]:
    def memory(job: Job) -> str:
        return " + ".join(number(ratio(job.median(figure) or None, job.n))
                          for figure in ("peak_kib", "page_tables_kib"))

    results = run(contest, LARGE)
    if not results:
        return []
    return [
        time_table(results, "Many processes"),
        tabulate(results, "Many processes: CPU ms of start-up / teardown", phases),
        tabulate(results, "Many processes: KiB a process, resident + page tables", memory),
    ]


def measure_most_stories(contest: Contest) -> list[Table]:
    """Each rests once on average, after its start."""
    count = QUICK_N if contest.quick else MOST_STORIES
    jobs = [Job(name, command, "hold/story", count, count, answers.holds(count, count))
            for name, command in contest.contenders.items() if is_holdfast(name)]
    contest.interleave(jobs, repeats=1)
    rows = []
    for job in jobs:
        gigabytes = ratio(job.median("peak_kib"), 1e9 / 1024)
        contest.at_most(f"{job.name}, {count:,} stories: GB", gigabytes, 5)
        rows.append([job.name, job.cell(), phases(job), number(gigabytes)])
    return [Table(f"{count:,} stories", ["", "CPU ns a rest", "CPU ms of start-up / teardown", "GB"], rows)]
