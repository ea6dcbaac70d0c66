#!/usr/bin/env bash
# Runs every linter, and counts them. Usage: lint.sh BUILD, a build folder in which warnings are errors.
set -uo pipefail

build=$1
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 2
passed=0
failed=0

check() {
    local name=$1 output
    shift
    if output=$("$@" 2>&1); then
        echo "ok      $name"
        ((++passed))
    else
        echo "FAILED  $name"
        grep -v 'warnings\? generated\.$' <<<"$output" || true
        ((++failed))
    fi
}

sources() {
    find . -path ./_build -prune -o -path ./.git -prune -o -type f \( "$@" \) -print | sort
}

format() {
    sources -name '*.[ch]' | xargs -P "$(nproc)" -n 40 clang-format --dry-run --Werror
}

tidy() {
    sources -name '*.c' ! -name '*-windows.c' | xargs -P "$(nproc)" -n 4 clang-tidy --quiet -p "$build"
}

# Without a Windows build at hand, these get MinGW's headers, and this computer's GLib made to fit them.
tidy_windows() {
    local fitted=$build/windows-headers file
    mkdir -p "$fitted"
    sed -E 's/(signed|unsigned) long (g(u?int64|s?size|u?intptr))/\1 long long \2/; s/G_OS_UNIX/G_OS_WIN32/' \
        "$(pkg-config --variable=libdir glib-2.0)/glib-2.0/include/glibconfig.h" >"$fitted/glibconfig.h"
    echo '#define LC_MESSAGES 1729' >"$fitted/libintl.h"
    for file in $(sources -name '*-windows.c'); do
        clang-tidy --quiet "$file" -- --target=x86_64-w64-mingw32 -std=c17 -I. '-DGETTEXT_PACKAGE=""' \
            -isystem "$fitted" -isystem /usr/include/glib-2.0 -idirafter /usr/x86_64-w64-mingw32/include || return
    done
}

mapfile -t scripts < <(sources -name '*.sh' -o -name run)
mapfile -t python < <(sources -name '*.py')

check "compiler warnings" ninja -C "$build" -k 0 all test-programs bench-programs
check clang-format format
check clang-tidy tidy
check "clang-tidy, for Windows" tidy_windows
check layers python3 build-aux/check_layout.py
check shellcheck shellcheck "${scripts[@]}"
check flake8 /usr/bin/python3 -m flake8 "${python[@]}"
check mypy /usr/bin/python3 -m mypy --strict --cache-dir "$build/mypy" build-aux

echo "$passed passed, $failed failed"
((failed == 0))
