#!/usr/bin/env bash
# with.sh TARGET COMMAND...: builds the program for another system, and runs COMMAND while
# build/targets/TARGET/run starts that program under Wine or qemu. LOGIC_LS names that script.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
target=${1:?usage: with.sh TARGET COMMAND...}
shift
folder=$root/build/targets/$target
export LOGIC_LS=$folder/run LOGIC_LS_TARGET=$target

# write_script FILE WORD...
write_script() {
    printf '#!/usr/bin/env bash\nexec %s"$@"\n' "$(printf '%q ' "${@:2}")" >"$1"
    chmod +x "$1"
}

# The tests lie in our folder for temporary files. Unless that is Windows' too, the search for a
# script's project reads all of it.
boot_wine() {
    wineserver --persistent || true # One may be left from a run that was interrupted.
    wine wineboot --init &&
        wine reg add 'HKCU\Environment' /v TMP /d "Z:${TMPDIR:-/tmp}" /f
}

start_wine() {
    # Without the preloader, Linux now and then puts the heap at an address that Wine needs, and the
    # program does not start.
    "$root/dev" need wine wine64 wine64-preloader
    export WINEPREFIX=$folder/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe='
    export LC_ALL=C.UTF-8
    mkdir -p "$WINEPREFIX"
    trap 'wineserver --kill; wineserver --wait' EXIT
    # Wine's services would otherwise inherit some test's pipe, and keep it open.
    boot_wine </dev/null >"$folder/wine.log" 2>&1 || { cat "$folder/wine.log" >&2 && exit 2; }
}

case $target in
win32-x64)
    "$root/dev" build "$target"
    ninja -C "$folder" relay >"$folder/relay.log" || { cat "$folder/relay.log" >&2 && exit 2; }
    start_wine
    # Debian's `wine` is a script, which takes as long as the program that it starts.
    write_script "$LOGIC_LS" "$(PATH=/usr/lib/wine:$PATH type -P wine64 || echo wine)" "$folder/logic-ls.exe"
    ;;
linux-arm64)
    "$root/dev" build "$target"
    "$root/dev" need qemu-user-static
    write_script "$LOGIC_LS" qemu-aarch64-static "$folder/logic-ls"
    ;;
*) echo "with.sh: only win32-x64 and linux-arm64 can be run here" >&2 && exit 2 ;;
esac
"$@"
