#!/usr/bin/env bash
# Installs logic-ls outside the checkout in each way that users do, and checks a project with it:
# from the .tar.gz, from the .deb, from a clone of the last commit, and as a pre-commit hook.
# Everything goes into one temporary folder, the package database included.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
"$root/dev" need git make pre-commit
packages=$("$root/server/packaging/package.sh")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset "${!GIT_@}"

fail() {
    echo "install.sh: $*" >&2
    exit 1
}

make_project() {
    mkdir -p project/vendor
    echo '{"exclude": ["vendor/"]}' >project/.logic-ls.json
    echo '! true false' | tee project/faulty.lna >project/vendor/theirs.lna
    echo '! true' >project/sound.lna
}

# expect_finding COMMAND...: run in the project, it fails on its one fault and no other.
expect_finding() {
    local output status=0
    output=$(cd project && "$@" 2>&1) || status=$?
    [[ $status == 1 && $output == *'faulty.lna:1:8: error: wrong # args'* && $output != *theirs* ]] ||
        fail "$* gave status $status and: $output"
}

# expect_installed PREFIX
expect_installed() {
    local file
    for file in man/man1/logic-ls.1 bash-completion/completions/logic-ls 'zsh/*/_logic-ls' \
        fish/vendor_completions.d/logic-ls.fish logic-ls/logic-ls.schema.json doc/logic-ls/copyright; do
        compgen -G "$1/share/$file*" >/dev/null || fail "$1 lacks $file"
    done
    expect_finding "$1/bin/logic-ls" check
}

from_archive() {
    local library
    mkdir archive
    tar -xzf "$(grep '\.tar\.gz$' <<<"$packages")" -C archive --strip-components=1
    expect_installed "$work/archive"
    [[ $(readelf --program-headers archive/bin/logic-ls) != *INTERP* ]] || fail 'the program is not static'
    for library in libuv libcjson glibc; do
        [[ -s archive/share/doc/logic-ls/copyright.$library ]] || fail "no licence for $library"
    done
    ln -s archive/bin/logic-ls linked
    expect_finding "$work/linked" check
}

# The list of installed packages is empty, so this also shows that the package needs no other.
from_deb() {
    local dpkg=(env PATH="$PATH:/usr/sbin:/sbin" dpkg --root="$work/system" --log=/dev/null
        --force-not-root --path-include='*')
    mkdir -p system/var/lib/dpkg/{info,updates}
    touch system/var/lib/dpkg/status
    "${dpkg[@]}" --install "$(grep '\.deb$' <<<"$packages")" >dpkg.log 2>&1 || fail "$(tail dpkg.log)"
    expect_installed "$work/system/usr"
    "${dpkg[@]}" --purge logic-ls >dpkg.log 2>&1 || fail "$(tail dpkg.log)"
    [[ ! -e system/usr/bin/logic-ls ]] || fail 'removing the package left the program'
}

from_clone() {
    git -c advice.detachedHead=false clone --quiet "file://$root" clone
    cmake -S clone -B clone/build >/dev/null
    cmake --build clone/build -j "$(getconf _NPROCESSORS_ONLN)" >/dev/null
    cmake --install clone/build --prefix "$work/prefix" >/dev/null
    rm -rf clone/build
    expect_installed "$work/prefix"
}

as_hook() {
    export PRE_COMMIT_HOME=$work/pre-commit PATH=$work/prefix/bin:$PATH
    cat >project/.pre-commit-config.yaml <<CONFIG
repos:
  - repo: file://$work/clone
    rev: $(git -C clone rev-parse HEAD)
    hooks: [{id: logic-ls}, {id: logic-ls-system}, {id: logic-ls-format}]
CONFIG
    git -C project init --quiet
    git -C project add --all
    expect_finding pre-commit run --all-files logic-ls
    expect_finding pre-commit run --all-files logic-ls-system

    printf 'if true {\n! true\n}\n' >project/faulty.lna
    (cd project && ! pre-commit run --all-files logic-ls-format >/dev/null) || fail 'nothing was formatted'
    (cd project && pre-commit run --all-files >../hook.log) || fail "$(cat hook.log)"
}

make_project
for way in from_archive from_deb from_clone as_hook; do
    "$way"
    echo "ok $way"
done
