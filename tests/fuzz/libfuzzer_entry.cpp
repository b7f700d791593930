// One program for all targets: `covtour_fuzz --target=NAME`, and libFuzzer's own flags.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets.hpp"

namespace {

covtour::core::FuzzTarget chosen_target = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-non-const-parameter)
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  std::string names;
  for (const auto& [name, target] : covtour::core::fuzz_targets()) {
    names += ' ' + name;
    for (int at = 1; at < *argc; ++at) chosen_target = "--target=" + name == (*argv)[at] ? target : chosen_target;
  }
  if (chosen_target != nullptr) return 0;
  std::fprintf(stderr, "give --target=NAME, one of%s\n", names.c_str());
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen_target({reinterpret_cast<const char*>(data), size});
  return 0;
}
