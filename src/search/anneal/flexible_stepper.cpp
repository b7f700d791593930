#include "search/anneal/smallest_stepper.hpp"

namespace covtour::core {

std::unique_ptr<Stepper> make_flexible_stepper(const Tables& tables, Random random, const Parts& parts) {
  return make_smallest<Flexible<RuleSet<LoadRule, DurationRule>>, Flexible<RuleSet<LoadRule, TimeRule>>,
                       Flexible<AllRules>>(tables, random, parts);
}

}  // namespace covtour::core
