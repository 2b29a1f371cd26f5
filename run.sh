#!/bin/sh
# Builds lcalab and runs it with the arguments given, or else with "run paper".
# Paths in the arguments, and results/, are relative to the current folder.
set -eu

self=$0
while [ -L "$self" ]; do
	target=$(readlink -- "$self")
	case $target in
	/*) self=$target ;;
	*) self=$(dirname -- "$self")/$target ;;
	esac
done
root=$(CDPATH='' cd -P -- "$(dirname -- "$self")" && pwd)

if ! command -v go >/dev/null; then
	echo "run.sh: building lcalab needs Go 1.26 or later on the PATH; see https://go.dev/dl/" >&2
	exit 2
fi

# Go fails if git is there but cannot read the checkout, as with another user's.
stamp=auto
git -C "$root" rev-parse HEAD >/dev/null 2>&1 || stamp=false
GOWORK=off go -C "$root" build -buildvcs=$stamp -o .bin/ ./experiments/cmd/lcalab || exit 2

[ $# -gt 0 ] || set -- run paper
# The messages then name commands that work as they are printed.
case $0 in */*) LCALAB_COMMAND=$0 ;; *) LCALAB_COMMAND=$root/run.sh ;; esac
export LCALAB_COMMAND
exec "$root/.bin/lcalab" "$@"
