"""Keeps the manual true: its programs print what it says, its excerpts are real, its links lead somewhere.

A ```cpp block is one of two things:
- a whole program with `int main`, whose output must equal an ```output block that follows it;
- an excerpt that starts with `// From PATH`, whose lines occur in that file in that order. `// ...` skips.
"""

import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^( *)```(\S*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)


@dataclass
class Block:
    place: str
    name: str
    code: str
    output: str | None

    def is_program(self) -> bool:
        return "int main" in self.code and not self.code.startswith("// From ")


def blocks_of(page: Path) -> list[Block]:
    text = page.read_text(encoding="utf-8")
    blocks: list[Block] = []
    for match in FENCE.finditer(text):
        indent, language, body = match.groups()
        body = re.sub(f"^{indent}", "", body, flags=re.MULTILINE)
        if language == "cpp":
            line = text.count("\n", 0, match.start()) + 1
            name = f"{page.stem.lower().replace('-', '_')}_{sum(block.is_program() for block in blocks) + 1}"
            blocks.append(Block(f"{page.relative_to(ROOT)}:{line}", name, body, None))
        elif language == "output" and blocks and blocks[-1].output is None:
            blocks[-1].output = body
    return blocks


def programs() -> list[Block]:
    return [block for page in PAGES for block in blocks_of(page) if block.is_program()]


def joined_programs() -> str:
    """One source with each program in a namespace, and a `main` that runs the one that it is given."""
    include = re.compile(r"^#include .*$", re.MULTILINE)
    blocks = programs()
    lines = sorted({line for block in blocks for line in include.findall(block.code)})
    calls = []
    for block in blocks:
        # Only the real `main` may leave out its `return`.
        code = re.sub(r"^(int main\(.*?)^}", r"\1  return 0;\n}", include.sub("", block.code),
                      flags=re.MULTILINE | re.DOTALL)
        lines.append(f"namespace {block.name} {{\n{code}}}")
        arguments = "" if "int main()" in code else "argc - 1, argv + 1"
        calls.append(f'  if (name == "{block.name}") return {block.name}::main({arguments});')
    start = ["int main(int argc, char** argv) {", '  const std::string name = argc > 1 ? argv[1] : "";']
    return "\n".join([*lines, *start, *calls, "  return 2;", "}"])


def excerpt_fault(block: Block) -> str | None:
    first, *lines = block.code.splitlines()
    source = ROOT / first.removeprefix("// From ").strip()
    if not first.startswith("// From ") or not source.is_file():
        return "is neither a program nor an excerpt from a file that exists"
    remaining = (line.strip() for line in source.read_text(encoding="utf-8").splitlines())
    for line in map(str.strip, lines):
        if line not in ("", "// ...") and line not in remaining:
            return f"has a line that {source.name} has not, or not in that order: {line}"
    return None


def program_fault(block: Block, folder: Path) -> str | None:
    command = [str(folder / "programs"), block.name]
    with tempfile.TemporaryDirectory() as scratch:
        result = subprocess.run(command, cwd=scratch, capture_output=True, encoding="utf-8", check=False)
    if result.returncode != 0:
        return f"ends with status {result.returncode}:\n{result.stderr}"
    if block.output is not None and block.output.strip() != result.stdout.strip():
        return f"prints something else:\n{result.stdout}"
    return None


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", FENCE.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def link_faults(page: Path) -> list[str]:
    prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text(encoding="utf-8")))
    faults = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            faults.append(f"{page.relative_to(ROOT)}: the link to {path}#{anchor} leads nowhere")
    return faults


def check(folder: Path) -> list[str]:
    faults = [fault for page in PAGES for fault in link_faults(page)]
    contents = PAGES[0].read_text(encoding="utf-8")
    faults += [f"README.md does not list {page.name}" for page in PAGES[1:] if page.name not in contents]
    for block in (block for page in PAGES for block in blocks_of(page)):
        fault = program_fault(block, folder) if block.is_program() else excerpt_fault(block)
        if fault is not None:
            faults.append(f"{block.place}: this block {fault}")
    return faults


def main(arguments: list[str]) -> None:
    match arguments:
        case ["pages"]:
            print(*PAGES, sep="\n")
        case ["join"]:
            print(joined_programs())
        case ["extract", folder]:
            for block in programs():
                (Path(folder) / f"{block.name}.cpp").write_text(block.code, encoding="utf-8")
        case ["check", folder]:
            sys.exit("\n".join(check(Path(folder).resolve())) or None)
        case _:
            sys.exit("usage: check_docs.py pages | join | extract FOLDER | check FOLDER")


if __name__ == "__main__":
    main(sys.argv[1:])
