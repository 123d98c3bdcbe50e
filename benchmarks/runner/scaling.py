"""How the cost of preemption and of the search for a deadlock grows with the size of the model."""

from .growth import Growth

PREEMPTION = Growth("scaling", "Preemption, jobs", "units", {
    "plain-jobs": "jobs that do not preempt (the control)",
    "equal-jobs": "jobs of one priority that may preempt",
    "urgent-jobs": "urgent jobs that each displace one",
    "failures": "failures that each displace one",
    "pool-skills": "jobs at a pool that pass those for another skill",
    "pool-urgent": "urgent jobs at a pool that each displace one",
})

DEADLOCK = Growth("scaling", "Search for a deadlock, processes", "processes", {
    "separate": "cars that each wait for themselves (the control)",
    "line": "a line of cars that will move",
    "ring": "a ring of cars in a deadlock",
    "line-in-vectors": "a line with its claims in vectors",
    "repairs": "a line through repairs",
    "joins": "a line of joins, and one that waits for all",
    "queue": "one long queue behind a deadlock",
    "pool": "a line through a pool's named units",
})
