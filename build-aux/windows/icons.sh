#!/usr/bin/env bash
# icons.sh PREFIX: the cross-built GTK cannot read SVG, so it gets the icons that we use as PNG.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
theme=$1/share/icons/hicolor
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$theme"/{32x32/actions,128x128/apps}
cat >"$theme/index.theme" <<END
[Icon Theme]
Name=Hicolor
Directories=32x32/actions,128x128/apps
[32x32/actions]
Size=32
[128x128/apps]
Size=128
END

libraries=$(pkg-config --variable=libdir gtk4)
for library in "$libraries"/lib{gtk-4,adwaita-1}.so; do
    for icon in $(gresource list "$library" | grep 'icons/.*-symbolic\.svg$'); do
        gresource extract "$library" "$icon" >"$work/${icon##*/}"
    done
done
for name in $(grep -rhoE '[a-z-]+-symbolic' "$root"/{ui,widgets} | sort -u) dialog-{error,warning}-symbolic; do
    find /usr/share/icons/Adwaita -name "$name.svg" -exec cp {} "$work" \;
done
for icon in "$work"/*.svg; do
    gtk4-encode-symbolic-svg -o "$theme/32x32/actions" "$icon" 32x32
done
rsvg-convert "$root/data/icons/org.pmeworkbench.Workbench.svg" >"$theme/128x128/apps/org.pmeworkbench.Workbench.png"
