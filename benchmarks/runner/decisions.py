"""How often decisions and sensitivity studies find answers that are known, over many seeds."""

import statistics
from dataclasses import dataclass

from .contest import Contest, progress
from .programs import Failed, execute
from .tables import Table


@dataclass
class Problem:
    name: str
    title: str
    trials: int
    allowed_miss: float
    most_runs: int | None = None


PROBLEMS = [
    Problem("ten-systems", "the best of ten normal systems", 1000, 0),
    # With equal runs, Bechhofer's constant of 4.30 for 100 systems asks for (4.30 / 0.316)^2 = 185 of each.
    Problem("field-of-100", "the best of a spread-out field of 100", 1000, 0, 100 * 185 // 2),
    Problem("review-10", "(s, S) with demand 10, within 1%", 40, 0.01, 10_000),
    Problem("review-21", "(s, S) with demand 21, within 1%", 40, 0.01, 10_000),
    Problem("reorder-point", "the best (r, Q)", 40, 0, 56_450),
    Problem("line", "the line, within 0.5%", 40, 0.005),
    Problem("ishigami", "Ishigami's six indices, within 0.03", 40, 0.03, 20_000),
]


def measure(contest: Contest) -> list[Table]:
    rows = []
    for problem in PROBLEMS:
        progress(problem.title)
        trials = 1 if contest.quick else problem.trials
        try:
            output, _ = execute([*contest.program("decisions"), problem.name, str(trials)], timeout=900)
        except Failed as failure:
            contest.faults.append(f"decisions, {problem.name}: {failure}")
            continue
        misses, runs = zip(*(map(float, line.split()) for line in output.splitlines()))
        hits = sum(miss <= problem.allowed_miss for miss in misses)
        contest.at_least(f"{problem.title}: share of trials", hits / trials, 0.95)
        if problem.most_runs:
            contest.at_most(f"{problem.title}: most runs", max(runs), problem.most_runs)
        worst = f"{max(misses):.2g}" if problem.allowed_miss else ""
        rows.append([problem.title, f"{hits:,} of {trials:,}", worst,
                     f"{statistics.mean(runs):,.0f}", f"{max(runs):,.0f}"])
    progress("")
    return [Table("Decisions", ["", "found in", "worst miss", "mean runs", "most runs"], rows)]
