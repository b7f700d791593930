#include "search/penalty_control.hpp"

#include <cmath>

namespace covtour::core {
namespace {

constexpr double kGainPerStep = 2.4e-4;
constexpr double kUrgentGainPerStep = 1.8e-3;
constexpr double kHighestFirstPenalty = 1e100;  // an infinite one times no excess would be NaN

Penalties first_penalties(const Problem& problem, const Roads& roads) {
  double trips = 0;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const Roads::Hub& hub = roads.hub(customer);
    const double way = hub.depot_distance < roads.missing_price() ? 2 * hub.depot_distance : 0;
    trips +=
        way + problem.vehicle_cost + problem.nodes[hub.site].stop_cost + problem.customers[customer].cover.back().cost;
  }
  if (trips == 0) trips = 1;
  const double mean_trip = trips / problem.customer_count();
  const bool timed = problem.has_duration_limit() && problem.max_duration > 0;
  return {10 * trips / static_cast<double>(std::max<Load>(1, problem.total_demand())),
          timed ? std::min(100 * mean_trip / problem.max_duration, kHighestFirstPenalty) : 1};
}

}  // namespace

PenaltyControl::PenaltyControl(const Problem& problem, const Roads& roads)
    : first_(first_penalties(problem, roads)), penalties_(first_) {}

void PenaltyControl::adapt(double wanted_share, bool urgent) {
  const auto steer = [&](double& penalty, double first, int steps_within) {
    const double change = urgent && steps_within == 0 ? kUrgentGainPerStep * steps_
                                                      : kGainPerStep * (wanted_share * steps_ - steps_within);
    penalty = std::clamp(penalty * std::exp(change), first * 1e-4, first * 1e9);
  };
  steer(penalties_.load, first_.load, steps_within_load_);
  steer(penalties_.duration, first_.duration, steps_within_duration_);
  steps_ = steps_within_load_ = steps_within_duration_ = 0;
}

}  // namespace covtour::core
