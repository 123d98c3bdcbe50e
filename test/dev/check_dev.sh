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

# Debian 12 has SimPy 2 as python3-simpy, and Debian 13 has no python3-simpy3.
lacking=none
apt-cache() { [[ $2 != "$lacking" ]] && echo "  Candidate: 4.1-1"; }
expect "$(packages_of 3 simpy)." "python3-simpy3."
expect "$(lacking=python3-simpy3 packages_of 3 simpy)." "python3-simpy."
