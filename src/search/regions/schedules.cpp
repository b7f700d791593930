#include "search/regions/schedules.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {
namespace {

// Never above `first`.
double temperature_between(double first, double last, double share) {
  return first * std::pow(std::min(1.0, last / first), share);
}

double ease_of(double steps_per_customer) {
  return std::clamp(std::pow(steps_per_customer / tuning::kAmpleStepsPerCustomer, 0.4), 1e-3, 1.0);
}

double steps_of_visit(double steps_per_customer, double sweeps, double most) {
  return std::clamp(steps_per_customer / sweeps, tuning::kFewestVisitStepsPerCustomer, most);
}

}  // namespace

Schedule one_cooling(tuning::Cooling whole) {
  return [whole](double steps_per_customer, double used) {
    const double temperature = temperature_between(whole.hot * ease_of(steps_per_customer), whole.cold, used);
    const double feasible = whole.feasible_at(used);
    return Heat{{temperature, temperature, feasible, feasible, whole.follows_spacing},
                steps_of_visit(steps_per_customer, tuning::kFewestCoolingSweeps, tuning::kMostCoolingVisitSteps),
                false};
  };
}

Schedule reheating(double skipped) {
  return [skipped](double steps_per_customer, double used) {
    using tuning::kFeasibleInHaste, tuning::kFirstVisits, tuning::kLastVisits;
    const double ease = ease_of(steps_per_customer);
    const double course = skipped + (1 - skipped) * used;
    return Heat{{temperature_between(kFirstVisits.hot * ease, kLastVisits.hot, course),
                 temperature_between(kFirstVisits.cold * ease, kLastVisits.cold, course),
                 kFeasibleInHaste - (kFeasibleInHaste - kFirstVisits.feasible_while_hot) * ease},
                steps_of_visit(steps_per_customer, tuning::kFewestReheatingSweeps, tuning::kMostReheatingVisitSteps),
                true};
  };
}

}  // namespace covtour::core
