#!/bin/bash
# One run as a Slurm job: a coordinator beside this script, and an island in each task.
#
#   sbatch --ntasks=40 --time=3-0 atoll.sbatch GRAPH DIRECTORY [COORDINATOR FLAG]...
#
# All nodes must see DIRECTORY, and atoll on the PATH. The coloring is DIRECTORY/best.txt.
# A requeued job, or a new one with the same DIRECTORY, resumes.
#
#SBATCH --job-name=atoll
#SBATCH --cpus-per-task=2
#SBATCH --no-kill
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:TERM@60
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_JOB_ID:-} ]]; then
	echo "usage: sbatch [OPTION]... atoll.sbatch GRAPH DIRECTORY [COORDINATOR FLAG]..." >&2
	exit 2
fi
graph=$1 dir=$2
shift 2

mkdir -p "$dir/rescued"
[[ -e $dir/certs ]] || atoll certs "$dir/certs" >/dev/null
# Jobs that share a node need different ports.
port=${PORT:-$((20000 + SLURM_JOB_ID % 10000))}
host=$(scontrol show node "$SLURMD_NODENAME" | sed -n 's/.*NodeAddr=\([^ ]*\).*/\1/p')
echo "steer with: atoll status --join $host:$port --certs $(realpath "$dir/certs")"

atoll coordinator "$graph" --listen ":$port" --certs "$dir/certs" \
	--state "$dir/state" --out "$dir/best.txt" "$@" &
coordinator=$!
trap 'kill -TERM "$coordinator" 2>/dev/null || true' TERM

# The loss of one island or of its node must not end the others.
cores=${SLURM_CPUS_PER_TASK:-1}
srun --no-kill --kill-on-bad-exit=0 --wait=0 --cpus-per-task="$cores" --label \
	env TMPDIR="$dir/rescued" atoll island --join "$host:$port" --certs "$dir/certs" --workers "$cores" &
islands=$!

# A signal ends a wait early, while the coordinator still writes its checkpoint.
while kill -0 "$coordinator" 2>/dev/null; do
	wait "$coordinator" || true
done
status=0
wait "$coordinator" || status=$?

# Unless the run is over, the islands would wait for another coordinator. SIGTERM to
# srun itself would kill them outright.
for _ in {1..10}; do
	sleep 1
	kill -0 "$islands" 2>/dev/null || break
	scancel --quiet --signal=TERM "$SLURM_JOB_ID" || true
done
exit "$status"
