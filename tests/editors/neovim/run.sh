#!/usr/bin/env bash
# Tests the plugin in real, headless Neovim: the one on PATH (0.7 on Debian 12), and newer ones from
# conda-forge. An argument keeps the tests whose names hold it.
# LOGIC_LS names a server other than build/logic-ls.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../../.." && pwd)

readonly newer_versions=(0.11.7 0.12.2)

"$root/dev" need neovim git
[[ -n ${LOGIC_LS:-} ]] || "$root/dev" build

editors=(nvim)
left_out=()
for version in "${newer_versions[@]}"; do
    editor=$("$here/install-editor.sh" "$version")
    if [[ -n $editor ]]; then editors+=("$editor"); else left_out+=("$version"); fi
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin"
ln -s "$(realpath "${LOGIC_LS:-$root/build/logic-ls}")" "$scratch/bin/logic-ls"

cd "$here"
export PATH=$scratch/bin:$PATH ONLY=${1:-}
# Settings inherited from a git hook or from Neovim's terminal would lead the tests astray.
unset "${!GIT_@}" VIM VIMRUNTIME VIMINIT NVIM_APPNAME
export GIT_CONFIG_GLOBAL=/dev/null

status=0
for editor in "${editors[@]}"; do
    SCRATCH=$(mktemp -d -p "$scratch")
    export SCRATCH XDG_CACHE_HOME=$SCRATCH XDG_DATA_HOME=$SCRATCH XDG_STATE_HOME=$SCRATCH
    timeout --foreground --signal KILL 900 \
        "$editor" --headless --clean -n --cmd 'set runtimepath^=../../../editors/neovim' \
        -c 'luafile main.lua' -c cquit </dev/null || status=1
done
((${#left_out[@]} == 0)) || echo "neovim: left out ${left_out[*]}, as micromamba is not installed"
exit "$status"
