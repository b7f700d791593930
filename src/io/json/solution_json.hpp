#pragma once

#include <string>
#include <string_view>

#include "model/checker.hpp"

namespace covtour::core {

std::string write_solution_json(const Instance& instance, const Solution& solution, const CheckReport& report);
Solution read_solution_json(const Instance& instance, std::string_view text, const std::string& file);

}  // namespace covtour::core
