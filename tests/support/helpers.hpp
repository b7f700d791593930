#pragma once

#include <gmock/gmock.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "solve/solve.hpp"

namespace covtour::core {

#ifdef __SANITIZE_ADDRESS__
constexpr bool kSanitized = true;
#else
constexpr bool kSanitized = false;
#endif

// The message of the Error that the action throws; "no error" if it throws none.
std::string error_of(const std::function<void()>& action);

// The cost of a solution that must be valid; infinite if it has no plan.
double valid_cost(const Instance& instance, const Solution& solution);

Solution solve_for(const Instance& instance, std::int64_t iterations, const std::string& method = "auto",
                   int threads = 2);

// `quick` normally, and `thorough` if COVTOUR_THOROUGH is set in the environment.
int rounds(int quick, int thorough);

// Tests of published files. They are skipped where the files are absent.
class PublicData : public testing::Test {
 protected:
  void SetUp() override;
  static std::string path(const std::string& name);
  static Instance read(const std::string& name);
  static std::vector<std::string> names_in(const std::string& folder, const std::string& extension);
};

}  // namespace covtour::core
