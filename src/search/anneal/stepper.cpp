#include "search/anneal/stepper.hpp"

#include "search/anneal/smallest_stepper.hpp"
#include "search/flow/flow_stepper.hpp"

namespace covtour::core {

std::unique_ptr<Stepper> make_stepper(const Tables& tables, Random random, const Parts& parts) {
  if (parts.flow && tables.pins.empty() && suits_flow(tables.problem)) return make_flow_stepper(tables, random);
  if (tables.problem.is_flexible()) return make_flexible_stepper(tables, random, parts);
  return make_smallest<RuleSet<LoadRule>, RuleSet<LoadRule, DurationRule>, RuleSet<LoadRule, DurationRule, RoadRule>,
                       RuleSet<LoadRule, TimeRule>, RuleSet<LoadRule, DistanceRule, StopCountRule>,
                       RuleSet<LoadRule, TimeRule, DistanceRule, StopCountRule, AccessRule>, AllRules>(tables, random,
                                                                                                       parts);
}

}  // namespace covtour::core
