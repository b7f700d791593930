#include "search/annealer.hpp"

#include <cmath>

namespace covtour::core {
namespace {

constexpr double kAnySiteChance = 0.5;    // that a ruin centres on any site of a cover, not on a stop
constexpr double kFavouriteChance = 0.5;  // that such a site is then opened first
constexpr double kReconnectChance = 0.2;
constexpr double kChangeDepotChance = 0.02;
constexpr double kSplitChance = 0.01;
constexpr int kMostMendingSteps = 500;
constexpr int kStepsPerPoll = 32;
constexpr int kStepsPerReview = 512;
constexpr double kFeasibleShare = 0.7;  // of the steps, which the penalties aim at
constexpr double kPenaltyFactor = 1.15;
constexpr double kUrgentPenaltyFactor = 1.6;

// High enough that a first plan passes a limit only where it must.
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
  return {10 * trips / static_cast<double>(std::max<Load>(1, problem.total_demand())),
          problem.has_duration_limit() && problem.max_duration > 0 ? 100 * mean_trip / problem.max_duration : 1};
}

}  // namespace

Annealer::Annealer(const Problem& problem, const Roads& roads, Random random)
    : problem_(problem),
      random_(random),
      penalties_(first_penalties(problem, roads)),
      first_penalties_(penalties_),
      draft_(problem, roads),
      neighbours_(problem, roads),
      ruin_(draft_, neighbours_, random_),
      recreate_(draft_, penalties_, random_),
      route_moves_(draft_, neighbours_, random_) {}

void Annealer::start_from(const Plan& plan) {
  draft_.load(plan);
  freed_.clear();
  for (int customer = 0; customer < problem_.customer_count(); ++customer) {
    if (plan.site_of[customer] == kNone) freed_.push_back(customer);
  }
  // A plan from nothing should be feasible if greed can make it so: it is the answer to a time limit of 0.
  const Penalties adapted = penalties_;
  if (plan.routes.empty()) penalties_ = {1e6 * first_penalties_.load, 1e6 * first_penalties_.duration};
  recreate_.suspend_skipping();
  recreate_.serve_all(freed_, kInfinity);
  recreate_.resume_skipping();
  draft_.commit();
  // Greed can find every site of a cover taken by a full vehicle. A few steps mend that.
  for (int made = 0; plan.routes.empty() && made < kMostMendingSteps && !draft_.committed_score().feasible(); ++made)
    step(0);
  penalties_ = adapted;
  draft_.recount();
  best_.score.cost = kInfinity;
  best_is_new_ = false;
  keep_if_best();
}

std::int64_t Annealer::anneal(Cooling cooling, const Slice& slice, Run& run,
                              const std::function<void(const Plan&)>& on_best) {
  const auto report = [&] {
    if (std::exchange(best_is_new_, false) && on_best) on_best(best_.plan);
  };
  report();
  arc_cost_ = mean_arc_cost();
  std::int64_t done = 0;
  while (!run.should_stop()) {
    const double used = slice.used(done, run.seconds());
    if (used >= 1) break;
    const double temperature = arc_cost_ * cooling.hot * std::pow(cooling.cold / cooling.hot, used);
    const std::int64_t steps = std::min<std::int64_t>(kStepsPerPoll, slice.steps - done);
    for (int made = 0; made < steps; ++made) step(temperature);
    done += steps;
    run.count_iterations(steps);
    if (steps_observed_ >= kStepsPerReview) {
      adapt_penalties();
      draft_.recount();
      arc_cost_ = mean_arc_cost();
      report();
    }
  }
  report();
  return done;
}

