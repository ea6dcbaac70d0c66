#!/usr/bin/env bash
# extract.sh FILE writes the program's messages to FILE. Without one, it brings the translations' messages up to date.
set -euo pipefail

template=$(realpath -m "${1:-$(dirname "${BASH_SOURCE[0]}")/pme-workbench.pot}")
cd "$(dirname "${BASH_SOURCE[0]}")/.."
GETTEXTDATADIRS=data xgettext --files-from po/POTFILES --output "$template" --from-code UTF-8 \
    --add-comments=Translators: --keyword={_,N_,C_:1c\,2,g_dngettext:2\,3} --flag={_,N_}:1:pass-c-format
(($# == 0)) || exit 0
while read -r language; do
    msgmerge --quiet --previous "po/$language.po" "$template" |
        msgattrib --no-obsolete --no-location --no-wrap --output "po/$language.po.new"
    mv "po/$language.po.new" "po/$language.po"
done <po/LINGUAS
