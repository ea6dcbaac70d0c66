#!/usr/bin/env bash
# Runs libFuzzer on each parser. Usage: fuzz.sh BUILD [SECONDS [TARGET...]]
# Corpora, logs and failing inputs stay in BUILD/corpus.
set -euo pipefail

export fuzzer=$1/tests/fuzz-parsers corpus=$1/corpus seconds=${2-300}
export G_SLICE=always-malloc UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
# GLib never frees its table of interned strings, which reads as a leak. The seeded tests look for real ones.
export ASAN_OPTIONS=detect_leaks=0
targets=("${@:3}")
((${#targets[@]})) || mapfile -t targets < <("$fuzzer")

fuzz() {
    mkdir -p "$corpus/$1"
    if PME_FUZZ_TARGET=$1 PME_FUZZ_SEED=$corpus/$1/seed "$fuzzer" -max_total_time="$seconds" -max_len=4096 -timeout=20 \
        -artifact_prefix="$corpus/$1-" "$corpus/$1" >"$corpus/$1.log" 2>&1; then
        echo "ok      $1: $(tail -n 1 "$corpus/$1.log")"
    else
        echo "FAILED  $1: see $corpus/$1.log"
        return 1
    fi
}
export -f fuzz

# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\n' "${targets[@]}" | xargs -P "${JOBS-$(nproc)}" -n 1 bash -c 'fuzz "$0"'
