#!/usr/bin/env bash
# bundle.sh TARGET FOLDER: installs the self-contained program for TARGET there, with the licences
# of what is linked into it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
target=${1:?usage: bundle.sh TARGET FOLDER}
folder=${2:?usage: bundle.sh TARGET FOLDER}
sources=$root/build/sources
notices=$folder/share/doc/logic-ls

"$root/dev" build "$target"
cmake --install "$root/build/targets/$target" --prefix "$folder" --strip >/dev/null
cat "$sources"/libuv/{LICENSE,debian/copyright} >"$notices/copyright.libuv"
cat "$sources"/cjson/{LICENSE,debian/copyright} >"$notices/copyright.libcjson"

# The LGPL asks that whoever gets the program can link it to another build of the library.
glibc_notice() {
    local compiler package
    compiler=$(sed -n 's/^CMAKE_C_COMPILER:[A-Z]*=//p' "$root/build/targets/$target/CMakeCache.txt")
    package=$(dpkg-query --search "$(realpath "$("$compiler" -print-file-name=libc.a)")" | sed 's/: .*//')
    cat <<NOTICE
This program contains the GNU C Library, from the package $(dpkg-query -W -f '${Package} ${Version}' "$package").
The distribution's source package glibc has its source. To link the program to another build of
it, build logic-ls from its own source with -DLOGIC_LS_STATIC=ON.

NOTICE
    cat /usr/share/doc/libc6/copyright /usr/share/common-licenses/LGPL-2.1
}

case $target in
linux-*) glibc_notice >"$notices/copyright.glibc" ;;
win32-*) cp /usr/share/doc/mingw-w64-common/copyright "$notices/copyright.mingw-w64" ;;
esac
