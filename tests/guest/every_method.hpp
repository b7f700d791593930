#pragma once

#include <gmock/gmock.h>

#include <covtour/covtour.hpp>
#include <string>
#include <vector>

namespace covtour {

// A test that runs once for each method that the library lists.
class EveryMethod : public testing::TestWithParam<std::string> {
 protected:
  // Its solves repeat exactly.
  static Solver solver(int iterations = 300, int threads = 2);
  // Scattered customers with decimal coordinates and demands, which every method takes.
  static Instance town(int customers, int seed = 1);
};

// The JSON of a solution without the time that it took.
std::string answer_of(const Solution& solution);

}  // namespace covtour
