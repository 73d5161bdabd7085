#!/usr/bin/env bash
# Prints docs/parameters.md from the tables in the built binary.
set -euo pipefail

echo '# Parameters'
echo
echo "Set these with \`--set NAME=VALUE\`. \`make generate\` writes this page from \`atoll algorithms NAME\`."
for name in $(bin/atoll algorithms | sed '/^$/,$d; s/ .*//'); do
  # shellcheck disable=SC2016 # the backquotes are Markdown
  rows=$(bin/atoll algorithms "$name" | sed -E '1,/^PARAMETER/d; s/^([^ ]+)/`\1`/; s/  +/ | /g; s/.*/| & |/')
  [ -z "$rows" ] || printf '\n## %s\n\n| Parameter | Default | Range | Meaning |\n|---|---|---|---|\n%s\n' "$name" "$rows"
done
