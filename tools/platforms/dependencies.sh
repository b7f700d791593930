# Builds covtour's dependencies from Debian's source packages, for platforms that have no packages of them. For `source`.
#
# The caller sets `work`, a folder, and `cmake_flags` and `configure_flags`, arrays that choose the compiler.
# The libraries go to $work/prefix. All but oneTBB and cmocka are static. One that is there already is not built again.

source tools/debian_archive.sh

# Unoptimized unless the environment says otherwise: that halves the time, and these are not the code under test.
export CFLAGS=${CFLAGS:--O0} CXXFLAGS=${CXXFLAGS:--O0}
prefix=$work/prefix
debian_sources=$PWD/build-sources

# Prints the folder of a source package, with Debian's patches applied.
source_folder() {
  if ! compgen -G "$debian_sources/$1-*/" >/dev/null; then
    mkdir -p "$debian_sources"
    (cd "$debian_sources" && private_apt "$PWD/apt" deb-src "$(dpkg --print-architecture)" source "$1") >&2
  fi
  compgen -G "$debian_sources/$1-*/"
}

# build_once RECIPE PACKAGE ARGUMENT...
build_once() {
  local folder=$work/dependencies/$2 source
  [[ -f $folder/installed ]] && return
  echo "Building $2; its log is $folder/log" >&2
  source=$(source_folder "$2")
  mkdir -p "$folder"
  (
    cd "$folder"
    "$1" "$source" "${@:3}"
  ) >"$folder/log" 2>&1
  touch "$folder/installed"
}

by_cmake() {
  cmake -S "$1" -B . "${cmake_flags[@]}" -DCMAKE_BUILD_TYPE=None -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
    -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib "${@:2}"
  cmake --build . -j "$(nproc)"
  cmake --install .
}

# The second argument is the project's folder within its source package.
by_coin_configure() {
  PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig "$1/$2/configure" "${configure_flags[@]}" --prefix="$prefix" \
    --enable-static --disable-shared --with-pic --disable-dependency-tracking --disable-zlib --disable-bzlib \
    --without-blas --without-lapack --without-glpk F77=unavailable CXXFLAGS="$CXXFLAGS -std=c++14"
  make -j "$(nproc)"
  make install
}

build_cxx_dependencies() {
  build_once by_coin_configure coinutils CoinUtils
  build_once by_coin_configure coinor-osi Osi
  build_once by_coin_configure clp Clp
  build_once by_coin_configure coinor-cgl Cgl
  build_once by_coin_configure coinor-cbc Cbc
  build_once by_cmake onetbb -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF \
    -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON
  build_once by_cmake fmtlib -DFMT_TEST=OFF -DFMT_DOC=OFF
  build_once by_cmake pugixml
}
