#!/usr/bin/env bash
# installer.sh BUILD PREFIX OUTPUT-FOLDER: gathers a Windows build and what it needs from PREFIX into an installer, and
# prints its path. It runs in MSYS2 (PREFIX is /ucrt64) and after a cross-build.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(realpath "$1")
prefix=$(realpath "$2")
mkdir -p "$3"
output=$(realpath "$3")
bundle=$build/bundle
version=$(sed -n "s/^  version: '\(.*\)',$/\1/p" "$root/meson.build")

# What is not in PREFIX belongs to Windows.
take_libraries_of() {
    local name
    for name in $("${OBJDUMP:-objdump}" -p "$1" | sed -n 's/^\s*DLL Name: //p'); do
        if [[ -f $prefix/bin/$name && ! -f $bundle/bin/$name ]]; then
            cp "$prefix/bin/$name" "$bundle/bin"
            take_libraries_of "$prefix/bin/$name"
        fi
    done
}

# take PATH...: from PREFIX to the same place in the bundle, where there is one.
take() {
    local path
    for path in "$@"; do
        [[ -e $prefix/$path ]] && (cd "$prefix" && cp -rL --parents "$path" "$bundle")
    done
    return 0
}

rm -rf "$bundle"
mkdir -p "$bundle"/{bin,share/glib-2.0/schemas}
cp "$build"/app/{pme-workbench,pmectl}.exe "$bundle/bin"
cp -r "$root"/{LICENSE,README.md,docs} "$bundle"
take bin/{gdbus,gspawn-win64-helper}.exe etc/fonts share/icons/{Adwaita,hicolor} share/licenses \
    lib/gdk-pixbuf-2.0/2.10.0/loaders.cache
for loader in "$prefix"/lib/gdk-pixbuf-2.0/2.10.0/loaders/*svg.dll; do
    take "${loader#"$prefix/"}"
done
rm -rf "$bundle/share/icons/Adwaita/cursors" "$bundle/docs/images/make.sh"
while read -r language; do
    take share/locale/"$language"/LC_MESSAGES/{glib20,gtk40,libadwaita}.mo
    install -D -t "$bundle/share/locale/$language/LC_MESSAGES" "$build/po/$language/LC_MESSAGES/pme-workbench.mo"
done <"$root/po/LINGUAS"
glib-compile-schemas --targetdir "$bundle/share/glib-2.0/schemas" "$prefix/share/glib-2.0/schemas"
mapfile -t programs < <(find "$bundle" -name '*.exe' -o -name '*.dll')
for program in "${programs[@]}"; do
    take_libraries_of "$program"
done
"${STRIP:-strip}" "$bundle"/bin/*

# The uninstaller removes these by name, so that it never takes a user's files along.
(
    cd "$bundle"
    # shellcheck disable=SC2016 # NSIS fills it in.
    find . -mindepth 1 -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n' | tr / \\\\
) >"$build/installed.nsh"
cp "$root/build-aux/windows/installer.nsi" "$root/data/windows/pme-workbench.ico" "$build"
(cd "$build" && makensis -V2 -INPUTCHARSET UTF8 "-DVERSION=$version" installer.nsi) >&2
mv "$build/packed.exe" "$output/pme-workbench-$version-setup.exe"
echo "$output/pme-workbench-$version-setup.exe"
