#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/problem.hpp"

namespace covtour::core {

// Why no plan can exist, if a simple argument proves it. Nothing is proven by finding no reason.
std::optional<std::string> plain_infeasibility(const Instance& instance, const Problem& problem,
                                               const std::function<bool()>& should_stop);

}  // namespace covtour::core