// Fixed costs and missing roads are left out: they say nothing of how large a typical change is.
double Annealer::mean_arc_cost() const {
  double cost = 0;
  double inner = 0;
  int inner_arcs = 0;
  for (int route = 0; route < draft_.slot_count(); ++route) {
    const Draft::Slot& slot = draft_.slot(route);
    if (slot.empty()) continue;
    cost += slot.service.cost;
    for (const Draft::Link& link : slot.links) cost += link.onward < draft_.roads().missing_price() ? link.onward : 0;
    for (int at = 1; at < slot.stop_count(); ++at) {
      inner += slot.links[at].onward < draft_.roads().missing_price() ? slot.links[at].onward : 0;
      ++inner_arcs;
    }
    inner += slot.service.cost;
  }
  const double mean = cost / (draft_.stop_count() + draft_.route_count());
  if (inner == 0 || inner_arcs == 0) return mean;
  // Long legs to a far depot would make the mean too hot for the stops, and leaving them out too cold for whole routes.
  return std::sqrt(mean * inner / inner_arcs);
}

void Annealer::step(double temperature) {
  const double threshold =
      draft_.committed_score().penalized(penalties_) - temperature * std::log(1 - random_.uniform());
  const int customer = random_.below(problem_.customer_count());
  const int site = draft_.site_of(customer);
  freed_.clear();
  reshape_routes(site, temperature);
  bool accepted = !draft_.touched().empty() && draft_.score().penalized(penalties_) < threshold;
  if (!accepted) {
    const int centre = random_.chance(kAnySiteChance) ? random_.pick(problem_.customers[customer].cover).site : site;
    ruin_.around(centre, freed_);
    accepted = recreate(threshold, centre != site && random_.chance(kFavouriteChance) ? centre : kNone);
  }
  if (accepted) {
    draft_.commit();
    keep_if_best();
  } else {
    draft_.undo();
  }
  ++steps_observed_;
  steps_within_load_ += draft_.committed_score().overload == 0 ? 1 : 0;
  steps_within_duration_ += draft_.committed_score().late_routes == 0 ? 1 : 0;
}

bool Annealer::recreate(double threshold, int favourite) {
  const bool can_slide = problem_.site_count() > draft_.stop_count();
  const double slack = can_slide ? arc_cost_ : 0;  // about what sliding can win back
  if (!recreate_.serve_all(freed_, threshold + slack - draft_.score().penalized(penalties_), favourite)) return false;
  if (can_slide) slide_stops(draft_, freed_);
  return draft_.score().penalized(penalties_) <= threshold;
}

void Annealer::reshape_routes(int site, double temperature) {
  double draw = random_.uniform();
  if ((draw -= kReconnectChance) < 0) {
    route_moves_.reconnect(site,
                           draft_.committed_score().cost / (draft_.stop_count() + draft_.route_count()) + temperature);
  } else if ((draw -= kChangeDepotChance) < 0) {
    if (problem_.depot_count() > 1) route_moves_.change_depot(site);
  } else if ((draw -= kSplitChance) < 0) {
    route_moves_.split(site);
  }
}

void Annealer::keep_if_best() {
  const Score& score = draft_.committed_score();
  if (!score.feasible() || score.cost >= best_.score.cost * (1 - 1e-12)) return;
  best_.score = score;
  draft_.store(best_.plan);
  best_is_new_ = true;
}

void Annealer::adapt_penalties() {
  const auto adapt = [&](double& penalty, double first, int steps_within) {
    const bool never_feasible = steps_within == 0 && best_.score.cost == kInfinity;
    const double rise = never_feasible ? kUrgentPenaltyFactor : kPenaltyFactor;
    const double factor = steps_within < kFeasibleShare * steps_observed_ ? rise : 1 / kPenaltyFactor;
    penalty = std::clamp(penalty * factor, first * 1e-4, first * 1e9);
  };
  adapt(penalties_.load, first_penalties_.load, steps_within_load_);
  adapt(penalties_.duration, first_penalties_.duration, steps_within_duration_);
  steps_observed_ = steps_within_load_ = steps_within_duration_ = 0;
}

ScoredPlan Annealer::best() const {
  if (best_.score.cost < kInfinity) return best_;
  ScoredPlan present{{}, draft_.committed_score()};
  draft_.store(present.plan);
  return present;
}

}  // namespace covtour::core
