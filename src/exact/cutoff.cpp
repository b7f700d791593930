#include "exact/cutoff.hpp"

#include <algorithm>
#include <cmath>

namespace covtour::core {
namespace {

constexpr double kRelativeGap = 1e-7;
constexpr double kRoundingError = 1e-9;

}  // namespace

Cutoff::Cutoff(const Problem& problem, const Run& run) : run_(run), ceiling_(problem.cost_ceiling()) {
  const auto note = [&](double cost) { whole_costs_ = whole_costs_ && cost == std::floor(cost); };
  note(problem.vehicle_cost);
  for (const Problem::Node& node : problem.nodes) note(node.stop_cost);
  for (const Problem::Customer& customer : problem.customers) {
    for (const CoverEntry& entry : customer.cover) note(entry.cost);
  }
  if (problem.distances->rounding() != Rounding::none) return;
  for (int from = 0; from < problem.node_count() && whole_costs_; ++from) {
    for (int to = 0; to < problem.node_count(); ++to) note(problem.distance(from, to));
  }
}

double Cutoff::value() const {
  const double best = std::min(run_.best_cost(), ceiling_);
  const double by_share = best * (1 - kRelativeGap);
  return whole_costs_ ? std::min(best * (1 - kRoundingError), best - 1 + std::max(1e-6, best * kRoundingError))
                      : by_share;
}

double Cutoff::reportable(double bound) const {
  bound = std::min(bound, value());
  bound -= kRoundingError * std::abs(bound);
  return std::max(0.0, whole_costs_ ? std::ceil(bound - 1e-6) : bound);
}

}  // namespace covtour::core
