#pragma once

#include <vector>

#include "io/base/text.hpp"
#include "io/csv/sheet.hpp"
#include "model/solution.hpp"

namespace covtour::core {

bool looks_like_plan_table(const std::vector<Line>& lines);
// A plan as write_solution_csv gives it, with its rows in any order. Its figures and times are worked out afresh.
Solution read_solution_csv(const Instance& instance, const TableSource& source);

}  // namespace covtour::core
