# shellcheck shell=bash
# The systems that are packaged, named as Node and VS Code name them, and how to compile for each.
# Only `dev` calls choose_toolchain, which uses its `need` and `need_program`.

# shellcheck disable=SC2034
targets=(linux-x64 linux-arm64 win32-x64 darwin-arm64 darwin-x64)

host_target() {
    echo "linux-$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')"
}

# use_gcc SYSTEM TRIPLE PACKAGE...
use_gcc() {
    need "${@:3}"
    toolchain=(-DCMAKE_SYSTEM_NAME="$1" -DCMAKE_C_COMPILER="$2-gcc" -DLOGIC_LS_STATIC=ON)
}

# use_zig FOLDER PROCESSOR: zig links for macOS without Apple's SDK, and signs the result. CMake
# wants each tool to be one program, so each gets a script in FOLDER.
use_zig() {
    local zig tool
    zig=$(need_program zig) || exit
    mkdir -p "$1"
    for tool in "cc -target $2-macos.11.0 -fno-sanitize=undefined" ar ranlib; do
        printf '#!/usr/bin/env bash\nexec %q %s "$@"\n' "$zig" "$tool" >"$1/${tool%% *}"
        chmod +x "$1/${tool%% *}"
    done
    # No other tool here can strip the program and keep its signature valid.
    toolchain=(-DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_C_COMPILER="$1/cc" -DCMAKE_AR="$1/ar"
        -DCMAKE_RANLIB="$1/ranlib" -DCMAKE_EXE_LINKER_FLAGS=-s -DCMAKE_STRIP=true
        -DCMAKE_INSTALL_NAME_TOOL=true)
}

# choose_toolchain TARGET FOLDER: installs the compiler, and sets `toolchain` to CMake's options.
choose_toolchain() {
    case $1 in
    "$(host_target)") toolchain=(-DLOGIC_LS_STATIC=ON) ;;
    linux-x64) use_gcc Linux x86_64-linux-gnu gcc-x86-64-linux-gnu libc6-dev-amd64-cross ;;
    linux-arm64) use_gcc Linux aarch64-linux-gnu gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    win32-x64)
        use_gcc Windows x86_64-w64-mingw32 gcc-mingw-w64-x86-64-win32
        toolchain+=(-DLOGIC_LS_WERROR=ON) # No other build sees the code for Windows.
        ;;
    darwin-arm64) use_zig "$2/tools" aarch64 ;;
    darwin-x64) use_zig "$2/tools" x86_64 ;;
    *) echo "dev: there is no target \"$1\"; choose from ${targets[*]}" >&2 && exit 2 ;;
    esac
}
