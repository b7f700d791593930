#include "exact/cutoff.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {
namespace {

constexpr double kRelativeGap = 1e-7;
constexpr double kRoundingError = 1e-9;

// More than any plan costs: it adds the types' rates and the prizes to Problem::cost_ceiling.
double ceiling_with_rates(const Problem& problem) {
  const double longest_time = problem.longest_time();
  double longest_stop = 0;
  for (const Problem::Node& node : problem.nodes) longest_stop = std::max(longest_stop, node.stop_time);
  double ceiling = problem.cost_ceiling() + 2 * problem.lost_prizes;
  for (const Problem::Customer& customer : problem.customers) {
    double surcharge = 0;
    for (const Problem::Type& type : problem.types) {
      const double duration =
          2 * type.pace * longest_time + longest_stop + customer.service_time + problem.last_opening;
      surcharge = std::max(surcharge, 2 * (type.distance_cost - 1) * problem.longest_road + type.vehicle_cost -
                                          problem.vehicle_cost + type.time_cost * duration);
    }
    ceiling += 2 * (surcharge + (customer.is_optional() ? customer.prize : 0));
  }
  return ceiling;
}

// Whether the cost of every plan is a multiple of 1 / units.
bool costs_are_multiples(const Problem& problem, double units) {
  bool all = true;
  const auto note = [&](double cost) { all = all && (cost == kInfinity || cost == std::round(cost * units) / units); };
  note(problem.lost_prizes);
  for (const Problem::Type& type : problem.types) {
    note(type.vehicle_cost);
    all = all && type.time_cost == 0 && type.distance_cost == std::floor(type.distance_cost);
  }
  for (const Problem::Node& node : problem.nodes) note(node.stop_cost);
  for (const Problem::Customer& customer : problem.customers) {
    note(customer.prize);
    for (const CoverEntry& entry : customer.cover) note(entry.cost);
  }
  for (int from = 0; from < problem.node_count() && all; ++from) {
    for (int to = 0; to < problem.node_count(); ++to) note(problem.distance(from, to));
  }
  return all;
}

}  // namespace

Cutoff::Cutoff(const Problem& problem, const Run& run)
    : run_(run),
      ceiling_(ceiling_with_rates(problem)),
      units_(costs_are_multiples(problem, 1)    ? 1
             : costs_are_multiples(problem, 10) ? 10
                                                : 0) {}

double Cutoff::value() const {
  const double best = std::min(run_.best_cost(), ceiling_);
  if (units_ == 0) return best * (1 - kRelativeGap);
  return std::min(best * (1 - kRoundingError), best - 1 / units_ + std::max(1e-6, best * kRoundingError));
}

double Cutoff::reportable(double bound) const {
  bound = std::min(bound, value());
  bound -= kRoundingError * std::abs(bound);
  return std::max(0.0, units_ == 0 ? bound : std::ceil((bound - 1e-6) * units_) / units_);
}

}  // namespace covtour::core
