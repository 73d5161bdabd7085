#!/usr/bin/env bash
# Prints docs/parameters.md from the tables in the built binary.
set -euo pipefail

cat <<'END'
# Parameters

Set these with `--set NAME=VALUE`. [Algorithms](algorithms.md) and [Papers](papers.md) explain the terms, and n is
the number of vertices. `make generate` writes this page from `atoll algorithms NAME`.
END

# auto comes last, so that its parameters are listed under the searches that they belong to.
names=$(bin/atoll algorithms | sed '/^$/,$d; s/ .*//; /^auto$/d')
for name in $names auto; do
  bin/atoll algorithms "$name" | sed "1,/^PARAMETER/d; s/^/$name  /"
done | awk -F'  +' '
  # A row that an earlier algorithm has too is only named, with a link to that one.
  function finish(  i) {
    if (name == "") return
    printf "\n## %s\n", name
    if (rows != "") printf "\n| Parameter | Default | Range | Meaning |\n|---|---|---|---|\n%s", rows
    if (owners > 0) print ""
    for (i = 1; i <= owners; i++) printf "It takes %s as [%s](#%s) does.\n", shared[owner[i]], owner[i], owner[i]
    rows = ""; owners = 0; split("", shared)
  }
  $1 != name { finish(); name = $1 }
  { row = "| `" $2 "` | " $3 " | " $4 " | " $5 " |\n" }
  !(row in first) { first[row] = name; rows = rows row; next }
  first[row] in shared { shared[first[row]] = shared[first[row]] ", `" $2 "`"; next }
  { owner[++owners] = first[row]; shared[first[row]] = "`" $2 "`" }
  END { finish() }'
