#include "solve/front_findings.hpp"

#include <algorithm>

#include "model/error.hpp"

namespace covtour::core {
namespace {

// The same routes in another order add up to a slightly different cost, which must not pass for a saving.
bool is_as_cheap(double cost, double other) {
  constexpr double kSumError = 1e-10;
  return cost <= other * (1 + kSumError);
}

}  // namespace

bool Findings::add_plan(const Solution& solution) {
  FrontPoint plan;
  plan.solution.routes = solution.routes;
  plan.solution.stop_reason = solution.stop_reason;
  plan.solution.seconds = solution.seconds;
  plan.solution.iterations = solution.iterations;
  plan.report = check(instance_, plan.solution);
  if (!plan.report.violations.empty()) return false;
  if (is_as_cheap(cost_within(plan.radius()), plan.cost())) return true;
  plan.solution.stated_cost = {plan.cost(), 0};
  erase_if(plans_, [&](const FrontPoint& other) {
    return other.radius() >= plan.radius() && is_as_cheap(plan.cost(), other.cost());
  });
  const FrontPoint* next = first_beyond(plan.radius());
  plans_.insert(next == nullptr ? plans_.end() : plans_.begin() + (next - plans_.data()), std::move(plan));
  return true;
}

void Findings::add_result(double level, const Solution& result) {
  if (result.claims_plan() && !add_plan(result))
    fail(ErrorKind::internal, "the plan for a radius of {} is not valid for the whole instance", level);
  Outcome& outcome = outcomes_[level];
  outcome.bound = std::max(outcome.bound, result.lower_bound.value_or(-kInfinity));
  if (result.status == Status::optimal) outcome.optimum = outcome.bound;
  if (result.status == Status::infeasible) outcome.optimum = kInfinity;
  outcome.ending = result.stop_reason;
  outcome.reason = result.reason;
}

const FrontPoint* Findings::best_within(double radius) const {
  const auto found =
      std::find_if(plans_.rbegin(), plans_.rend(), [&](const FrontPoint& plan) { return plan.radius() <= radius; });
  return found == plans_.rend() ? nullptr : &*found;
}

const FrontPoint* Findings::first_beyond(double radius) const {
  const auto found =
      std::find_if(plans_.begin(), plans_.end(), [&](const FrontPoint& plan) { return plan.radius() > radius; });
  return found == plans_.end() ? nullptr : &*found;
}

double Findings::cost_within(double radius) const {
  const FrontPoint* best = best_within(radius);
  return best == nullptr ? kInfinity : best->cost();
}

double Findings::highest(double Outcome::*figure, double level) const {
  double found = -kInfinity;
  for (auto at = outcomes_.lower_bound(level); at != outcomes_.end(); ++at) found = std::max(found, at->second.*figure);
  return found;
}

double Findings::bound_within(double level) const {
  return std::min(highest(&Outcome::bound, level), cost_within(level));
}

bool Findings::is_proven(double level) const {
  return is_as_cheap(cost_within(level), highest(&Outcome::optimum, level));
}

StopReason Findings::ending(double level) const {
  const auto found = outcomes_.find(level);
  return found == outcomes_.end() ? StopReason::none : found->second.ending;
}

FrontPoint Findings::with_claims(FrontPoint point) const {
  const bool proven = is_proven(point.radius());
  point.status = proven ? Status::optimal : Status::feasible;
  point.lower_bound = proven ? point.cost() : bound_within(point.radius());
  // The solution may be saved by itself, so it claims only what holds without a radius.
  if (outcomes_.empty() || !walks_.cuts_nothing(outcomes_.rbegin()->first)) return point;
  const Outcome& whole = outcomes_.rbegin()->second;
  if (whole.bound > -kInfinity) point.solution.lower_bound = std::min(whole.bound, point.cost());
  if (is_as_cheap(point.cost(), whole.optimum)) {
    point.solution.status = Status::optimal;
    point.solution.lower_bound = point.cost();
  }
  return point;
}

FrontMiss Findings::miss(double radius) const {
  const double level = walks_.level(radius);
  for (auto at = outcomes_.lower_bound(level); at != outcomes_.end(); ++at) {
    if (at->second.optimum == kInfinity) return {radius, Status::infeasible, at->second.reason};
  }
  const auto own = outcomes_.find(level);
  return {radius, Status::not_found,
          own == outcomes_.end() ? "the search ended before it came to this radius" : own->second.reason};
}

RadiusFront Findings::front(const std::vector<double>& radii) const {
  RadiusFront front;
  const FrontPoint* last = nullptr;
  for (const double radius : radii) {
    const FrontPoint* best = best_within(radius);
    if (best == nullptr) front.misses.push_back(miss(radius));
    if (best != nullptr && best != last) front.points.push_back(with_claims(*best));
    if (best == nullptr || best != last || ending(walks_.level(radius)) != StopReason::none)
      front.widest_radius = radius;
    last = best;
  }
  front.unmeasured_customers = walks_.unmeasured_customers();
  return front;
}

}  // namespace covtour::core
