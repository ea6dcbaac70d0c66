#!/usr/bin/env bash
# libraries.sh FOLDER: cross-builds GTK and our other libraries into FOLDER/prefix, each only once.
# The sources are the upstream tarballs in Debian's source packages. They lack Debian's security
# patches, so these DLLs are for testing only.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(realpath -m "$1")
prefix=$work/prefix
host=x86_64-w64-mingw32
jobs=$(nproc)
apt=(-o "Dir::Etc::SourceList=$work/apt/sources.list" -o "Dir::Etc::SourceParts=$work/apt/parts"
    -o "Dir::State::Lists=$work/apt/lists" -o "Dir::Cache=$work/apt")

mkdir -p "$work"/{apt/{lists/partial,parts},sources,logs,done} "$prefix"/{bin,include,lib/pkgconfig}
printf "[constants]\nprefix = '%s'\n" "$prefix" >"$work/prefix.ini"

# The machine's own Debian mirrors. Later releases fill in where a mirror lacks a tarball.
list_sources() {
    [[ -f $work/done/apt ]] && return
    # shellcheck disable=SC2016 # apt fills these in.
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Created-By: Packages' |
        sort -u | awk '{ print } $3 !~ /-/ { print $1, $2, "stable main"; print $1, $2, "testing main" }' \
        >"$work/apt/sources.list"
    apt-get "${apt[@]}" update -qq
    touch "$work/done/apt"
}

tarball() {
    find "$work/sources/$1" -name '*.orig.tar.*' ! -name '*.asc' -size +0 | sort -V | tail -n 1
}

# apt fails over a missing Debian patch file too, so the tarball itself is what counts.
fetch() {
    local version
    mkdir -p "$work/sources/$1"
    [[ -n $(tarball "$1") ]] && return
    list_sources
    for version in $(apt-cache "${apt[@]}" showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -uV); do
        (cd "$work/sources/$1" && apt-get "${apt[@]}" source --download-only --only-source "$1=$version") || true
        [[ -n $(tarball "$1") ]] && return
    done
    echo "No mirror has the source of $1."
    return 1
}

with_autotools() {
    [[ -x configure ]] || autoreconf -fi
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig ./configure --host=$host --prefix="$prefix" --disable-static \
        CC=$host-gcc-posix CXX=$host-g++-posix CFLAGS=-O1 CPPFLAGS="-I$prefix/include" LDFLAGS="-L$prefix/lib" "$@"
    make -j"$jobs" install
}

with_meson() {
    meson setup _build --cross-file "$work/prefix.ini" --cross-file "$here/mingw.ini" --prefix "$prefix" --libdir lib \
        --wrap-mode nodownload -Dbuildtype=custom -Ddebug=false -Doptimization=1 "$@"
    ninja -C _build install
}

with_cmake() {
    cmake -B _build -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
        -DCMAKE_C_COMPILER=$host-gcc-posix -DCMAKE_CXX_COMPILER=$host-g++-posix -DCMAKE_RC_COMPILER=$host-windres \
        -DCMAKE_FIND_ROOT_PATH="$prefix" -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,INCLUDE,PACKAGE}=ONLY \
        -DCMAKE_PREFIX_PATH=/ -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR:PATH=lib -DCMAKE_C_FLAGS=-O1 \
        -DBUILD_SHARED_LIBS=ON "$@"
    ninja -C _build install
}

with_intl() {
    cd gettext-runtime
    ./configure --host=$host --prefix="$prefix" CC=$host-gcc-posix CXX=$host-g++-posix CFLAGS=-O1 \
        --disable-{static,java,csharp,libasprintf} --enable-{shared,threads=windows}
    make -j"$jobs" -C intl install
}

# Later versions ask for a newer Meson than they need.
with_json_glib() {
    sed -i "s/meson_version: *'[^']*'/meson_version: '>= 1.0'/" meson.build
    with_meson -Dtests=false -Dauto_features=disabled
}

