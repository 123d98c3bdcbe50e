"""The smaller parts: draws, compile time and the soak."""

import statistics
import tempfile
from pathlib import Path

from . import answers, machine
from .contest import SOURCE, Contest, Job, progress, ratio, spread, worst
from .programs import Failed, execute
from .tables import Table, number


def measure_draws(contest: Contest) -> list[Table]:
    units = 200_000 if contest.quick else 30_000_000
    rows = []
    for distribution in ("exponential", "normal"):
        jobs = [Job(source, contest.program("draws"), f"{source}/{distribution}", 1, units,
                    answers.mean_square(distribution, units))
                for source in ("holdfast", "twister", "xoshiro")]
        contest.interleave(jobs)
        slowdown = worst(ratio(jobs[0].ns(), boost.ns()) for boost in jobs[1:])
        contest.at_most(f"{distribution} draws: time over Boost.Random's", slowdown, 1)
        rows.append([distribution, *(job.cell() for job in jobs), number(slowdown)])
    header = ["", "Holdfast", "Boost, mt19937_64", "Boost, xoshiro256++", "Holdfast / best"]
    return [Table("Draws: CPU ns each", header, rows)]


def measure_compile_time(contest: Contest) -> list[Table]:
    compiler = machine.compiler(contest)
    include = SOURCE / "lib" / "include"
    flags = ["-std=c++20", "-fsyntax-only" if contest.quick else "-O2", f"-I{include}", "-c"]
    with tempfile.TemporaryDirectory() as folder:
        baseline = Path(folder) / "baseline.cpp"
        baseline.write_text("#include <fmt/format.h>\n#include <vector>\n")
        files = {"examples/mm1.cpp": SOURCE / "examples" / "mm1.cpp", "fmt/format.h and vector": baseline}
        seconds: dict[str, list[float]] = {label: [] for label in files}
        try:
            for label, file in list(files.items()) * contest.repeats:
                progress(f"compiling {label}")
                seconds[label].append(execute([*compiler, *flags, str(file), "-o", f"{folder}/file.o"])[1])
        except Failed as failure:
            contest.faults.append(f"compile time: {failure}")
            return []
        finally:
            progress("")
    model, base = (statistics.median(times) for times in seconds.values())
    contest.at_most("compile time of the M/M/1 model over the baseline's", model / base, 3)
    rows = [[label, number(statistics.median(times)) + spread(times), number(statistics.median(times) / base)]
            for label, times in seconds.items()]
    return [Table(f"Compile time with {flags[1]}", ["", "CPU s", "ratio"], rows)]


def soak(contest: Contest) -> list[Table]:
    """The program fails by itself if memory grows. Its answer is the growth."""
    job = Job("soak", contest.program("soak"), "soak", 200, 500_000 if contest.quick else 1_000_000_000)
    contest.jobs.append(job)
    contest.sample(job, timeout=7200)
    row = [f"{job.units:,}", job.cell(), number(job.median("peak_kib")), number(job.median("answer"))]
    return [Table("Soak", ["events", "CPU ns each", "peak KiB", "KiB gained after the first tenth"], [row])]
