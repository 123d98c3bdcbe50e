"""Runs the commands in a page's ```console blocks, and checks that they print what the page shows.

A command starts with `$ ./dev run NAME` or `$ holdfast-fit`. The lines under it must occur in its output in
that order, and `...` stands for lines that are left out. Commands of one page run in one folder, in turn.
"""

import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", "docs/tutorial.md", "docs/fitting.md"]
# The reader saves the third program of the tutorial under this name.
ELSEWHERE = {
    "my_port": ["test/docs/programs", "tutorial_3"],
    "holdfast-fit": ["lib/src/analyzer/holdfast-fit"],
}


def commands_of(page: Path) -> Iterator[tuple[list[str], list[str]]]:
    text = page.read_text(encoding="utf-8")
    for block in re.findall(r"^```console\n(.*?)^```$", text, re.MULTILINE | re.DOTALL):
        for part in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
            command, *shown = part.splitlines()
            yield shlex.split(command.removeprefix("./dev run ")), shown


def fault_of(words: list[str], shown: list[str], build: Path, folder: Path) -> str | None:
    program, *first = ELSEWHERE.get(words[0], [f"examples/{words[0]}"])
    command = [str(build / program), *first, *words[1:]]
    result = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if result.returncode != 0:
        return f"ends with status {result.returncode}:\n{result.stderr}"
    remaining = (line.strip() for line in result.stdout.splitlines())
    for line in map(str.strip, shown):
        if line not in ("", "...") and line not in remaining:
            return f"does not print, or not in that order:\n{line}\nIt prints:\n{result.stdout}"
    return None


def faults_of(page: Path, build: Path) -> Iterator[str]:
    commands = list(commands_of(page))
    if not commands:
        yield f"{page.name} has no commands"
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "examples").symlink_to(ROOT / "examples")
        for words, shown in commands:
            if fault := fault_of(words, shown, build, Path(folder)):
                yield f"{page.name}: {shlex.join(words)} {fault}"


if __name__ == "__main__":
    built = Path(sys.argv[1]).resolve()
    found = [fault for name in PAGES for fault in faults_of(ROOT / name, built)]
    sys.exit("\n".join(found) or None)
