#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Fuzzes the trace readers under the address and undefined-behaviour sanitizers.
# Usage: utils/fuzz/run.sh [SECONDS] [FOLDER_OF_SAMPLES...]
# With 0 seconds it only builds the fuzzer.
# Needs clang with libFuzzer (Debian: clang libclang-rt-dev).
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
out=$root/build-fuzz
corpus=$out/corpus
mkdir -p "$corpus" "$out/ns3"
ln -sf "$root/model/theory/qp-size-law.h" "$out/ns3"

# The readers need nothing of ns-3, and compile fastest as one file.
printf '#include "%s"\n' "$root"/model/trace/{,*/}*.cc "$root"/model/common/{text,spelling}.cc \
  "$root/utils/fuzz/trace-fuzzer.cc" >"$out/all.cc"
"${CXX:-clang++}" -std=c++17 -g -O1 -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer,address,undefined \
  -fno-sanitize-recover=all -I"$out" "$out/all.cc" -lz -lpcap -o "$out/trace-fuzzer"
[ "${1:-60}" != 0 ] || exit 0

# Writes each argument as a little-endian 32-bit word.
words() {
  local word shift
  for word; do
    for shift in 0 8 16 24; do
      printf '%b' "\\x$(printf %02x $((word >> shift & 255)))"
    done
  done
}

words 0xa1b2c3d4 0x40002 0 0 4 1 1 0 4 60 0 2 0 4 1514 0 >"$corpus/pcap"
{
  words 0x0a0d0d0a 28 0x1a2b3c4d 1 -1 -1 28
  words 1 48 1 0 0x20002 0x6f6c 0x10009 0x8a 0x8000e 5 0 48 1 20 1 0 20
  words 6 32 0 0 1 0 60 32 2 32 1 0 6000000 0 70 32
} >"$corpus/pcapng"
{
  words 0xa1b2c3d4 0x40002 0 0 64 9
  for ends in "0x101010a 0x101030a" "0x101030a 0x101010a" "0x101020a 0x101040a"; do
    words 1 0 24 60 0x210003ff 0x45 0 0x640 "${ends% *}" "${ends#* }"
  done
} >"$corpus/ppp"
{
  words 0xa1b2c3d4 0x40002 0 0 64 1
  words 1 0 40 60 2 0x20100 0x2000000 0x81 0x450008 0 0x6400000 0xa0000 0xa0100 0x200
  words 2 0 40 60 2 0x20200 0x1000000 0x81 0x450008 0 0x6400000 0xa0000 0xa0200 0x100
} >"$corpus/ethernet"
printf '# time_ms size\n1.5 60\n2.5e0 1,500\n' >"$corpus/plain"
printf 'sep=;\nTitle\nTime (us);bits\n1,5;480\n;\n2,5;1.600\n' >"$corpus/semicolons"
printf 'Jan  1, 2024 23:59:59.5 UTC\t60\n2024/002 00:00:00.5\t70\n' >"$corpus/dates"
printf '"No.","Time","Length","Info"\r\n"1","2024-01-31T12:00:00.5+01:00","60","a ""b"""\r\n' \
  >"$corpus/wireshark"
printf '23:59:59.5 60\n00:00:00.5 70\n' | iconv -t UTF-16 >"$corpus/wide"
cp "$root"/test/data/traces/* "$corpus"
gzip -c "$corpus/pcap" >"$corpus/gzip"

"$out/trace-fuzzer" -max_total_time="${1:-60}" -max_len=2048 -timeout=5 -print_final_stats=1 \
  -artifact_prefix="$out/" "$corpus" "${@:2}"
