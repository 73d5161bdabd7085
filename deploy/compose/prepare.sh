#!/bin/sh
# Makes the directory of one run under Compose: the Compose file, the graph,
# certificates, settings and a place for each container's data.
set -eu

if [ $# -ne 2 ] || [ -z "${ETCD_IMAGE:-}" ]; then
	echo "usage: ETCD_IMAGE=NAME [IMAGE=atoll] $0 GRAPH NEW-DIRECTORY" >&2
	exit 2
fi
graph=$1 dir=$2 image=${IMAGE:-atoll}
if [ ! -f "$graph" ] || [ ! -r "$graph" ]; then
	echo "$0: cannot read the graph $graph" >&2
	exit 2
fi
# Compose would read quotes, dollars and spaces in the name as its own syntax.
name=$(printf %s "${graph##*/}" | tr -c 'A-Za-z0-9._-' _)

mkdir -- "$dir"
dir=$(CDPATH='' cd -- "$dir" && pwd)
trap 'rm -rf "$dir"' EXIT
(cd "$dir" && mkdir certs graph rescued coordinator1 coordinator2 etcd1 etcd2 etcd3)
cp -- "$graph" "$dir/graph/$name"

# The containers run as the owner of these files, who must not be root.
owner=$(id -u):$(id -g)
if [ "$(id -u)" -eq 0 ]; then
	owner=65532:65532
	chown -R "$owner" "$dir"/*
fi
docker run --rm --network none --user "$owner" --volume "$dir/certs:/certs" \
	"$image" certs /certs --host etcd1,etcd2,etcd3 >/dev/null

cp "$(dirname "$0")/compose.yaml" "$(dirname "$0")/settings.env" "$dir"
cat >"$dir/.env" <<END
IMAGE=$image
ETCD_IMAGE=$ETCD_IMAGE
GRAPH=$name
RUN_AS=$owner
END
trap - EXIT
echo "Edit settings.env in $dir, and there run: docker compose up -d --scale island=N"
