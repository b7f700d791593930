#!/usr/bin/env bash
# Makes the source package, a self-contained wheel and the Debian package in build-package/dist, and tries the wheel.
# Both binary packages come from the source package, and from one compilation. `./run package` provides the tools.
set -euo pipefail
cd "$(dirname "$0")/../.."

work=$PWD/build-package
dist=$work/dist
scratch=$work/scratch
CMAKE_BUILD_PARALLEL_LEVEL=$(nproc)
export CMAKE_BUILD_PARALLEL_LEVEL
rm -rf "$dist" "$scratch"
mkdir -p "$dist" "$scratch/source"

python -m build --no-isolation --sdist --outdir "$dist" .
tar -xf "$dist"/covtour-*.tar.gz -C "$scratch/source" --strip-components=1
# By content, since every file of the archive has the same date: a later run compiles just what has changed.
rsync --recursive --checksum --perms --delete "$scratch/source/" "$work/source"

python -m build --no-isolation --wheel --outdir "$scratch/plain" -Cbuild-dir="$work/cmake" \
  -Ccmake.define.COVTOUR_BUILD_COMMAND=ON -Ccmake.define.COVTOUR_REQUIRE_NOTICES=ON "$work/source"
auditwheel repair --wheel-dir "$scratch/repaired" "$scratch"/plain/*.whl
python -m wheel unpack --dest "$scratch/unpacked" "$scratch"/repaired/*.whl
python tools/package/bundled_notices.py "$work/cmake/libcovtour.so" "$scratch"/unpacked/*
python -m wheel pack --dest-dir "$dist" "$scratch"/unpacked/*

cmake -S "$work/source" -B "$work/cmake" -U 'SKBUILD*' -DCOVTOUR_INSTALL=ON -DCOVTOUR_FORTRAN=ON --log-level=WARNING
cmake --build "$work/cmake"
cpack --config "$work/cmake/CPackConfig.cmake" -B "$scratch/deb"
mv "$scratch"/deb/*.deb "$dist"

sudo=()
((EUID == 0)) || sudo=(sudo)
"${sudo[@]}" tools/package/try_wheel.sh "$dist"/*.whl "$work/bare-system"
ls -l "$dist"
