#!/usr/bin/env bash
# archive.sh TARGET FILE: packs the program for TARGET as FILE, a .tar.gz or a .zip that holds one
# folder of the same name. Prints FILE.
set -euo pipefail
umask 022
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
target=${1:?usage: archive.sh TARGET FILE}
file=$(realpath -m "${2:?usage: archive.sh TARGET FILE}")
name=$(basename "${file%.zip}" .tar.gz)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

"$here/bundle.sh" "$target" "$stage/$name"
mkdir -p "$(dirname "$file")"
rm -f "$file"
if [[ $file == *.zip ]]; then
    "$here/../../dev" need zip
    (cd "$stage" && zip --quiet --recurse-paths -X "$file" "$name")
else
    tar -C "$stage" --sort=name --owner=0 --group=0 --numeric-owner -czf "$file" "$name"
fi
echo "$file"
