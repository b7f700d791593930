#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/problem.hpp"

namespace covtour::core {

struct Cause {
  std::string words;
  bool is_required_site = false;  // then leaving customers out does not help
};

// Why no plan can exist, if a simple argument proves it. Nothing is proven by finding no reason.
std::optional<Cause> plain_infeasibility(const Instance& instance, const Problem& problem,
                                         const std::function<bool()>& should_stop);

}  // namespace covtour::core