with_sqlite() {
    ./configure --disable-tcl
    make sqlite3.c
    $host-gcc-posix -O1 -shared sqlite3.c -o "$prefix/bin/libsqlite3-0.dll" \
        -Wl,--out-implib,"$prefix/lib/libsqlite3.dll.a"
    cp sqlite3.h "$prefix/include"
    sed "s|/usr/local|$prefix|; /^Libs.private/d" sqlite3.pc >"$prefix/lib/pkgconfig/sqlite3.pc"
}

# library SOURCE-PACKAGE RECIPE [OPTION...]
library() {
    local name=$1 tree=$work/tree
    shift
    [[ -f $work/done/$name ]] && return
    echo "Cross-building $name" >&2
    rm -rf "$tree"
    mkdir "$tree"
    # In the background, since a command that is tested does not stop at its first error.
    (
        fetch "$name"
        tar -xf "$(tarball "$name")" -C "$tree" --strip-components=1
        cd "$tree"
        "$@"
    ) >"$work/logs/$name" 2>&1 &
    if ! wait $!; then
        tail -n 30 "$work/logs/$name" >&2
        exit 2
    fi
    rm -rf "$tree"
    touch "$work/done/$name"
}

cp -p /usr/$host/include/{zlib,zconf}.h "$prefix/include"
cp -p /usr/$host/lib/libz.dll.a "$prefix/lib"
cp -p /usr/$host/lib/{zlib1,libwinpthread-1}.dll "$prefix/bin"
for runtime in libgcc_s_seh-1 libssp-0 libstdc++-6; do
    cp -p "$($host-gcc-posix -print-file-name=$runtime.dll)" "$prefix/bin"
done
sed "s|/usr/$host|$prefix|" /usr/$host/lib/pkgconfig/zlib.pc >"$prefix/lib/pkgconfig/zlib.pc"

library libffi with_autotools --disable-{docs,multi-os-directory}
library pcre2 with_cmake -DPCRE2_BUILD_{TESTS,PCRE2GREP}=OFF -DBUILD_STATIC_LIBS=OFF
library gettext with_intl
library glib2.0 with_meson -Dtests=false
library sqlite3 with_sqlite
library libzstd with_cmake -S build/cmake -DZSTD_{BUILD_{PROGRAMS,STATIC},LEGACY_SUPPORT}=OFF
library json-glib with_json_glib
library libsodium with_autotools --enable-minimal
library libxlsxwriter with_cmake
library libpng1.6 with_cmake -DPNG_{TESTS,STATIC,EXECUTABLES}=OFF
library pixman with_meson -D{tests,gtk,libpng,openmp}=disabled
library expat with_cmake -S expat -DEXPAT_BUILD_{TESTS,EXAMPLES,TOOLS,DOCS}=OFF
library freetype with_cmake -DFT_DISABLE_{BZIP2,HARFBUZZ,BROTLI}=ON
library fontconfig with_meson -D{doc,tests,tools,cache-build,nls}=disabled
library cairo with_autotools --disable-{xlib,xcb,script,interpreter,trace} LIBS=-lssp \
    lt_cv_deplibs_check_method=pass_all ax_cv_c_float_words_bigendian=no
library fribidi with_meson -Ddocs=false
library harfbuzz with_meson -D{tests,docs,introspection,icu,cairo,gobject}=disabled -Dgdi=enabled -Doptimization=0
library pango1.0 with_meson -D{introspection,libthai,xft}=disabled -Dfontconfig=enabled
library libjpeg-turbo with_cmake -D{WITH_SIMD,WITH_TURBOJPEG,ENABLE_STATIC}=OFF
library tiff with_cmake -Dtiff-{tools,tests,contrib,docs}=OFF -D{zstd,cxx}=OFF
library gdk-pixbuf with_meson -D{tests,installed_tests,man}=false -Dintrospection=disabled -Dbuiltin_loaders=all
library graphene with_meson -D{tests,installed_tests}=false -Dintrospection=disabled
library libepoxy with_meson -Dtests=false
library gtk4 with_meson -D{demos,build-examples,build-tests}=false \
    -D{introspection,media-gstreamer,media-ffmpeg,print-cups}=disabled
library libadwaita-1 with_meson -D{tests,examples,vapi}=false -Dintrospection=disabled
