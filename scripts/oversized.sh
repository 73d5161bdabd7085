#!/usr/bin/env bash
# Times how atoll refuses oversized and deeply nested files, under a cap of 1 GB on its memory.
# It fails if one gets any other exit status than 2. It needs Linux, gzip, bzip2, xz and zstd.
#
#   scripts/oversized.sh
#
# ATOLL names the binary (default bin/atoll). Run nothing else meanwhile.
set -eu
atoll=${ATOLL:-bin/atoll} dir=$(mktemp -d)
trap 'rm -r "$dir"' EXIT

# again TEXT MEGABYTES repeats the text on one line.
again() { yes -- "$1" | tr -d '\n' | head -c "$2"000000; }

# refuse NAME takes the file from standard input.
refuse() {
  local file=$dir/$1 began status=0
  cat >"$file"
  began=${EPOCHREALTIME/[.,]/}
  prlimit --data=1000000000 "$atoll" info "$file" >/dev/null 2>"$dir/error" || status=$?
  printf '%-18s %5d ms  %s\n' "$1" $(((${EPOCHREALTIME/[.,]/} - began) / 1000)) "$(tail -n 1 "$dir/error" | sed "s|$dir/||" | cut -c -140)"
  rm "$file"
  # Go also exits with 2 when it runs out of memory.
  [ "$status" = 2 ] && ! grep -q '^goroutine ' "$dir/error"
}

echo '== declared sizes'
printf 'p edge 2000000000 1\ne 1 2\n' | refuse vertices.col
printf 'p edge 10 99999999999\ne 1 2\n' | refuse edges.col
printf 'p edge 99999999999999999999999 1\ne 1 2\n' | refuse digits.col
printf '26\np edge 2000000000 1000000\n\0\0' | refuse vertices.col.b
printf 'p tw 2000000000 1\n1 2\n' | refuse vertices.gr
printf '2000000000 1\n2\n1\n' | refuse vertices.metis
printf '%%%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2\n' | refuse vertices.mtx
printf '%%%%MatrixMarket matrix array real general\n1000000 1000000\n1\n' | refuse array.mtx
printf '~~~~~~~~\n' | refuse vertices.g6
printf ':~~~~~~~~\n' | refuse vertices.s6

echo '== long lines'
again a 100 | refuse name.txt
again 1, 100 | refuse cells.csv
{ printf 'a,b\nc,"'; yes x | head -c 100000000; } | refuse quote.csv
{ printf 'p edge 2 1\nc '; again a 100; } | refuse comment.col
{ printf 'graph { "'; again a 100; } | refuse name.dot
{ printf 'graph [ node [ label "'; again a 100; } | refuse name.gml
{ printf '<graphml><graph><node id="'; again a 100; } | refuse name.graphml
{ printf '{"nodes": [{"id": "'; again a 100; } | refuse name.json

echo '== nesting'
{ printf 'graph '; again '{' 20; } | refuse deep.dot
{ printf 'graph [ '; again 'a [ ' 20; } | refuse deep.gml
{ printf '<graphml><graph>'; again '<node id="a"><graph>' 20; } | refuse deep.graphml
{ printf '{"graph": '; again '[' 20; } | refuse deep.json
{
  printf '<!DOCTYPE graphml [<!ENTITY e0 "aaaaaaaa">'
  for i in $(seq 30); do printf '<!ENTITY e%d "&e%d;&e%d;">' "$i" $((i - 1)) $((i - 1)); done
  printf ']><graphml><graph><node id="&e30;"/></graph></graphml>'
} | refuse entities.graphml

echo '== 2 GB, packed'
for packer in gzip:gz bzip2:bz2 xz:xz zstd:zst; do
  for line in edges:'1 2' blanks:''; do
    yes "${line#*:}" | head -c 20000000 | "${packer%:*}" >"$dir/part"
    for _ in $(seq 100); do cat "$dir/part"; done | refuse "${line%:*}.${packer#*:}"
  done
done
