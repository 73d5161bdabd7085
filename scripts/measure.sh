#!/usr/bin/env bash
# Repeats the measurements of docs/performance.md that use atoll solve.
#
#   scripts/measure.sh GRAPHS SECTION...
#
# GRAPHS is a directory of DIMACS benchmarks, as NAME.col.gz or NAME.col.b.
# The sections are head, table1, table2, gm, scaling, overhead, migration, quick and large.
# ATOLL names the binary (default bin/atoll). Run nothing else meanwhile.
set -euo pipefail
[ $# -ge 2 ] || { sed -n '2,8s/^# \?//p' "$0" >&2; exit 2; }
atoll=${ATOLL:-bin/atoll} graphs=$1
shift

graph() {
  local path
  for path in "$graphs/$1".col{.gz,.b,}; do
    [ ! -e "$path" ] || { echo "$path"; return; }
  done
  echo "there is no graph $1 in $graphs" >&2
  return 2
}

# solve NAME FLAGS... leaves the JSON in $result. A missed target is a result too.
solve() { result=$("$atoll" solve --quiet --json "$(graph "$1")" "${@:2}") || [ $? -eq 1 ]; }
key() { sed -E "s/.*\"$1\":\"?([^,\"}]*).*/\1/" <<<"$result"; }
median() { printf '%s\n' "$@" | sort -g | sed -n "$((($# + 1) / 2))p"; }
calc() { awk "BEGIN { printf \"%.${2:-2}f\", $1 }"; }

# to_target NAME K SEEDS FLAGS... prints each seed's seconds, with "inf" for a miss.
to_target() {
  local seed times=()
  for seed in $(seq "$3"); do
    solve "$1" --colors "$2" --seed "$seed" "${@:4}"
    if [ "$(key colors)" -le "$2" ]; then times+=("$(calc "$(key seconds)")"); else times+=(inf); fi
  done
  echo "$1 k=$2 ${*:4}: median $(median "${times[@]}") s of ${times[*]}"
}

section_head() {
  to_target DSJC500.5 48 5 --algorithm head
  to_target DSJC1000.1 20 5 --algorithm head
  to_target DSJC1000.5 83 5 --algorithm head
}

section_table1() {
  local name algorithm
  for name in zeroin.i.2 mulsol.i.1 queen10_10 mulsol.i.2 2-Insertions_4 1-Insertions_5 myciel7 miles1500 le450_25b; do
    printf '%s' "$name"
    for algorithm in estimator dsatur; do
      solve "$name" --algorithm "$algorithm"
      printf ' %s=%s' "$algorithm" "$(key colors)"
    done
    echo
  done
}

section_table2() {
  local row seed
  for row in myciel3:4 myciel4:5 queen5_5:5 queen6_6:8 myciel5:6 queen7_7:8 queen8_8:10 huck:11 jean:10 david:11 \
    games120:9 miles250:8 miles1000:42 anna:11 fpsol2.i.1:65 homer:13 qg.order30:31; do
    solve "${row%:*}" --algorithm estimator
    printf '%s paper=%s estimator=%s' "${row%:*}" "${row#*:}" "$(key colors)"
    for seed in 1 2; do
      solve "${row%:*}" --algorithm hpga --stop-at "${row#*:}" --time 30s --seed "$seed"
      printf ' seed%s=%s in %s s' "$seed" "$(key colors)" "$(calc "$(key seconds)")"
    done
    echo
  done
}

section_gm() {
  local row gm
  for row in queen6_6:8 queen7_7:8 queen8_8:10 miles1000:42 qg.order30:31; do
    for gm in on off; do
      to_target "${row%:*}" "${row#*:}" 10 --algorithm hpga --time 3s --set "gm=$gm"
    done
  done
}

# The layouts take turns, so that a slow minute hits all alike.
section_scaling() {
  local algorithm seed layout
  for algorithm in tabucol auto; do
    local -A rates=()
    for seed in 1 2 3; do
      for layout in 1x1 2x1 1x2; do
        solve DSJC1000.5 --algorithm "$algorithm" --colors 80 --time 5s --seed "$seed" --islands "${layout%x*}" --workers "${layout#*x}"
        rates[$layout]+=" $(calc "$(key iterations) / $(key seconds) / 1e6")"
      done
    done
    for layout in 1x1 2x1 1x2; do
      # shellcheck disable=SC2086 # the rates are a list of words
      echo "$algorithm $layout: $(calc "$(median ${rates[$layout]}) / $(median ${rates[1x1]})") times 1x1; M steps/s:${rates[$layout]}"
    done
  done
}

wall() {
  local began=$EPOCHREALTIME
  solve "$@"
  calc "$EPOCHREALTIME - $began" 3
}

section_overhead() {
  local bare=() full=() out pid peak=0
  for _ in $(seq 11); do
    bare+=("$(wall DSJC250.5 --algorithm dsatur)")
    full+=("$(wall DSJC250.5 --iterations 1 --islands 2)")
  done
  echo "no processes: median $(median "${bare[@]}") s; etcd and two islands: median $(median "${full[@]}") s of ${full[*]}"
  out=$(mktemp -u)
  local began=$EPOCHREALTIME
  "$atoll" solve --quiet "$(graph C4000.5)" --time 20s --out "$out" >/dev/null &
  until [ -s "$out" ]; do sleep 0.01; done
  echo "C4000.5: first coloring in the file after $(calc "$EPOCHREALTIME - $began") s"
  sleep 18
  for pid in $(pgrep -P $!); do peak=$(awk -v peak="$peak" '/VmHWM/ { print ($2 > peak ? $2 : peak) }' "/proc/$pid/status"); done
  echo "C4000.5: peak memory of an island $((peak / 1024)) MB, of the coordinator $(awk '/VmHWM/ { print int($2 / 1024) }' "/proc/$!/status") MB"
  wait
  rm "$out"
}

section_migration() {
  to_target DSJC500.5 48 15 --time 20s --islands 1 --workers 2
  to_target DSJC500.5 48 15 --time 20s --islands 2 --workers 1 --migration none
  to_target DSJC500.5 48 15 --time 20s --islands 2 --workers 1 --migration-interval 100ms
}

# reach NAME:K SECONDS SEEDS lets auto step down to K, and prints each seed's seconds or its miss.
reach() {
  local seed
  printf '%s within %s s:' "$1" "$2"
  for seed in $(seq "$3"); do
    solve "${1%:*}" --stop-at "${1#*:}" --time "$2" --seed "$seed"
    if [ "$(key colors)" -le "${1#*:}" ]; then printf ' %s' "$(calc "$(key seconds)" 1)"; else printf ' miss(%s)' "$(key colors)"; fi
  done
  echo ", last by $(key found_by)"
}

section_quick() {
  local row
  for row in DSJC250.5:28 DSJC500.1:12 DSJR500.1c:85 DSJR500.5:122 r250.5:65 r1000.1c:98 r1000.5:234 le450_15c:15 \
    flat300_26_0:26 flat1000_50_0:50 wap01a:41 DSJC500.5:48 DSJC500.9:126 DSJC1000.1:20; do
    reach "$row" 30 5
  done
}

section_large() {
  reach gnp2000.5:147 180 1
  reach C4000.5:262 150 1
}

for section in "$@"; do
  echo "== $section"
  "section_$section"
done
