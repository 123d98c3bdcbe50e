"""Shows that the time of a fleet goes with the trips that it makes, and that its memory does not."""

from .answers import Expected
from .contest import Contest, Job, ratio
from .tables import Table, number

CASES = {
    "short": "short trips, half of the vehicles busy",
    "idle": "short trips, one vehicle busy",
    "home": "short trips, and then home",
    "far": "trips across the whole grid",
}
NOTE = ("The grid has ten places to a vehicle. A trip across it grows with its width, and the search for "
        "that route with its area.")


def measure(contest: Contest) -> list[Table]:
    vehicles, trips = (100, 500) if contest.quick else (1000, 10_000)
    sizes = [(vehicles // 10, trips), (vehicles, trips // 10), (vehicles, trips)]
    jobs = {case: [Job("vehicles", contest.program("vehicles"), case, size, units, Expected(units))
                   for size, units in sizes] for case in CASES}
    contest.interleave((job for row in jobs.values() for job in row), min(contest.repeats, 3))
    header = ["", *(f"{size:,} vehicles, {units:,} trips" for size, units in sizes), "peak MiB"]
    table = Table("A fleet on a grid: CPU ns a trip", header, [], [NOTE])
    for case, label in CASES.items():
        small, few, many = jobs[case]
        table.rows.append([label, small.cell(), few.cell(), many.cell(),
                           number(ratio(many.median("peak_kib"), 1024))])
        contest.at_most(f"{label}: time a trip at ten times the trips", ratio(many.ns(), few.ns()), 1.5)
        contest.at_most(f"{label}: memory at ten times the trips",
                        ratio(many.median("peak_kib"), few.median("peak_kib")), 2)
    return [table]
