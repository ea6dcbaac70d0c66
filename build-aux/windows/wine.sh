#!/usr/bin/env bash
# wine.sh FOLDER COMMAND...: runs a command with a Wine of its own in FOLDER, which finds the cross-built libraries.
set -euo pipefail

work=$(realpath "$1")
shift
# Without Mono and Gecko, Wine downloads nothing; without the menu builder, it leaves this desktop alone.
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe=' \
    WINEPATH=Z:$work/prefix/bin LC_ALL=C.UTF-8
# Pango's own Windows fonts and OpenGL do not work there.
export PANGOCAIRO_BACKEND=fc GSK_RENDERER=cairo

if [[ ! -d $WINEPREFIX ]]; then
    DISPLAY='' wineboot --init >/dev/null 2>&1
    wineserver --wait
    DISPLAY='' wine winecfg -v win10 >/dev/null 2>&1
    cp /usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold,Mono}.ttf "$WINEPREFIX/drive_c/windows/Fonts"
    wineserver --wait
fi
# One may be left from a run that was interrupted.
wineserver --kill || true
wineserver --wait
# Started here, Wine's services do not hold the first program's pipes open.
wineserver --persistent 2>/dev/null
trap 'wineserver --kill' EXIT
DISPLAY='' wineboot </dev/null >/dev/null 2>&1
rm -f "$WINEPREFIX"/dosdevices/com??*
"$@"
