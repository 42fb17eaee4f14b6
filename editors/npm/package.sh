#!/usr/bin/env bash
# package.sh FOLDER TARGET...: leaves the npm package logic-ls in FOLDER, and the package with the
# program for each TARGET. Prints their paths.
set -euo pipefail
umask 022
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=server/packaging/targets.sh
source "$root/server/packaging/targets.sh"
folder=$(realpath -m "${1:?usage: package.sh FOLDER TARGET...}")
shift
version=$("$root/dev" version)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
"$root/dev" need nodejs npm
mkdir -p "$folder"

pack() {
    cp "$root/LICENSE" "$1"
    echo "$folder/$(cd "$1" && npm pack --loglevel=error --pack-destination "$folder")"
}

for target in "$@"; do
    "$root/server/packaging/bundle.sh" "$target" "$stage/$target"
    node "$here/manifest.mjs" program "$version" "$target" >"$stage/$target/package.json"
    pack "$stage/$target"
done

mkdir "$stage/launcher"
cp -r "$here/bin" "$here/README.md" "$root/server/config/logic-ls.schema.json" "$stage/launcher"
node "$here/manifest.mjs" launcher "$version" "${targets[@]}" >"$stage/launcher/package.json"
pack "$stage/launcher"
