"""Shows that the cost of one unit of work grows no faster than the logarithm of a model's size."""

import math
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .answers import Expected
from .contest import Contest, Job, progress, ratio
from .programs import Failed, execute
from .tables import Table, number

NOTE = ("The control does the same work at any size, so its growth is that of cache misses alone. The last "
        "column is a row's growth over the control's.")


@dataclass
class Growth:
    """The cases of one program, each with its label. The first is the control. Each answers its units."""

    program: str
    title: str
    size_label: str
    cases: dict[str, str]

    def measure(self, contest: Contest) -> list[Table]:
        sizes, units = ((100, 1000), 5000) if contest.quick else ((1000, 10_000, 100_000), 200_000)
        command = contest.program(self.program)
        jobs = {case: [Job(self.program, command, case, size, units, Expected(units)) for size in sizes]
                for case in self.cases}
        contest.interleave((job for row in jobs.values() for job in row), min(contest.repeats, 3))
        growth = {case: ratio(row[-1].ns(), row[0].ns()) for case, row in jobs.items()}
        control = next(iter(self.cases))
        rows = []
        for case, label in self.cases.items():
            excess = ratio(growth[case], growth[control])
            rows.append([label, *(job.cell() for job in jobs[case]), number(growth[case]), number(excess)])
            if case != control:
                contest.at_most(f"{label}: growth over the control's", excess, math.log(sizes[-1], sizes[0]))
        header = [self.size_label, *(f"{size:,}" for size in sizes), "growth", "over the control's"]
        return [Table(f"{self.title}: CPU ns each", header, rows, [NOTE])]

    def instructions(self, contest: Contest, case: str, size: int, units: int) -> int:
        progress(f"counting instructions: {case} {size:,}")
        with tempfile.TemporaryDirectory() as folder:
            counts = Path(folder) / "counts"
            execute(["valgrind", "--tool=cachegrind", "--cache-sim=no", f"--cachegrind-out-file={counts}",
                     *contest.program(self.program), case, str(size), str(units)], timeout=600)
            return int(counts.read_text().rpartition("summary:")[2].split()[0])

    def count_instructions(self, contest: Contest) -> list[Table]:
        """Slow, but blind to caches. The difference between two lengths of run leaves out the start-up."""
        few, many = (10, 100) if contest.quick else (1000, 100_000)
        header = [self.size_label, f"{few:,}", f"{many:,}", "growth"]
        table = Table(f"{self.title}: instructions each", header, [])
        try:
            for case, label in self.cases.items():
                each = [(self.instructions(contest, case, size, 2 * many)
                         - self.instructions(contest, case, size, many)) / many for size in (few, many)]
                table.rows.append([label, *map(number, each), number(each[1] / each[0])])
                contest.at_most(f"{label}: growth in instructions", each[1] / each[0], math.log(many, few))
        except Failed as failure:
            contest.faults.append(f"counting instructions with Valgrind: {failure}")
        progress("")
        return [table]
