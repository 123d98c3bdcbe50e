"""Checks that the tests in this folder use every public name of the installed headers.

A name of the namespace must occur as `hf::name`. A member or an enumerator must occur in a test case, or in a
class, that also names its type. So a common word, such as `size`, can pass by chance, and operators,
constructors and further overloads are not checked: add their uses unasked.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from declarations import Headers, flatten, statements, tree_of

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def installed_headers() -> list[Path]:
    return sorted(ROOT.glob("*/include/holdfast/**/*.hpp"), key=lambda path: str(path).replace("detail/", ""))


def words_of_each_test() -> Iterator[set[str]]:
    """The words of each outermost declaration, and `hf::word` for those that are so written."""
    for file in sorted(HERE.rglob("*.[ch]pp")):
        for statement in statements(tree_of(file.read_text(encoding="utf-8"))):
            words = list(flatten(statement))
            yield {*words, *("".join(three) for three in zip(words, words[1:], words[2:]))}


def faults() -> list[str]:
    headers = Headers()
    for header in installed_headers():
        headers.read(header.read_text(encoding="utf-8"), str(header.relative_to(ROOT)))
    tests = list(words_of_each_test())
    names = list(headers.public_names())
    found = [] if names else ["no public names were found"]
    for name, owners in names:
        if name.owner is None:
            used = any(f"hf::{name.word}" in words for words in tests)
        else:
            used = any(name.word in words and owners & words for words in tests)
        if not used:
            found.append(f"{name.header} declares {name}, which test/compat does not use")
    return sorted(set(found))


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
