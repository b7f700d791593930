#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/base/text.hpp"
#include "model/solution.hpp"

namespace covtour::core {

bool looks_like_plan_table(const std::vector<Line>& lines);
// A plan as write_solution_csv gives it, with its rows in any order. Its figures and times are worked out afresh.
Solution read_solution_csv(const Instance& instance, std::string_view text, const std::string& file);

}  // namespace covtour::core
