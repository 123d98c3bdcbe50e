"""Runs one program, and reads its result."""

import json
import math
import os
import resource
import signal
import subprocess
import sys
from dataclasses import dataclass

NO_SUCH_WORKLOAD = 3


class Failed(Exception):
    """A run gave no result. `status` is short enough for a table's cell."""

    def __init__(self, status: str, detail: str = "") -> None:
        super().__init__(f"{status}: {detail}" if detail else status)
        self.status = status


@dataclass
class Sample:
    """One run. Times are CPU seconds, but for `wall`, which is the elapsed time of the steady state."""

    answer: float
    startup: float
    steady: float
    teardown: float
    wall: float
    whole: float
    peak_kib: float
    page_tables_kib: float


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def execute(command: list[str], timeout: float = 120) -> tuple[str, float]:
    """Gives what the command printed, and the CPU seconds that it and its children took."""
    # Some peers abort at the larger sizes, and would leave gigabytes of core.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    before = children_cpu_seconds()
    try:
        # In a group of its own, so that a wrapper script does not leave the real program running.
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, errors="replace", start_new_session=True)
    except OSError as error:
        raise Failed("cannot run", str(error)) from error
    with process:
        try:
            output, errors = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired as error:
            raise Failed("timed out", f"after {timeout:g} s") from error
        finally:
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)
    code = process.wait()
    if code == NO_SUCH_WORKLOAD:
        raise Failed("no model")
    if code != 0:
        how = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        last_words = " ".join((errors.strip() or output).split())[-160:]
        raise Failed("died", f"{how}; {last_words}" if last_words else f"{how}")
    return output, children_cpu_seconds() - before


def python_with(module: str) -> str | None:
    """A distribution's package is seen by its own Python, which need not be the one that runs this."""
    for python in ("/usr/bin/python3", sys.executable):
        try:
            execute([python, "-c", f"import {module}"])
            return python
        except Failed:
            continue
    return None


def take_sample(command: list[str], timeout: float = 120) -> Sample:
    """Only the answer is required of a program: without phases, all of its time counts as steady state."""
    output, whole = execute(command, timeout)
    try:
        result = json.loads([line for line in output.splitlines() if line.startswith("{")][-1])
        figures = {"answer": result["answer"], "whole": whole}
        for name in ("steady", "wall"):
            figures[name] = result.get(name, whole)
        for name in ("startup", "teardown", "peak_kib", "page_tables_kib"):
            figures[name] = result.get(name, 0)
        if not all(math.isfinite(figure) for figure in figures.values()):
            raise ValueError
        return Sample(**figures)
    except (IndexError, KeyError, TypeError, ValueError) as error:
        raise Failed("bad output", f'expected a line like {{"answer": 1.5}}, not {output[-80:]!r}') from error
