#include <gtest/gtest.h>

#include <filesystem>

#include "fuzz/targets.hpp"
#include "io/base/files.hpp"

namespace covtour::core {
namespace {

// The corpus holds each target's seeds, and every input with which it once found a fault.
TEST(Fuzz, NoInputOfTheCorpusFindsAFault) {
  for (const auto& [name, target] : fuzz_targets()) {
    int inputs = 0;
    for (const auto& file : std::filesystem::directory_iterator(COVTOUR_TEST_DATA "/../fuzz/corpus/" + name)) {
      EXPECT_NO_THROW(target(read_file(file.path()))) << file.path();
      ++inputs;
    }
    EXPECT_GT(inputs, 0) << name;
  }
}

}  // namespace
}  // namespace covtour::core
