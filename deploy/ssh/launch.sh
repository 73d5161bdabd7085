#!/bin/bash
# Runs Atoll on machines that you reach by SSH, detached, under mutual TLS.
set -euo pipefail

usage() {
	cat >&2 <<END
usage: $0 HOSTS start GRAPH [COORDINATOR FLAG]...
       $0 HOSTS status|suspend|resume|stop [ARGUMENT]...
       $0 HOSTS fetch >COLORING

HOSTS is a file with a line "[USER@]HOST [ISLANDS]" for each machine. The first also
coordinates. An island has two workers, and by default the islands fill the cores.
A second start starts only what is not running, and resumes from the checkpoint.

  BINARY       the atoll to copy to the hosts (default: the one on the PATH)
  CERTS        the certificates here, made if missing (default: certs)
  REMOTE_DIR   the run's directory there (default: atoll-run, in the home directory)
  PORT         the coordinator's port (default: 7420)
  SSH_OPTIONS  more options for ssh, such as "-F config"
END
	exit 2
}

die() {
	echo "$0: $*" >&2
	exit 2
}

# quote writes its arguments as words for a POSIX shell.
quote() {
	local word
	for word; do
		printf "'%s' " "$(printf %s "$word" | sed "s/'/'\\\\''/g")"
	done
}

# remote HOST SCRIPT [ARGUMENT]... runs a script in the run's directory. The name of
# the host is in $me, because hosts may share that directory.
remote() {
	local host=$1 script=$2
	shift 2
	# shellcheck disable=SC2029 # the command is quoted here, on purpose
	ssh "${ssh_options[@]}" -- "$host" "sh -ec $(quote \
		"me=\$0; mkdir -p \"\$1\"; cd \"\$1\"; shift; $script" "${host#*@}" "$remote_dir" "$@")"
}

# send HOST FILE NAME MODE replaces a file in one step, as a running binary needs.
send() {
	# shellcheck disable=SC2016 # for the remote shell
	remote "$1" 'umask 077; mkdir -p certs; cat >"$1.$me"; chmod "$2" "$1.$me"; mv -f "$1.$me" "$1"' "$3" "$4" <"$2"
}

# equip HOST ROLE sends the binary, and no key but that of the role.
equip() {
	local file
	send "$1" "$binary" atoll 755 || return
	for file in ca.pem "$2.pem" "$2-key.pem"; do
		send "$1" "$certs/$file" "certs/$file" 600 || return
	done
}

# The process inherits the lock, so it lasts exactly as long, also across a reboot.
# shellcheck disable=SC2016 # for the remote shell
detach='detach() (
	name=$1; shift
	exec 9>"$name.lock"
	flock -n 9 || { [ $? -eq 1 ] && echo "$name: running already"; exit; }
	nohup ./atoll "$@" --certs certs --rescue-dir rescued >>"$name.log" 2>&1 </dev/null &
	echo "$name: started"
)'

start_coordinator() {
	local graph=$1 name=graph-${1##*/}
	shift
	equip "${hosts[0]}" coordinator
	send "${hosts[0]}" "$graph" "$name" 600
	# shellcheck disable=SC2016 # for the remote shell
	remote "${hosts[0]}" "$detach"'
		port=$1; shift
		detach coordinator coordinator --listen ":$port" --state state --out best.txt "$@"
		until ./atoll status --join "localhost:$port" --certs certs >/dev/null 2>&1; do
			if flock -n coordinator.lock true; then
				echo "the coordinator has exited:" >&2
				tail -n 5 coordinator.log >&2
				exit 1
			fi
			sleep 1
		done' "$port" "$name" "$@" </dev/null
}

# start_islands HOST ADDRESS COUNT. The coordinator answers by now, so their wait is short.
start_islands() {
	equip "$1" island || return
	# shellcheck disable=SC2016 # for the remote shell
	remote "$1" "$detach"'
		for i in $(seq "${2:-$((($(nproc) + 1) / 2))}"); do
			detach "island-$me-$i" island --join "$1" --name "$me-$i" --workers 2 --wait 15m
		done' "$2" "$3" </dev/null
}

start() {
	local address i failed=0 pids=()
	(($# > 0)) || usage
	[[ -f $1 && -r $1 ]] || die "cannot read the graph $1"
	binary=${BINARY:-$(command -v atoll)} || die "atoll is not on the PATH; set BINARY"
	[[ -e $certs ]] || "$binary" certs "$certs" >/dev/null
	start_coordinator "$@"
	# The other hosts do not know the aliases in this machine's ssh_config.
	address=$(ssh "${ssh_options[@]}" -G -- "${hosts[0]}" </dev/null | sed -n 's/^hostname //p')
	[[ $address != *:* ]] || address=[$address]
	for i in "${!hosts[@]}"; do
		start_islands "${hosts[i]}" "$address:$port" "${counts[i]}" &
		pids+=($!)
	done
	for i in "${!hosts[@]}"; do
		if ! wait "${pids[i]}"; then
			echo "$0: ${hosts[i]} failed; the run goes on without it" >&2
			failed=1
		fi
	done
	return "$failed"
}

(($# >= 2)) || usage
[[ -r $1 ]] || die "cannot read the list of hosts $1"
hosts=() counts=()
while read -r host count; do
	[[ $count =~ ^[0-9]*$ ]] || die "$1: \"$count\" after $host is not a number of islands"
	[[ -z $host ]] || hosts+=("$host") counts+=("$count")
done < <(sed 's/#.*//' "$1" && echo)
((${#hosts[@]} > 0)) || die "$1 names no host"

certs=${CERTS:-certs} remote_dir=${REMOTE_DIR:-atoll-run} port=${PORT:-7420}
read -ra ssh_options <<<"${SSH_OPTIONS:-} -T -o BatchMode=yes -o ConnectTimeout=10"
verb=$2
shift 2
case $verb in
start) start "$@" ;;
status | suspend | resume | stop)
	remote "${hosts[0]}" './atoll "$@"' "$verb" --join "localhost:$port" --certs certs "$@" </dev/null
	;;
fetch) remote "${hosts[0]}" 'cat best.txt' </dev/null ;;
*) usage ;;
esac
