#!/usr/bin/env bash
# package.sh [TARGET FOLDER]: leaves a .vsix with the self-contained server inside, and prints its
# path. By default it is for this machine, and goes to build/dist.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=server/packaging/targets.sh
source "$root/server/packaging/targets.sh"
target=${1:-$(host_target)}
folder=$(realpath -m "${2:-$root/build/dist}")
exec 3>&1 >&2

"$root/dev" need-npm "$here"
cd "$here"
npm run --silent build
"$root/server/packaging/bundle.sh" "$target" "$here/dist/server"
find dist/server/share -mindepth 1 -maxdepth 1 ! -name doc -exec rm -r {} +
cp "$root/server/config/logic-ls.schema.json" dist/
cp "$root/LICENSE" .

version=$("$root/dev" version)
vsix=$folder/logic-ls-$version-$target.vsix
mkdir -p "$folder"
npx vsce package "$version" --no-update-package-json --no-dependencies --allow-missing-repository \
    --readme-path dist/README.md --target "$target" --out "$vsix"
echo "$vsix" >&3
