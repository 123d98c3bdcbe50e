"""Runs the pandas lines of docs/entity-log.md on a log of the example, and holds them against its report."""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

PAGE = Path(__file__).resolve().parents[2] / "docs" / "entity-log.md"
SKIPPED = 77
STUDIES: list[list[str]] = [[], ["--beds", "12,14"]]


def main(example: str) -> int:
    if find_spec("pandas") is None:
        print("skipped: this Python has no pandas")
        return SKIPPED
    (lines,) = re.findall(r"^```python\n(.*?)^```$", PAGE.read_text(encoding="utf-8"), re.M | re.S)
    program = os.path.abspath(example)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for scenarios in STUDIES:
            flags = ["--replications", "2", "--until", "400", "--log", "visits.csv", "--json", "-"]
            report = json.loads(subprocess.check_output([program, *flags, *scenarios]))
            names: dict[str, Any] = {}
            exec(lines, names)
            reported = [scenario["metrics"]["doctors.wait"]["mean"] for scenario in report["scenarios"]]
            summed = list(names["mean_wait"])
            assert len(summed) == len(reported) and all(map(math.isclose, summed, reported)), summed
            assert names["time_in_bed"]["critical"] > names["time_in_bed"]["minor"]
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
