#!/usr/bin/env bash
# Builds and tests with Clang and libc++. Debian's C++ libraries use libstdc++'s types, so they are built again too.
set -euo pipefail
shopt -s inherit_errexit
cd "$(dirname "$0")/../.."

work=$PWD/build-libcxx
export CC=clang CXX="clang++ -stdlib=libc++"
cmake_flags=()
configure_flags=()
source tools/platforms/dependencies.sh
source tools/platforms/build_and_test.sh

build_cxx_dependencies
build_once by_cmake googletest

export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
# CMake would take the pugixml that lies beside the system's libzip.
CFLAGS='' CXXFLAGS='' build_covtour -DCMAKE_PREFIX_PATH="$prefix" -DPython3_EXECUTABLE="$PWD/build-venv/bin/python" \
  -Dpkgcfg_lib_COVTOUR_WORKBOOKS_pugixml="$prefix/lib/libpugixml.a"
if ldd "$work/covtour/libcovtour.so" | grep libstdc++; then
  echo "The library still loads libstdc++" >&2
  exit 1
fi
# These must fail only covtour's allocations, since COIN-OR does not survive a failed one. They tell the two apart by
# the shared library that asks, but here COIN-OR is static.
test_covtour 'AFailingAllocationIsAnErrorAndNoLeak/(matheuristic|ccsp|mdctvrp)'
