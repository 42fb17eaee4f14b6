#!/usr/bin/env bash
# Tests the programs that are packaged: this machine's, alone and from npm, Windows' and ARM Linux's.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cd "$here/../.."
# shellcheck source=server/packaging/targets.sh
source server/packaging/targets.sh
host=$(host_target)
packages=$(mktemp -d)
trap 'rm -rf "$packages"' EXIT
./dev need bsdutils # For `script`, which gives a program a terminal.
./dev need-npm tests

editors/npm/package.sh "$packages" "$host" >/dev/null
LOGIC_LS=build/targets/$host/logic-ls LOGIC_LS_PACKAGES=$packages \
    node --test tests/platforms/*.test.mjs tests/e2e/cli/*.test.mjs \
    tests/e2e/lsp/{faults,features,lifecycle}.test.mjs
for target in win32-x64 linux-arm64; do
    echo "== $target"
    "$here/with.sh" "$target" node --test tests/platforms/*.test.mjs
done
