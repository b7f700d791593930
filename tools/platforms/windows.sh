#!/usr/bin/env bash
# Cross-builds the DLL and the command with MinGW-w64, and runs the ABI tests and the command under Wine.
set -euo pipefail
shopt -s inherit_errexit
cd "$(dirname "$0")/../.."

work=$PWD/build-windows
host=x86_64-w64-mingw32
cmake_flags=(--toolchain "$PWD/cmake/toolchains/mingw.cmake")
configure_flags=(--host="$host" CC="$host-gcc-posix" CXX="$host-g++-posix")
source tools/platforms/dependencies.sh
source tools/platforms/build_and_test.sh

build_cxx_dependencies
build_once by_cmake libzip -DBUILD_SHARED_LIBS=OFF -DBUILD_{TOOLS,REGRESS,EXAMPLES,DOC}=OFF \
  -DENABLE_{BZIP2,LZMA,ZSTD,OPENSSL,GNUTLS,MBEDTLS,WINDOWS_CRYPTO}=OFF
build_once by_cmake cmocka -DWITH_EXAMPLES=OFF
ln -sf libcmocka.dll.a "$prefix/lib/cmocka.dll.a"  # as its CMake package misnames it

# Headers suit every system. They are copied, since /usr/include would bring those of Linux's C library with them.
dpkg-query --listfiles nlohmann-json3-dev libnanoflann-dev libhwy-dev libcli11-dev |
  sed -nE 's#^/usr/(include/.*\.(h|hpp)|.*/(nlohmann_json|CLI11)[^/]*\.cmake)$#\1#p' |
  (cd /usr && xargs cp --update --parents --target-directory="$prefix")

export WINEPREFIX=$work/wine WINEDEBUG=-all LC_ALL=C.UTF-8
runtime=$(dirname "$("$host-g++-posix" -print-file-name=libstdc++-6.dll)")
export WINEPATH="$work/covtour;$prefix/bin;$runtime;/usr/$host/lib"
export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig:/usr/$host/lib/pkgconfig
CFLAGS='' CXXFLAGS='' build_covtour "${cmake_flags[@]}" -DCMAKE_PREFIX_PATH="$prefix" -DPKG_CONFIG_ARGN=--static \
  -DCOVTOUR_FORTRAN=OFF

# `./run lint` sees only the files that are built for Linux.
clang-tidy --quiet src/io/base/*_windows.cpp src/cli/*_windows.cpp -- --target="$host" -std=c++17 -Isrc \
  -isystem "$runtime/include/c++" -isystem "$runtime/include/c++/$host"

# Wine's services stay, or each test would start them again and wait for their end.
mkdir -p "$WINEPREFIX"
wineserver --persistent
trap 'wineserver --kill' EXIT
wineboot --init
test_covtour
python3 -B tests/install/windows_check.py "$work/covtour/covtour.exe"
