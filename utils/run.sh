#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Usage: utils/run.sh [PROGRAM] [--flag=value...]
# Installs what is missing, builds a program or an example, and runs it in the current folder.
set -euo pipefail
# shellcheck source=utils/setup.sh
source "$(dirname "$0")/setup.sh"

tour=false
if [ $# -eq 0 ]; then
  tour=true
  set -- compare
elif [[ $1 == -* ]]; then
  set -- compare "$@"
fi
name=${1#queue-predictor-}
shift

options=(-DQP_EXAMPLES=ON)
packages=(gnuplot-nox graphviz pkg-config)
# All the programs, since one starts another and "cmake --install" wants them.
targets=(queue-predictor-{"$name",campaign,compare,report,solve,trace,watch})
if [ "$name" = benchmark ]; then
  packages+=(libeigen3-dev valgrind)
  options+=(-DQP_BENCHMARKS=ON)
elif [ ! -f "$root/utils/programs/$name.cc" ] && [ ! -f "$root/examples/queue-predictor-$name.cc" ]; then
  known=$(basename -a -s .cc "$root"/utils/programs/*.cc "$root"/examples/*.cc | sed 's/^queue-predictor-//')
  echo "run.sh: there is no program '$name'; choose from ${known//$'\n'/, }, benchmark" >&2
  exit 2
fi

if [ "$name" = campaign ]; then
  packages+=(parallel)
fi

need "${packages[@]}"
configure "${options[@]}"
compile "${targets[@]}"
if $tour; then
  echo "== Four TCP flows share ns-3's default link"
  "$build/bin/queue-predictor-compare" --traffic=tcp --flows=4 --queueDisc=default --duration=30s
  printf '\n== Poisson traffic, with a loss that is too rare to count\n'
  set -- --load=0.8 --buffer=40p --duration=600s
fi
exec "$build/bin/queue-predictor-$name" "$@"
