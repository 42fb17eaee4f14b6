#!/usr/bin/env bash
# Leaves a .deb and a self-contained .tar.gz in build/dist, and prints their paths.
set -euo pipefail
umask 022
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
dist=$root/build/dist

"$root/dev" build
"$root/dev" need binutils dpkg-dev
version=$("$root/build/logic-ls" --version | cut -d ' ' -f 2)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p "$dist"

make_archive() {
    local name
    name=logic-ls-$version-linux-$(uname -m)
    "$here/bundle.sh" "$stage/$name"
    tar -C "$stage" --sort=name --owner=0 --group=0 --numeric-owner -czf "$dist/$name.tar.gz" "$name"
    echo "$dist/$name.tar.gz"
}

# dpkg-shlibdeps wants to run in a source package; an empty control file will do.
library_dependencies() {
    mkdir -p "$stage/source/debian"
    touch "$stage/source/debian/control"
    (cd "$stage/source" && dpkg-shlibdeps -O "$root/build/logic-ls" 2>/dev/null) |
        sed 's/^shlibs:Depends=//'
}

make_deb() {
    local tree=$stage/deb architecture depends
    architecture=$(dpkg --print-architecture)
    depends=$(library_dependencies)
    cmake --install "$root/build" --prefix "$tree/usr" --strip >/dev/null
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
Depends: $depends
Section: devel
Priority: optional
Description: language server and linter for the boolean logic of scripts
$(fold -s -w 78 "$root/build/description.txt" | sed 's/^/ /; s/ $//')
CONTROL
    local deb=$dist/logic-ls_${version}_$architecture.deb
    dpkg-deb --root-owner-group --build "$tree" "$deb" >/dev/null
    echo "$deb"
}

make_archive
make_deb
