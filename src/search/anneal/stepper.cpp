#include "search/anneal/stepper.hpp"

#include "search/anneal/rule_stepper.hpp"

namespace covtour::core {
namespace {

// The first of the sets that has every rule that the problem needs.
template <typename Rules, typename... Larger>
std::unique_ptr<Stepper> make_smallest(const Tables& tables, Random random, const Parts& parts) {
  if constexpr (sizeof...(Larger) > 0) {
    const bool lacks_rule = !(tables.problem.features & AllRules::kFeatures).without(Rules::kFeatures).empty();
    if (lacks_rule || !(Rules::kPriced || legs_add_up_to_cost(tables.problem)))
      return make_smallest<Larger...>(tables, random, parts);
  }
  return std::make_unique<RuleStepper<Rules>>(tables, random, parts);
}

}  // namespace

std::unique_ptr<Stepper> make_stepper(const Tables& tables, Random random, const Parts& parts) {
  return make_smallest<RuleSet<LoadRule>, RuleSet<LoadRule, DurationRule>, RuleSet<LoadRule, DurationRule, RoadRule>,
                       RuleSet<LoadRule, TimeRule>, RuleSet<LoadRule, DistanceRule, StopCountRule>,
                       RuleSet<LoadRule, TimeRule, DistanceRule, StopCountRule, AccessRule>, AllRules>(tables, random,
                                                                                                       parts);
}

}  // namespace covtour::core
