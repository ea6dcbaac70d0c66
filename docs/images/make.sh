#!/usr/bin/env bash
# Makes the pictures of evaluation.md from simulated parts. Needs ./run build.
set -euo pipefail

images=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
pmectl=$images/../../_build/app/pmectl
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export XDG_DATA_HOME=$work XDG_CONFIG_HOME=$work LC_ALL=C.UTF-8

# The first process whose window 2 has these detail bits.
first_with() {
    awk -F, -v bits="$1" 'NR == 1 { while ($++column != "w2.detail"); } $column == bits { print $1; exit }' results.csv
}

"$pmectl" collect 'virtual://mp85a?rate=5&seed=3' --count 80 >/dev/null
"$pmectl" export --format c85 --output curves
"$pmectl" teach --method envelope --output envelope.xml curves/*.C85
"$pmectl" export --format csv --output results.csv
good=$(first_with 32768)
bad=$(first_with 66)
"$pmectl" plot --size 800x420 --output "$images/windows-ok.png" "$good"
"$pmectl" plot --size 800x420 --output "$images/windows-nok.png" "$bad"
"$pmectl" plot --size 800x420 --output "$images/envelope.png" --params envelope.xml "$bad"
