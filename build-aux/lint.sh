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

# Windows files need headers that only a Windows build has.
tidy() {
    sources -name '*.c' ! -name '*-windows.c' | xargs -P "$(nproc)" -n 4 clang-tidy --quiet -p "$build"
}

mapfile -t scripts < <(sources -name '*.sh' -o -name run)
mapfile -t python < <(sources -name '*.py')

check "compiler warnings" ninja -C "$build" -k 0 all test-programs bench-programs
check clang-format format
check clang-tidy tidy
check layers python3 build-aux/check_layout.py
check shellcheck shellcheck "${scripts[@]}"
check flake8 /usr/bin/python3 -m flake8 "${python[@]}"
check mypy /usr/bin/python3 -m mypy --strict --cache-dir "$build/mypy" build-aux

echo "$passed passed, $failed failed"
((failed == 0))
