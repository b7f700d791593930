#pragma once

#include <memory>

#include "search/anneal/rule_stepper.hpp"

namespace covtour::core {

// Makes the stepper of the first listed rule set that has every rule that the problem needs.
template <typename Rules, typename... Larger>
std::unique_ptr<Stepper> make_smallest(const Tables& tables, Random random, const Parts& parts) {
  if constexpr (sizeof...(Larger) > 0) {
    const bool lacks_rule = !(tables.problem.features & AllRules::kFeatures).without(Rules::kFeatures).empty();
    if (lacks_rule || !(Rules::kPriced || legs_add_up_to_cost(tables.problem)))
      return make_smallest<Larger...>(tables, random, parts);
  }
  return std::make_unique<RuleStepper<Rules>>(tables, random, parts);
}

// For a flexible problem. Its sets are compiled apart from the others, so that both halves build at once.
std::unique_ptr<Stepper> make_flexible_stepper(const Tables& tables, Random random, const Parts& parts);

}  // namespace covtour::core
