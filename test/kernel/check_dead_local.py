"""Checks that AddressSanitizer reports a read of a local whose process has ended, and no other."""

import os
import subprocess
import sys


def main(program: str) -> str | None:
    for fake_stacks in (0, 1):
        options = f"detect_stack_use_after_return={fake_stacks}:detect_leaks=0:symbolize=0"
        for fate in ("returns", "killed", "lives"):
            result = subprocess.run([program, fate], env=os.environ | {"ASAN_OPTIONS": options},
                                    capture_output=True, text=True, check=False)
            reported = "ERROR: AddressSanitizer" in result.stderr and "READ of size 4" in result.stderr
            if not (result.returncode == 0 if fate == "lives" else reported):
                return f"{fate}, with {options}: exit status {result.returncode}\n{result.stderr}"
    return None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
