#!/usr/bin/env bash
# Cross-builds for Linux on ARM64, and runs the ABI tests and the command under qemu.
set -euo pipefail
cd "$(dirname "$0")/../.."

work=$PWD/build-arm64
sysroot=$work/sysroot
libraries=$sysroot/usr/lib/aarch64-linux-gnu
source tools/debian_archive.sh
source tools/platforms/build_and_test.sh

# The arguments name the packages. They are unpacked, not installed, so they cannot displace this system's.
if [[ ! -f $sysroot/complete ]]; then
  private_apt "$work/apt" deb arm64 install --yes --download-only --no-install-recommends libc6-dev libcmocka-dev "$@"
  for package in "$work"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$sysroot"; done
  # Absolute links would lead out of the folder.
  find "$sysroot" -type l -lname '/*' | while read -r link; do ln -sfn "$sysroot$(readlink "$link")" "$link"; done
  # Installing would make these links.
  ln -sf "$libraries"/{blas/libblas,lapack/liblapack}.so* "$libraries"
  touch "$sysroot/complete"
fi

export PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$libraries/pkgconfig:$sysroot/usr/share/pkgconfig
build_covtour --toolchain "$PWD/cmake/toolchains/arm64.cmake" -DCMAKE_SYSROOT="$sysroot" -DCOVTOUR_FORTRAN=OFF \
  -DCMAKE_{EXE,SHARED}_LINKER_FLAGS="-Wl,-rpath-link,$libraries:$sysroot/lib/aarch64-linux-gnu"
test_covtour

covtour() { qemu-aarch64 -L "$sysroot" "$work/covtour/covtour" "$@"; }
school=(examples/school_run.csv --vehicle-types examples/buses.csv)
covtour solve "${school[@]}" --time-limit 5 -o "$work/school.json"
covtour check "${school[@]}" "$work/school.json"
