# Builds and tests covtour in $work/covtour. For `source`.

# The arguments go to CMake. -O1 takes less time than a release build, and is fast enough for the tests' time limits.
build_covtour() {
  cmake -S . -B "$work/covtour" --log-level=WARNING -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG" -DCOVTOUR_WERROR=ON \
    -DCOVTOUR_BENCHMARKS=OFF -DCOVTOUR_INSTALL=OFF "$@"
  cmake --build "$work/covtour" -j "$(nproc)"
}

# Without the install tests, which are about Debian's own compiler and packages. An argument matches more to leave out.
test_covtour() {
  ctest --test-dir "$work/covtour" -j "$(nproc)" --output-on-failure --no-tests=error --timeout 600 \
    -E "^install\$${1:+|$1}"
}
