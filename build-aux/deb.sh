#!/usr/bin/env bash
# deb.sh BUILD OUTPUT-FOLDER: packs a build whose prefix is /usr, and prints the package's path.
# Whoever publishes it names themselves in DEBFULLNAME and DEBEMAIL.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(realpath "$1")
mkdir -p "$2"
output=$(realpath "$2")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
umask 022
tree=$work/debian/pme-workbench
docs=$tree/usr/share/doc/pme-workbench
version=$("$build/app/pmectl" --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)
maintainer="${DEBFULLNAME:-The PME Workbench contributors} <${DEBEMAIL:-nobody@example.org}>"

meson install -C "$build" --no-rebuild --quiet --strip --destdir "$tree" >&2
cp "$root/LICENSE" "$docs/copyright"
cp -r "$root/README.md" "$root/docs" "$docs"
rm "$docs/docs/images/make.sh"
printf 'pme-workbench (%s) unstable; urgency=medium\n\n  * Version %s.\n\n -- %s  %s\n' \
    "$version" "$version" "$maintainer" "$(LC_ALL=C date -R -r "$root/meson.build")" >"$docs/changelog"
gzip -9n "$docs/changelog" "$tree"/usr/share/man/man1/*.1

cd "$work"
mkdir "$tree/DEBIAN"
echo "Source: pme-workbench" >debian/control
libraries=$(dpkg-shlibdeps -O "$tree"/usr/bin/* | sed 's/^shlibs:Depends=//')
cat >"$tree/DEBIAN/control" <<END
Package: pme-workbench
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk "$tree/usr" | cut -f 1)
Depends: $libraries, adwaita-icon-theme, librsvg2-common, fonts-dejavu-core
Recommends: fonts-cantarell
Section: science
Priority: optional
Description: set up and monitor PME measuring devices
 A window and a command line for the MP85A press-fit controller, the MP55
 amplifier and the T12 torque transducer: tolerance windows on the live curve,
 an archive of every process, statistics and reports.
 .
 It is independent of the devices' maker, and has not been tried on real
 hardware.
END
(cd "$tree" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
chmod -R u=rwX,go=rX "$tree"
dpkg-deb --root-owner-group --build "$tree" "$output/pme-workbench_${version}_$architecture.deb" >&2
echo "$output/pme-workbench_${version}_$architecture.deb"
