#!/usr/bin/env bash
# Counts the arm64 instructions of a step in the NEON kernel and in the Go one, under emulation. It
# needs Linux, gcc and a qemu-user with plugins, such as Debian 12's.
#
#   scripts/instructions/count.sh [STEPS]
#
# Each benchmark of internal/kernel runs twice, the second time for STEPS more steps (default
# 200,000), so that the difference leaves out the start-up and the making of the graph.
set -euo pipefail
cd "$(dirname "$0")/../.."
steps=${1:-200000} dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

gcc -O2 -shared -fPIC -o "$dir/count.so" scripts/instructions/count.c
CGO_ENABLED=0 GOOS=linux GOARCH=arm64 go test -trimpath -c -o "$dir/kernel" ./internal/kernel

# bench PATTERN STEPS [QEMU_FLAG...] runs benchmarks. The garbage collector would blur the count.
bench() {
  GOGC=off GOMAXPROCS=1 qemu-aarch64 "${@:3}" "$dir/kernel" -test.run '^$' -test.bench "$1" -test.benchtime "$2x" 2>&1
}
total() { bench "$1" "$2" -plugin "$dir/count.so" | awk '$1 == "instructions" { print $2 }'; }

# A benchmark of one step would run once, and any longer one twice.
each_step() { echo $((($(total "$1" $((steps + 2))) - $(total "$1" 2)) / steps)); }

printf 'benchmark\tneon\tgo\tratio\n'
for name in $(bench 'Step$/./neon' 1 | sed -n 's|/neon[[:space:]].*||p'); do
  neon=$(each_step "^$name/neon") plain=$(each_step "^$name/go")
  awk -v OFS='\t' "BEGIN { print \"$name\", $neon, $plain, sprintf(\"%.2f\", $neon / $plain) }"
done
