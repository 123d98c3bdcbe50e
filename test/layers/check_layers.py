"""Checks what the library's files include: no later folder, and nothing that a folder must not know of."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ROOT / "lib" / "include"
SOURCES = ROOT / "lib" / "src"

# The folders of lib/src. Each may include only itself and those before it.
LAYERS = """
    base coroutine kernel random stats sync system output input/table input/fit results trace
    report report/text report/html
    study/plan study/replication study/checkpoint study/execution study/analysis study/procedure
    study/search study/question study/watch study/cli analyzer
""".split()

# A public header belongs to the folder of sources with the same name, or else to the one given here.
LAYER_OF_HEADER = {
    "holdfast.hpp": "sync",
    "study.hpp": "study/cli",
    "io/table": "input/table",
    "io/fit": "input/fit",
    "io/results": "results",
    "io/results/output_file.hpp": "output",
    "io/watch": "trace",
    "experiment": "study/plan",
    "experiment/run.hpp": "study/replication",
    "experiment/study.hpp": "study/cli",
    "experiment/watch.hpp": "study/watch",
}

APART_FROM_THE_KERNEL = {"random", "stats"}
HEAVY = re.compile(r"boost/(?!context/)|CLI/|nlohmann/|date/|mpi\.h|zip\.h|pugixml")
OPERATING_SYSTEM = re.compile(r"(sys|linux)/|(unistd|fcntl|sched|signal|pthread|dlfcn|link|poll)\.h|csignal")
CALLERS_OF_THE_SYSTEM = (SOURCES / "coroutine" / "system.cpp", SOURCES / "system")


def includes_of(file: Path) -> list[str]:
    return re.findall(r'^#include [<"](.*)[>"]', file.read_text(encoding="utf-8"), re.MULTILINE)


def layer_of(file: Path) -> str | None:
    """The layer of a file of lib/, by the longest start of its path that names one."""
    if file.is_relative_to(SOURCES):
        path, known = file.relative_to(SOURCES), {}
    else:
        path = Path(*(part for part in file.relative_to(PUBLIC / "holdfast").parts if part != "detail"))
        known = LAYER_OF_HEADER
    for start in map(str, (path, *path.parents)):
        if start in known or start in LAYERS:
            return known.get(start, start)
    return None


def fault_in_library(file: Path, layer: str, included: str) -> str | None:
    if included.startswith("boost/context") and layer != "coroutine":
        return "only the coroutine layer may name Boost.Context"
    if file.is_relative_to(PUBLIC) and (SOURCES / included).is_file():
        return "that is not installed"
    target = next((top / included for top in (PUBLIC, SOURCES) if (top / included).is_file()), None)
    other = layer_of(target) if target else None
    if other is not None and LAYERS.index(other) > LAYERS.index(layer):
        return f"{other} comes after {layer}"
    if layer in APART_FROM_THE_KERNEL and other in ("coroutine", "kernel"):
        return f"{layer} is to know nothing of the kernel"
    return None


def fault_anywhere(file: Path, included: str) -> str | None:
    if "include" in file.relative_to(ROOT).parts and HEAVY.match(included):
        return "that is too heavy for a public header"
    if OPERATING_SYSTEM.match(included) and not any(map(file.is_relative_to, CALLERS_OF_THE_SYSTEM)):
        return "calls to the operating system belong in coroutine/system.cpp or system/"
    return None


def library_faults() -> Iterator[str]:
    for file in sorted((ROOT / "lib").rglob("*.[ch]pp")):
        layer = layer_of(file)
        if layer is None:
            yield f"{file.relative_to(ROOT)} is in no layer"
            continue
        for included in includes_of(file):
            if fault := fault_in_library(file, layer, included) or fault_anywhere(file, included):
                yield f"{file.relative_to(ROOT)} includes {included}, but {fault}"


def ready_made_faults() -> Iterator[str]:
    """Users are invited to copy the ready-made processes, so those use the public interface alone."""
    for file in sorted((ROOT / "processes").rglob("*.[ch]pp")):
        if re.search(r"\bdetail(::|/)|namespace (holdfast::)?detail", file.read_text(encoding="utf-8")):
            yield f"{file.relative_to(ROOT)} uses `detail`"
        for included in includes_of(file):
            if fault := fault_anywhere(file, included):
                yield f"{file.relative_to(ROOT)} includes {included}, but {fault}"


def test_faults() -> Iterator[str]:
    for file in sorted((ROOT / "test").rglob("*.cpp")):
        has_cases = re.search(r"BOOST_\w*TEST_CASE", file.read_text(encoding="utf-8")) is not None
        if has_cases != file.name.endswith("_test.cpp"):
            yield f"{file.relative_to(ROOT)}: a file is named *_test.cpp if, and only if, it has test cases"


if __name__ == "__main__":
    sys.exit("\n".join([*library_faults(), *ready_made_faults(), *test_faults()]) or None)
