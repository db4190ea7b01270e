#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Usage: utils/test.sh [--sanitize] [PART_OF_A_NAME]
# Installs what is missing, builds, and runs the suites, the examples and the programs' tests.
# With --sanitize it runs the suites under the address and undefined-behaviour sanitizers.
set -euo pipefail
# shellcheck source=utils/setup.sh
source "$(dirname "$0")/setup.sh"

need python3 gnuplot-nox parallel pkg-config
if [ "${1:-}" = --sanitize ]; then
  shift
  build=$build-sanitize
  configure -DQP_TESTS=ON -DQP_SANITIZE=ON -DQP_PROGRAMS=OFF -DCMAKE_CXX_FLAGS_RELEASE=-Og
  compile all
  # ns-3's libraries keep no frame pointers, so deeper stacks of allocations are noise that fills memory.
  export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=2}
  exec python3 "$root/utils/run-tests.py" "$build" "suite ${1:-}"
fi
need graphviz chromium
configure -DQP_TESTS=ON -DQP_EXAMPLES=ON
compile all
exec python3 "$root/utils/run-tests.py" "$build" "${1:-}"
