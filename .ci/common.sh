# shellcheck shell=bash
# What every check starts with. Each builds in a folder of its own under build-checks/.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$root/build-checks
mkdir -p "$work"
cd "$root"
# shellcheck source=.ci/packages.sh
source .ci/packages.sh

# In a virtual machine, page faults can take half of a compiler's time.
export GLIBC_TUNABLES=glibc.malloc.hugetlb=1

# set_up NAME [OPTION...]: configures a build, with warnings as errors.
set_up() {
  local folder=$work/$1
  shift
  [[ ! -f $folder/build.ninja ]] || return 0
  (unset CXX CXX_LD BOOST_INCLUDEDIR BOOST_LIBRARYDIR && need_build_tools)
  meson setup "$folder" -Dwerror=true "$@"
}

# For the builds that are set up after it.
use_clang_and_newer_boost() {
  need_debian clang-19 lld-19 llvm-19 libclang-rt-19-dev
  local boost=$work/boost-1.81
  unpack "$boost" "$(dpkg --print-architecture)" libboost1.81-dev libboost-{context,test}1.81{-dev,.0}
  BOOST_LIBRARYDIR=$boost/usr/lib/$(g++ -dumpmachine)
  export CXX=clang++-19 CXX_LD=lld-19 AR=llvm-ar-19 BOOST_INCLUDEDIR=$boost/usr/include BOOST_LIBRARYDIR
  export LD_LIBRARY_PATH=$BOOST_LIBRARYDIR
}

# run_tests NAME [ARGUMENT...]: builds what those tests need, and runs them.
run_tests() {
  local folder=$work/$1
  shift
  meson test -C "$folder" --print-errorlogs "$@"
}

# sources PATTERN...: the project's files that match, whether or not this is a git checkout.
sources() {
  local pattern
  for pattern in "$@"; do
    find lib processes examples test benchmarks -name "$pattern" -not -path '*/node_modules/*'
  done | sort
}

# copy_project FOLDER: the working tree, less what is built.
copy_project() {
  mkdir -p "$1"
  cp -r meson.build meson_options.txt environment.yml README.md dev .ci lib processes examples test benchmarks docs "$1"
}

# A folder outside the checkout, which is removed at the end.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

# unpack FOLDER ARCHITECTURE PACKAGE...: unpacks Debian packages that cannot be installed beside the machine's own.
unpack() {
  local folder=$1 architecture=$2 file
  shift 2
  [[ ! -f $folder/unpacked ]] || return 0
  mkdir -p "$folder"/{lists/partial,debs}
  local apt=(apt-get -qq -o "Dir::State::Lists=$folder/lists" -o Dir::State::status=/dev/null
    -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o "APT::Architecture=$architecture"
    -o "APT::Architectures=$architecture" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update || true
  (cd "$folder/debs" && "${apt[@]}" download "$@")
  for file in "$folder"/debs/*.deb; do dpkg-deb -x "$file" "$folder"; done
  touch "$folder/unpacked"
}
