#!/usr/bin/env bash
# ./dev judges by what works, and says how to get what does not. Nothing is installed here.
set -euo pipefail
# shellcheck source=.ci/packages.sh
source "$(dirname "$0")/../../.ci/packages.sh"
update_apt() { return 1; }
dpkg-query() { return 1; }

# expect TEXT PART...
expect() {
  local part
  for part in "${@:2}"; do
    [[ $1 == *"$part"* ]] || { echo "no \"$part\" in \"$1\"" && exit 1; }
  done
}

# The tools that built this test pass, whatever a package manager knows of them.
need c++ meson ninja fmt

said=$(CXX=false need c++ 2>&1) && exit 1
expect "$said" "too old: c++" "apt-get install g++" "dnf install gcc-c++" "pacman -S gcc" "conda-forge gxx"

said=$(CXX=false want "a test" fmt 2>&1)
expect "$said" "going on without fmt" "apt-get install libfmt-dev" "dnf install fmt-devel"

# Debian 13 has no python3-simpy3. The others are installed all the same, and the command goes on.
update_apt() { true; }
uses_conda() { false; }
missing_of() { printf '%s\n' "$@"; }
install_with_apt() { echo "installing $*."; }
apt-cache() { [[ $2 == python3-simpy3 ]] || echo "  Candidate: 6.1-1"; }
expect "$(want "a test" simpy strace 2>&1)" "installing strace." "going on without simpy"
