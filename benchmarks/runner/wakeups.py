"""How the cost of a wake-up or a release grows with the number of waiters."""

from .growth import Growth

WAKEUPS = Growth("wakeups", "Wake-ups", "waiters", {
    "activate": "activate one (the control)",
    "tracked": "tracked wait, one wakes",
    "tracked-all": "tracked wait, all wake at once",
    "signal-all": "signal, all wake at once",
    "fifo": "release, FIFO",
    "priority": "release, many priorities",
    "lifo": "release, LIFO",
    "key": "release, by key",
    "random": "release, random",
    "first-fit": "release, first fit",
})
