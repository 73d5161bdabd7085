#!/usr/bin/env bash
# Runs the fuzz targets with one worker each, and fails if any does.
# Usage: scripts/fuzz.sh [TIME_FOR_EACH [PATTERN [AT_ONCE]]]
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for dir in $(git grep -l '^func Fuzz' -- '*_test.go' | xargs -n 1 dirname | sort -u); do
  binary=$work/${dir##*/}.test
  targets=$(sed -n 's/^func \(Fuzz[A-Za-z0-9]*\)(.*/\1/p' "$dir"/*_test.go | grep -E "${2:-.}") || continue
  go test -c -fuzz . -o "$binary" "./$dir"
  for target in $targets; do
    printf '%s\0' "$dir" "$binary" "$target"
  done
done >"$work/targets"
[ -s "$work/targets" ] || { echo "no target matches ${2:-}" >&2; exit 2; }

# A failing input goes to the package's testdata/fuzz, where go test finds it.
fuzz() {
  local time=$1 dir=$2 binary=$3 target=$4 log=$3.$4.log
  if (cd "$dir" && "$binary" -test.run '^$' -test.fuzz "^$target\$" -test.fuzztime "$time" -test.fuzzminimizetime 2s \
    -test.parallel 1 -test.fuzzcachedir "$(go env GOCACHE)/fuzz/$(go list)") >"$log" 2>&1; then
    echo "ok   $dir $target $(grep -o 'execs: [0-9]*' "$log" | tail -n 1)"
  else
    echo "FAIL $dir $target"
    tail -n 40 "$log"
    return 1
  fi
}
export -f fuzz
xargs -0 -n 3 -P "${3:-1}" bash -c 'fuzz "$@"' fuzz "${1:-5m}" <"$work/targets"
