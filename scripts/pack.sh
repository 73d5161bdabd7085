#!/bin/sh
# Packs a release archive. Run it at the top of the source:
#
#   scripts/pack.sh BINARY dist/NAME      # makes dist/NAME.tar.gz
#
# The archive is the source tree with the binary built. The manual links to the source and names
# its scripts, so it holds in an archive exactly as it does in a clone.
set -eu

if [ $# -ne 2 ]; then
	echo "usage: $0 BINARY ARCHIVE-WITHOUT-ENDING" >&2
	exit 2
fi
binary=$1 archive=$2.tar.gz name=${2##*/}
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

# In a clone only tracked files go in, so that no stray key or graph is released.
if [ -e .git ]; then
	git ls-files
else
	find . \( -path ./bin -o -path ./dist -o -path ./atoll \) -prune -o -type f -print
fi >"$stage/files"
tar -cf "$stage/source.tar" -T "$stage/files"
mkdir -p "$stage/$name/bin"
tar -xf "$stage/source.tar" -C "$stage/$name"

# Installers take the binary from the top, and the manual from bin/. The one at the top is packed
# first, which makes it the file and the other the link, so that it can be extracted alone.
install -m 755 "$binary" "$stage/$name/atoll"
ln "$stage/$name/atoll" "$stage/$name/bin/atoll"
(cd "$stage" && tar -czf archive "$name"/* "$name"/.[!.]*)
mv "$stage/archive" "$archive"
