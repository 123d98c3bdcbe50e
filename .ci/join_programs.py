"""Prints one source that holds all the programs that are named, each in a namespace of its own."""

import re
import sys
from pathlib import Path


def headers_of(program: Path) -> list[str]:
    """What it includes, as another folder must name it."""
    names = re.findall(r'^#include (<.*>|".*")', program.read_text(encoding="utf-8"), re.MULTILINE)
    beside = [program.parent / name[1:-1] for name in names]
    return [f'"{path}"' if path.is_file() else name for name, path in zip(names, beside)]


programs = [Path(argument).resolve() for argument in sys.argv[1:]]
# The headers come first, so that none is read within a namespace.
for header in dict.fromkeys(header for program in programs for header in headers_of(program)):
    print(f"#include {header}")
for number, program in enumerate(programs):
    print(f'namespace program_{number} {{\n#include "{program}"\n}}')
