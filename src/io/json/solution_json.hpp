#pragma once

#include <string>
#include <string_view>

#include "model/checker.hpp"

namespace covtour::core {

std::string write_solution_json(const Instance& instance, const Solution& solution, const CheckReport& report);
Solution read_solution_json(const Instance& instance, std::string_view text, const std::string& file);

// Members for an object, each after a comma: the number, and the time on the clock too if the unit is known.
std::string json_moment(const char* key, double moment, TimeUnit unit);
std::string json_call_times(const CallTimes& times, TimeUnit unit);

}  // namespace covtour::core
