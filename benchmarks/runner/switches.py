"""The table of switch costs, from Google Benchmark."""

import json
import statistics

from .contest import Contest, progress, spread
from .programs import Failed, execute
from .tables import Table, number

LABELS = {
    "boost_context": "bare Boost.Context switch",
    "posix_swapcontext": "swapcontext",
    "two_threads": "hand-over between two threads",
    "stackless_resume": "C++20 stackless resume or suspend",
    "hold": "Holdfast hold",
    "passivate_activate": "Holdfast passivate or activate",
    "rest": "Holdfast rest of a story",
    "spawn_to_end": "Holdfast spawn to end",
}
NOTE = ("Each is one transfer of control: half of a round trip between two parties. Spawn to end is a whole "
        "process, with the switch to it and the one back. Threads are in elapsed time, the rest in CPU time.")


def measure(contest: Contest) -> list[Table]:
    progress("switch costs")
    try:
        output, _ = execute([*contest.program("switches"), "--benchmark_format=json",
                             f"--benchmark_repetitions={contest.repeats}",
                             "--benchmark_enable_random_interleaving=true",
                             f"--benchmark_min_time={0.005 if contest.quick else 0.2}"], timeout=600)
    except Failed as failure:
        contest.faults.append(f"switches: {failure}")
        return []
    finally:
        progress("")
    runs = [run for run in json.loads(output)["benchmarks"] if run["run_type"] == "iteration"]

    def values(name: str, figure: str) -> list[float]:
        return [run[figure] for run in runs if run["name"].partition("/")[0] == name]

    bare = statistics.median(values("boost_context", "cpu_time"))
    rows = []
    for name, label in LABELS.items():
        times = values(name, "real_time" if name == "two_threads" else "cpu_time")
        median, allocations = statistics.median(times), max(values(name, "allocations"))
        rows.append([label, number(median) + spread(times), number(median / bare), f"{allocations:.2g}"])
        if name in ("hold", "passivate_activate", "rest"):
            contest.at_most(f"{label}: times the bare switch", median / bare, 3)
        if label.startswith("Holdfast"):
            contest.at_most(f"{label}: allocations", allocations, 0)
    return [Table("Switch costs", ["", "ns", "times the bare switch", "allocations"], rows, [NOTE])]
