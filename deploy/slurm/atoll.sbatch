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

# seconds_left prints how long the job may still run, or nothing if it has no limit.
seconds_left() {
	local job=$SLURM_JOB_ID left
	# The number of an array's last job would stand for the whole array.
	[[ -z ${SLURM_ARRAY_TASK_ID:-} ]] || job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
	left=$(squeue --noheader --jobs="$job" --format=%L) || true
	# The form is [[DAYS-]HOURS:]MINUTES:SECONDS.
	if [[ $left =~ ^\ *((([0-9]+)-)?([0-9]+):)?([0-9]+):([0-9]+)\ *$ ]]; then
		local -a part=("${BASH_REMATCH[@]}")
		echo $((((10#${part[3]:-0} * 24 + 10#${part[4]:-0}) * 60 + 10#${part[5]}) * 60 + 10#${part[6]}))
	elif [[ $left != *UNLIMITED* ]]; then
		echo "squeue does not tell the job's time limit, so the search cannot plan for it" >&2
	fi
}

mkdir -p "$dir"
[[ -e $dir/certs ]] || atoll certs "$dir/certs" >/dev/null
# Jobs that share a node need different ports.
port=${PORT:-$((20000 + SLURM_JOB_ID % 10000))}
host=$(scontrol show node "$SLURMD_NODENAME" | sed -n 's/.*NodeAddr=\([^ ]*\).*/\1/p')
echo "steer with: atoll status --join $host:$port --certs $(realpath "$dir/certs")"

# The search paces itself by its time limit, which therefore has to come before the warning
# signal. Slurm may send that a minute early. A short job keeps half of its time.
left=$(seconds_left) limit=0 margin=130
if [[ -n $left ]]; then
	limit=$((left > 2 * margin ? left - margin : left / 2 + 1))
fi

# A --time among the user's flags comes later, and wins.
SECONDS=0
atoll coordinator "$graph" --listen ":$port" --certs "$dir/certs" --time "${ATOLL_TIME:-$limit}" \
	--state "$dir/state" --out "$dir/best.txt" --rescue-dir "$dir/rescued" "$@" &
coordinator=$!
trap 'kill -TERM "$coordinator" 2>/dev/null || true' TERM

# The loss of one island or of its node must not end the others. They need no limit
# on their wait, because this script ends them when the coordinator has exited.
cores=${SLURM_CPUS_PER_TASK:-1}
srun --no-kill --kill-on-bad-exit=0 --wait=0 --cpus-per-task="$cores" --label \
	atoll island --join "$host:$port" --certs "$dir/certs" --workers "$cores" \
	--wait 0 --rescue-dir "$dir/rescued" &
islands=$!

# A signal ends a wait early, while the coordinator still writes its checkpoint.
while kill -0 "$coordinator" 2>/dev/null; do
	wait "$coordinator" || true
done
status=0
wait "$coordinator" || status=$?
# A target that is still open at the job's limit is no failure: the next job goes on.
if ((status == 1 && limit > 0 && SECONDS >= limit)); then
	status=0
fi

# Unless the run is over, the islands would wait for another coordinator. SIGTERM to
# srun itself would kill them outright.
for _ in {1..10}; do
	sleep 1
	kill -0 "$islands" 2>/dev/null || break
	scancel --quiet --signal=TERM "$SLURM_JOB_ID" || true
done
exit "$status"
