"""Checks that components in a std::vector draw one short error. Arguments: the source, then the compiler."""

import subprocess
import sys


def main(source: str, *compiler: str) -> str | None:
    for misuse in (1, 2):
        command = [*compiler, "-fsyntax-only", f"-DMISUSE={misuse}", source]
        lines = subprocess.run(command, capture_output=True, text=True, check=False).stderr.splitlines()
        errors = [line for line in lines if "error:" in line]
        if len(errors) != 1 or "use a std::deque" not in errors[0] or len(lines) > 20:
            return "\n".join([f"MISUSE={misuse} should give one error that names std::deque:", *lines])
    return None


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
