"""What short replications, a second thread and long runs cost, on the harbor."""

import shutil
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import answers
from .contest import Contest, Job, ratio
from .programs import Failed, execute, take_sample
from .tables import Table, number

HOURS = 672


def harbor(contest: Contest, way: str, replications: int, hours: int) -> Job:
    long_run = answers.time_at_berth(1, hours // 10)
    # A short run starts empty, and leaves out the ships that are at their berths when it ends.
    expected = answers.Expected(long_run.value, long_run.tolerance + (0.1 if replications > 1 else 0))
    return Job("replications", contest.program("replications"), way, replications, hours, expected)


def system_calls(job: Job) -> int:
    with tempfile.TemporaryDirectory() as folder:
        summary = Path(folder) / "summary"
        execute(["strace", "-f", "-c", "-U", "calls,name", "-o", str(summary), *job.command])
        return int(summary.read_text().split()[-2])


def system_calls_each(contest: Contest, way: str, count: int, notes: list[str]) -> float | None:
    """From the difference between two numbers of replications, which leaves out the program's own start."""
    try:
        if not shutil.which("strace"):
            raise Failed("strace is not installed")
        few, many = (system_calls(harbor(contest, way, n, n * HOURS)) for n in (count, 2 * count))
        return max(0, many - few) / count
    except Failed as failure:
        notes.append(f"System calls were not counted: {failure}")
        return None


def short_replications(contest: Contest, count: int) -> Table:
    header = ["", f"{count:,} of {HOURS} hours", f"1 of {count * HOURS:,}", "ratio", "system calls each"]
    table = Table("Short replications of the harbor: CPU ms", header, [])
    for label, way in (("in a loop", "loop"), ("in a study", "study/1")):
        many, one = (harbor(contest, way, replications, count * HOURS) for replications in (count, 1))
        contest.interleave([many, one])
        cost = ratio(many.median("steady"), one.median("steady"))
        calls = system_calls_each(contest, way, count, table.notes)
        table.rows.append([label, *(number(ratio(job.median("steady"), 1e-3)) for job in (many, one)),
                           number(cost), "-" if calls is None else f"{calls:.2g}"])
        contest.at_most(f"replications {label}: cost of {count:,} short over one long", cost, 2)
        # The heap grows now and then, by a system call, for a longer queue or for more results.
        contest.at_most(f"replications {label}: system calls each", calls, 0.01)
    return table


def shared_seconds(job: Job) -> float:
    """How long the job would take if two separate programs, running at once, shared its work."""
    with ThreadPoolExecutor(2) as pool:
        return 1 / sum(1 / sample.wall for sample in pool.map(take_sample, [job.command] * 2))


def threads(contest: Contest, hours: int) -> Table:
    one, two = (harbor(contest, f"study/{jobs}", 200, hours) for jobs in (1, 2))
    contest.interleave([one, two])
    if one.ok and two.ok and one.median("answer") != two.median("answer"):
        contest.faults.append("a study's answer depends on the number of threads")
    speedup = ratio(one.median("wall"), two.median("wall"))
    contest.at_least("two threads: times faster than one", speedup, 1.8)
    row = [f"200 of {hours // 200:,} hours", *(number(ratio(job.median("wall"), 1e-3)) for job in (one, two))]
    shared = statistics.median(shared_seconds(one) for _ in range(contest.repeats)) if one.ok else None
    return Table("Threads: elapsed ms", ["", "one", "two", "ratio", "ratio of two separate programs"],
                 [[*row, number(speedup), number(ratio(one.median("wall"), shared))]])


def run_length(contest: Contest, hours: int) -> Table:
    jobs = [harbor(contest, "study/1", 1, length) for length in (hours // 100, hours // 10, hours)]
    contest.interleave(jobs, repeats=1)
    contest.at_most("memory of a run 100 times as long",
                    ratio(jobs[-1].median("peak_kib"), jobs[0].median("peak_kib")), 1.1)
    return Table("Memory against the length of a run", ["hours", *(f"{job.units:,}" for job in jobs)],
                 [["peak KiB", *(number(job.median("peak_kib")) for job in jobs)]])


def warmup_search(contest: Contest, resources: int) -> Table:
    half_busy = answers.Expected(0.5, 1e-9)
    jobs = [Job("replications", contest.program("replications"), way, resources, 100, half_busy)
            for way in ("desks", "desks/warmup")]
    contest.interleave(jobs)
    cost = ratio(jobs[1].median("steady"), jobs[0].median("steady"))
    contest.at_most(f"--suggest-warmup with {resources:,} resources: cost over the study without", cost, 1.5)
    times = [number(ratio(job.median("steady"), 1e-3)) for job in jobs]
    return Table("Suggesting a warm-up: CPU ms", ["", "without", "with", "ratio"],
                 [[f"{resources:,} resources", *times, number(cost)]])


def measure(contest: Contest) -> list[Table]:
    count = 200 if contest.quick else 10_000
    return [short_replications(contest, count), threads(contest, 3 * count * HOURS),
            run_length(contest, 10 * count * HOURS), warmup_search(contest, 3000)]
