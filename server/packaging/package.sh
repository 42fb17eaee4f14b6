#!/usr/bin/env bash
# Leaves a .deb and a .tar.gz for this machine in build/dist, and prints their paths.
set -euo pipefail
umask 022
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
dist=$root/build/dist
# shellcheck source=server/packaging/targets.sh
source "$here/targets.sh"
target=$(host_target)
version=$("$root/dev" version)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p "$dist"

make_deb() {
    local tree=$stage/deb architecture
    architecture=$(dpkg --print-architecture)
    "$here/bundle.sh" "$target" "$tree/usr"
    gzip -9n "$tree/usr/share/man/man1/logic-ls.1"
    # Debian's zsh looks in site-functions only under /usr/local.
    mv "$tree/usr/share/zsh/site-functions" "$tree/usr/share/zsh/vendor-completions"

    mkdir "$tree/DEBIAN"
    (cd "$tree" && find usr -type f -exec md5sum {} + | sort -k 2) >"$tree/DEBIAN/md5sums"
    cat >"$tree/DEBIAN/control" <<CONTROL
Package: logic-ls
Version: $version
Architecture: $architecture
Maintainer: The logic-ls authors
Installed-Size: $(du -sk "$tree/usr" | cut -f 1)
Section: devel
Priority: optional
Description: language server and linter for the boolean logic of scripts
$(fold -s -w 78 "$root/build/targets/$target/description.txt" | sed 's/^/ /; s/ $//')
CONTROL
    local deb=$dist/logic-ls_${version}_$architecture.deb
    dpkg-deb --root-owner-group --build "$tree" "$deb" >/dev/null
    echo "$deb"
}

"$here/archive.sh" "$target" "$dist/logic-ls-$version-linux-$(uname -m).tar.gz"
make_deb
