#!/usr/bin/env bash
# Builds and tests with conda-forge's compiler, CMake and libraries, which are newer than Debian's. Needs micromamba.
set -euo pipefail
cd "$(dirname "$0")/../.."

work=$PWD/build-conda
environment=$work/environment
source tools/platforms/build_and_test.sh

if [[ ! -f $environment/complete ]]; then
  micromamba create --yes --quiet --prefix "$environment" --override-channels --channel conda-forge \
    gcc gxx gfortran cmake make pkg-config coin-or-cbc tbb-devel fmt nlohmann_json nanoflann libhwy cli11 libzip \
    pugixml zlib bzip2 liblapack libblas gtest gmock cmocka
  touch "$environment/complete"
fi
micromamba list --prefix "$environment" | grep -E '^ *(gxx|cmake|coin-or-cbc|tbb|fmt|libhwy|nanoflann|cli11) '

export PKG_CONFIG_LIBDIR=$environment/lib/pkgconfig:$environment/share/pkgconfig
export PATH=$environment/bin:$PATH CC=gcc CXX=g++ FC=gfortran LDFLAGS=-Wl,-rpath,$environment/lib
build_covtour -DCMAKE_PREFIX_PATH="$environment" -DPython3_EXECUTABLE="$PWD/build-venv/bin/python"
# Java and NumPy would load the system's older C++ runtime before covtour asks for the newer one.
LD_PRELOAD=$environment/lib/libstdc++.so.6 test_covtour
