#!/usr/bin/env bash
# Fetches the distribution's sources of libuv and cJSON, once, and prints their folder. apt works in
# a private folder, so this needs no root and leaves the system's lists alone.
set -euo pipefail
shopt -s nullglob
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
folder=$root/build/sources
work=$folder.partial

# The system's own entries, turned into entries for sources.
derive_entries() {
    local list parts file
    eval "$(apt-config shell list Dir::Etc::sourcelist/f parts Dir::Etc::sourceparts/d)"
    for file in "$list" "$parts"*.list; do
        [[ ! -f $file ]] || sed -n 's/^[[:space:]]*deb[[:space:]]/deb-src /p' "$file"
    done >"$work/entries.list"
    for file in "$parts"*.sources; do
        sed 's/^Types:.*/Types: deb-src/' "$file" >"$work/parts/${file##*/}"
    done
}

private_apt() {
    apt-get -qq -o Dir::Etc::sourcelist="$work/entries.list" -o Dir::Etc::sourceparts="$work/parts" \
        -o Dir::State::lists="$work/lists" -o Dir::Cache="$work/cache" "$@" </dev/null
}

fetch() {
    rm -rf "$work"
    mkdir -p "$work"/{parts,lists/partial,cache,download,ready}
    derive_entries
    cd "$work/download"
    private_apt update >"$work/log" 2>&1 || true # Some other repository may offer no sources.
    if ! private_apt source libuv1 cjson >>"$work/log" 2>&1; then
        cat "$work/log"
        echo "sources.sh: apt could not fetch the source packages libuv1 and cjson"
        exit 2
    fi
    mv libuv1-*/ "$work/ready/libuv"
    mv cjson-*/ "$work/ready/cjson"
    mv "$work/ready" "$folder"
    rm -rf "$work"
}

if [[ ! -d $folder ]]; then
    "$root/dev" need apt dpkg-dev
    (fetch >&2)
fi
echo "$folder"
