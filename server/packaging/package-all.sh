#!/usr/bin/env bash
# Leaves each target's archive, extension and npm package in build/dist/all, with their checksums,
# and prints their paths. The folder is replaced only once all of them are made.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=server/packaging/targets.sh
source "$here/targets.sh"
version=$("$root/dev" version)
all=$root/build/dist/all
stage=$all.partial

"$root/dev" need-program zig >/dev/null # If it cannot be had, say so before the long builds.
rm -rf "$stage"
for target in "${targets[@]}"; do
    echo "dev: packaging $target" >&2
    [[ $target == win32-* ]] && extension=zip || extension=tar.gz
    "$here/archive.sh" "$target" "$stage/logic-ls-$version-$target.$extension"
    "$root/editors/vscode/package.sh" "$target" "$stage"
done >/dev/null
"$root/editors/npm/package.sh" "$stage" "${targets[@]}" >/dev/null
(cd "$stage" && sha256sum logic-ls-* >SHA256SUMS)
rm -rf "$all"
mv "$stage" "$all"
printf '%s\n' "$all"/*
