#!/usr/bin/env bash
# Tests the arm64 build under qemu-user: the kernel, the signature and one whole solve. Emulation is
# slow, so only work is limited here, and never time.
set -euo pipefail
cd "$(dirname "$0")/../.."
dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT
unset ATOLL_KERNEL

# With -trimpath, the builds share their cache with those of "make cross".
arm64() { CGO_ENABLED=0 GOOS=linux GOARCH=arm64 go "$1" -trimpath "${@:2}"; }
emulate() { arm64 test -vet=off -timeout 0 -exec qemu-aarch64 "$@"; }

arm64 build -o "$dir" ./cmd/atoll ./test/arm64/island

# On arm64 the compiler turns x*y + z into one instruction that rounds once, where x86 rounds twice.
# The signature would notice that only on some inputs.
fused=$(go tool objdump -s 'atoll/internal/(search|graph|kernel|bound|problem|run|sys)' "$dir/atoll" |
  awk '$1 == "TEXT" { name = $2 } $4 ~ /^FN?M(ADD|SUB)[SD]$/ { print $1, "in", name }' | sort -u)
if [ -n "$fused" ]; then
  printf 'These lines fuse a multiplication with an addition. Write float64(x*y) + z:\n%s\n' "$fused" >&2
  exit 1
fi

# Where the signature is the same, so is the quality.
emulate -skip TestQuality ./internal/kernel ./internal/sys/portable ./test/signature

cd "$dir"
atoll() { qemu-aarch64 ./atoll "$@"; }
atoll generate gnp 300 0.5 --seed 1 --out graph.col
atoll solve graph.col --seed 1 --iterations 200000 --time 0 --islands 1 --workers 1 --out colors.txt --json --quiet | tee result.json
grep -q '"stop_reason":"iterations".*"kernel":"neon"' result.json
atoll verify graph.col colors.txt
