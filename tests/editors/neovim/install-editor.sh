#!/usr/bin/env bash
# Installs the given version of Neovim from conda-forge into the user's cache, once, and prints its
# program. Prints nothing if that takes micromamba and there is none.
set -euo pipefail

version=$1
cache="${XDG_CACHE_HOME:-$HOME/.cache}/logic-ls"
folder="$cache/neovim-$version"

install_editor() {
    rm -rf "$folder"
    micromamba create --quiet --yes --prefix "$folder" -c conda-forge --override-channels \
        "nvim=$version"
    touch "$folder/complete"
}

[[ -e $folder/complete ]] || command -v micromamba >/dev/null || exit 0
mkdir -p "$cache"
exec 9>"$cache/neovim.lock"
flock 9
[[ -e $folder/complete ]] || install_editor </dev/null >&2
echo "$folder/bin/nvim"
