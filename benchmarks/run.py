#!/usr/bin/env python3
"""Runs Holdfast's benchmarks beside its peers, checks every answer, and prints the figures."""

import argparse
import json
import shlex
import sys
import time
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path

from runner import (chain, claims, decisions, logs, machine, replications, scaling, switches, vehicles,
                    wakeups, workloads)
from runner.contest import Contest
from runner.tables import Table, targets_table


def count_instructions(contest: Contest) -> list[Table]:
    return [table for growth in (wakeups.WAKEUPS, scaling.PREEMPTION, scaling.DEADLOCK)
            for table in growth.count_instructions(contest)]


PARTS: dict[str, Callable[[Contest], list[Table]]] = {
    "switches": switches.measure,
    "workloads": workloads.measure,
    "scale": workloads.measure_scale,
    "chain": chain.measure,
    "draws": claims.measure_draws,
    "wakeups": wakeups.WAKEUPS.measure,
    "preemption": scaling.PREEMPTION.measure,
    "deadlock": scaling.DEADLOCK.measure,
    "vehicles": vehicles.measure,
    "logs": logs.measure,
    "replications": replications.measure,
    "decisions": decisions.measure,
    "compile": claims.measure_compile_time,
    "instructions": count_instructions,
    "stories": workloads.measure_most_stories,
    "soak": claims.soak,
}
SLOW_PARTS = ("decisions", "instructions", "stories", "soak")


def peer(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    if not name or not command.strip():
        raise argparse.ArgumentTypeError(f"'{text}' is not NAME=COMMAND")
    return name, shlex.split(command)


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 1")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="Exits with 1 at a wrong answer, or if one of Holdfast's programs fails.")
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART",
        help=f"any of {', '.join(PARTS)}; by default all but {', '.join(SLOW_PARTS)}")
    add("--build", type=Path, required=True, metavar="DIR", help="a build made with -Dbenchmarks=true")
    add("--peer", type=peer, action="append", default=[], metavar="NAME=COMMAND",
        help="a program that takes WORKLOAD N UNITS; a NAME that starts with 'holdfast' is judged as "
             "Holdfast, and is no rival")
    add("--without", action="append", default=[], metavar="NAME", help="leave out a contender, such as simpy")
    add("--workload", action="append", default=[], metavar="NAME",
        help="only this workload of 'workloads' and 'scale': pipeline, hold, hold:1000, ...")
    add("--repeats", type=count, metavar="N", help="runs of each measurement (default 5)")
    add("--quick", action="store_true",
        help="tiny runs, and a short soak: checks the answers in seconds, and judges no target")
    add("--strict", action="store_true", help="also exit with 1 if a target is missed")
    add("--markdown", action="store_true", help="print the tables as Markdown")
    add("--json", type=Path, metavar="FILE", help="also write the tables, targets and every sample")
    return parser


def read_arguments() -> tuple[argparse.Namespace, Contest]:
    """Refuses what is wrong now, and not after minutes of measuring."""
    parser = make_parser()
    arguments = parser.parse_intermixed_args()
    if unknown := [part for part in arguments.parts if part not in PARTS]:
        parser.error(f"there is no part '{unknown[0]}': choose from {', '.join(PARTS)}")
    if not (arguments.build / "benchmarks").is_dir():
        parser.error(f"{arguments.build} has no benchmarks: configure it with -Dbenchmarks=true and build it")
    if arguments.json and (arguments.json.is_dir() or not arguments.json.parent.is_dir()):
        parser.error(f"--json: {arguments.json} is not a file in an existing folder")
    contest = Contest(arguments.build.resolve(), arguments.repeats or (1 if arguments.quick else 5),
                      arguments.quick, arguments.workload)
    try:
        workloads.check_selection(contest)
        contest.contenders = workloads.find_contenders(contest, arguments.peer, arguments.without)
    except ValueError as error:
        parser.error(str(error))
    return arguments, contest


def default_parts(contest: Contest) -> list[str]:
    if contest.selection:
        return ["workloads", "scale"]
    return [part for part in PARTS if part not in SLOW_PARTS] + (["soak"] if contest.quick else [])


def main() -> int:
    arguments, contest = read_arguments()
    tables: list[Table] = []

    def show(new: list[Table]) -> None:
        tables.extend(new)
        for table in new:
            print(table.markdown() if arguments.markdown else table.text(), end="\n\n", flush=True)

    begun = time.monotonic()
    show([machine.describe(contest)])
    for part in arguments.parts or default_parts(contest):
        show(PARTS[part](contest))
    if contest.targets:
        show([targets_table(contest.targets)])
    if arguments.json:
        arguments.json.write_text(json.dumps({
            "format": 1,
            "tables": [asdict(table) for table in tables],
            "targets": [asdict(target) | {"met": target.met} for target in contest.targets],
            "measurements": [asdict(job) for job in contest.jobs],
            "faults": contest.faults,
        }, indent=1) + "\n")

    for fault in contest.faults:
        print(f"FAULT: {fault}", file=sys.stderr)
    print(f"Took {time.monotonic() - begun:.0f} s.", file=sys.stderr)
    missed = arguments.strict and not all(target.met for target in contest.targets)
    return 1 if contest.faults or missed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
