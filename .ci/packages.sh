# shellcheck shell=bash
# Finds the tools and libraries that a command needs, by trying them. What is missing is installed where apt may
# be used, and is otherwise named with the line that installs it. packages.txt has the names.

packages_table=$(dirname "${BASH_SOURCE[0]}")/packages.txt

# column NAME NUMBER
column() { awk -v name="$1" -v number="$2" '$1 == name { print $number }' "$packages_table"; }

compiler_works() {
  local compiler
  read -ra compiler <<<"${CXX:-c++}"
  "${compiler[@]}" -std=c++20 -fsyntax-only -x c++ - 2>/dev/null <<'END'
#include <bit>
#include <charconv>
#include <coroutine>
#include <ranges>
struct Aggregate { int value; };
auto squares = std::views::iota(0, 3) | std::views::transform([](int i) { return Aggregate(i * i); });
auto print(char* text) { return std::to_chars(text, text + 32, std::bit_cast<double>(1ULL)); }
END
}

# llvm_tool NAME: prints the command for version 19 of it. Other versions format and warn differently.
llvm_tool() {
  local name
  for name in "$1-19" "$1"; do
    [[ $("$name" --version 2>/dev/null) == *"version 19."* ]] && echo "$name" && return
  done
  return 1
}

# python_with MODULE: prints a Python that has it. A distribution's modules are seen by its own Python alone.
python_with() {
  local python
  for python in python3 /usr/bin/python3; do
    "$python" -c "import $1" 2>/dev/null && echo "$python" && return
  done
  return 1
}

# found_by_meson NAME...: prints those of the libraries and headers that Meson finds.
found_by_meson() {
  local folder name test
  folder=$(mktemp -d)
  echo "project('probe', 'cpp', meson_version: '>=0.61', default_options: 'cpp_std=c++20')" >"$folder/meson.build"
  for name in "$@"; do
    case $name in
      boost) test="dependency('boost', version: '>=1.74', modules: ['context', 'unit_test_framework'], required: false).found()" ;;
      mpi) test="dependency('mpi', language: 'cpp', required: false).found()" ;;
      *.h) test="meson.get_compiler('cpp').has_header('$name')" ;;
      *) test="dependency('$name', required: false).found()" ;;
    esac
    printf "if %s\n  message('found %s')\nendif\n" "$test" "$name" >>"$folder/meson.build"
  done
  meson setup "$folder/build" "$folder" 2>/dev/null | sed -n 's/^Message: found //p' || true
  rm -rf "$folder"
}

# missing_of NAME...: prints those that do not work here.
missing_of() {
  local name for_meson=()
  for name in "$@"; do
    case $(column "$name" 2) in
      compiler) compiler_works ;;
      program) command -v "$name" ;;
      llvm) llvm_tool "$name" ;;
      python) python_with "$name" ;;
      data) [[ -d /usr/share/$name || -d ${CONDA_PREFIX:-/usr}/share/$name ]] ;;
      library | header) for_meson+=("$name") ;;
      *) false ;;
    esac >/dev/null || echo "$name"
  done
  ((${#for_meson[@]} == 0)) || printf '%s\n' "${for_meson[@]}" | grep -vxF -f <(found_by_meson "${for_meson[@]}") || true
}

# Debian's libraries are of no use to a compiler from conda.
uses_conda() {
  local compiler
  compiler=$(command -v "${CXX:-c++}") && [[ -d ${compiler%/bin/*}/conda-meta ]]
}

# packages_of COLUMN NAME...
packages_of() {
  local number=$1 name
  shift
  for name in "$@"; do column "$name" "$number"; done | tr , '\n' | awk '$0 != "-" && !seen[$0]++' | xargs
}

# known_to_apt PACKAGE...: one that this release lacks must not keep the others from being installed.
known_to_apt() {
  local package
  for package in "$@"; do
    [[ $(LC_ALL=C apt-cache policy "$package" 2>/dev/null) != *"Candidate: "[0-9]* ]] || echo "$package"
  done
}

# as_root COMMAND...: fails where the user may not.
as_root() {
  if ((EUID == 0)); then
    "$@"
  elif [[ -t 2 ]]; then
    command -v sudo >/dev/null && sudo "$@"
  else
    sudo -n "$@" 2>/dev/null
  fi
}

update_apt() {
  command -v apt-get >/dev/null && as_root true || return 1
  # One source that cannot be reached should not stop an install that the others can serve.
  as_root apt-get update -qq >&2 || true
}

install_with_apt() {
  echo "dev: installing $*" >&2
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 "$@" >&2 </dev/null
}

say_how_to_install() {
  local number=3 start packages
  for start in 'apt-get install' 'dnf install' 'pacman -S' 'conda install -c conda-forge'; do
    packages=$(packages_of "$number" "$@")
    number=$((number + 1))
    [[ -z $packages ]] || echo "  $start $packages"
  done
  uses_conda || echo "Without root, use conda: see environment.yml and docs/installing.md."
} >&2

# provide NAME...: installs what it can, and leaves the rest in `missing`.
provide() {
  local packages
  mapfile -t missing < <(missing_of "$@")
  ((${#missing[@]} > 0)) && ! uses_conda && update_apt || return 0
  read -ra packages < <(packages_of 3 "${missing[@]}")
  mapfile -t packages < <(known_to_apt "${packages[@]}")
  ((${#packages[@]} == 0)) || install_with_apt "${packages[@]}" || true
  mapfile -t missing < <(missing_of "${missing[@]}")
}

# need NAME...: ends the script if one is not to be had.
need() {
  provide "$@"
  ((${#missing[@]} > 0)) || return 0
  echo "dev: missing, or too old: ${missing[*]}. Install with one of:" >&2
  say_how_to_install "${missing[@]}"
  [[ ${missing[0]} != c++ ]] || echo "CXX names the compiler to use. GCC 12 and Clang 19 are new enough." >&2
  exit 1
}

# want PURPOSE NAME...: goes on without those that are not to be had.
want() {
  local purpose=$1
  shift
  provide "$@"
  ((${#missing[@]} > 0)) || return 0
  echo "dev: going on without ${missing[*]}, for $purpose. To have that too, install with one of:" >&2
  say_how_to_install "${missing[@]}"
}

# need_debian PACKAGE...: for the checks that run on Debian only.
need_debian() {
  local package absent=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$package" 2>/dev/null) == *[ih]i* ]] || absent+=("$package")
  done
  ((${#absent[@]} == 0)) || { update_apt && install_with_apt "${absent[@]}"; } || {
    echo "dev: this check runs on Debian, and needs: apt-get install ${absent[*]}" >&2
    exit 1
  }
}

need_build_tools() {
  need c++ meson ninja pkg-config python3 boost fmt CLI11 nlohmann_json
  want "workbooks and time zones" libzip pugixml date/tz.h zoneinfo
}
