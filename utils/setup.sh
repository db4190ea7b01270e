# shellcheck shell=bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Sourced by run.sh, test.sh and .ci/run: installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${QP_BUILD:-$root/build}

# Debian's ns-3 package files also refer to ns3, libxml2, SQLite and the Python headers.
build_packages=(g++ cmake ninja-build ccache libns3-dev ns3 libxml2-dev libsqlite3-dev libpython3-dev
  libgsl-dev libboost-dev nlohmann-json3-dev zlib1g-dev libpcap-dev)

# need PACKAGE...: installs those, and the Debian packages of the build, where they are missing.
# On other systems CMake names what is missing.
need() {
  if ! command -v apt-get >/dev/null || [ -n "${QP_NO_INSTALL:-}" ]; then
    return 0
  fi
  local package missing=() as_root=()
  for package in "${build_packages[@]}" "$@"; do
    dpkg-query -W -f='${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  local log
  if ! log=$({ "${as_root[@]}" apt-get update || true; "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"; } 2>&1 </dev/null); then
    printf '%s\nCould not install: %s. Install them, or set QP_NO_INSTALL=1.\n' "$log" "${missing[*]}" >&2
    exit 2
  fi
}

# configure [CMAKE_FLAG...]: runs CMake, unless the build already has these flags.
configure() {
  local tool flag log flags=("$@") current=yes
  for tool in cmake ninja "${CXX:-c++}"; do
    command -v "$tool" >/dev/null || { echo "Missing: $tool. Install it and try again." >&2; exit 2; }
  done
  if command -v ccache >/dev/null; then
    flags+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
  fi
  [ -f "$build/build.ninja" ] || current=no
  for flag in "$@"; do
    flag=${flag#-D}
    grep -qsx -- "${flag%%=*}:[A-Z]*=${flag#*=}" "$build/CMakeCache.txt" || current=no
  done
  if [ $current = no ] && ! log=$(cmake -S "$root" -B "$build" -G Ninja "${flags[@]}" 2>&1); then
    echo "$log" >&2
    exit 2
  fi
}

# compile TARGET...: builds quietly, with progress at a terminal.
compile() {
  local log
  if [ -t 2 ]; then
    ninja -C "$build" -j "$(getconf _NPROCESSORS_ONLN)" "$@" >&2 </dev/null || exit 2
  elif ! log=$(ninja -C "$build" -j "$(getconf _NPROCESSORS_ONLN)" "$@" 2>&1 </dev/null); then
    echo "$log" >&2
    exit 2
  fi
}
