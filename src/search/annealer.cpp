#include "search/annealer.hpp"

#include <cmath>

namespace covtour::core {
namespace {

constexpr int kMendingPolls = 16;
constexpr int kStepsPerReview = 256;
constexpr double kFeasibleWhenCold = 0.9;

// A power of two. Large covers make a step slow.
int steps_per_poll(const Problem& problem) {
  const double mean_cover = problem.service_count() / problem.customer_count();
  return mean_cover < 50 ? 32 : mean_cover < 200 ? 8 : 1;
}

}  // namespace

Annealer::Annealer(const Problem& problem, const Roads& roads, Random random, const Parts& parts)
    : soft_limits_(parts.soft_limits),
      steps_per_poll_(steps_per_poll(problem)),
      random_(random),
      control_(problem, roads),
      draft_(problem, roads),
      stepper_(draft_, control_.penalties(), random_, parts) {
  if (!soft_limits_) control_.set(control_.prohibitive());
}

void Annealer::start_from(const Plan& plan) {
  draft_.load(plan);
  // A plan from nothing should be feasible if greed can make it so: it is the answer to a time limit of 0.
  const Penalties adapted = control_.penalties();
  if (plan.routes.empty()) control_.set(control_.prohibitive());
  stepper_.complete();
  // Greed can find every site of a cover taken by a full vehicle. A few steps mend that.
  for (int made = 0;
       plan.routes.empty() && made < kMendingPolls * steps_per_poll_ && !draft_.committed_score().feasible(); ++made)
    stepper_.step(0, 0);
  control_.set(adapted);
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
  const double start = run.seconds();
  std::int64_t done = 0;
  while (!run.should_stop()) {
    const double used = slice.used(done, start, run.seconds());
    if (used >= 1) break;
    const double temperature = arc_cost_ * cooling.hot * std::pow(cooling.cold / cooling.hot, used);
    const std::int64_t steps = std::min<std::int64_t>(steps_per_poll_, slice.steps - done);
    for (int made = 0; made < steps; ++made) step(temperature);
    done += steps;
    run.count_iterations(steps);
    if (done % kStepsPerReview == 0) {
      const double feasible_share =
          cooling.feasible_while_hot + (kFeasibleWhenCold - cooling.feasible_while_hot) * used;
      if (soft_limits_) control_.adapt(feasible_share, best_.score.cost == kInfinity);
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
    for (const Draft::Leg& leg : slot.legs) cost += leg.onward < draft_.roads().missing_price() ? leg.onward : 0;
    for (int at = 1; at < slot.stop_count(); ++at) {
      inner += slot.legs[at].onward < draft_.roads().missing_price() ? slot.legs[at].onward : 0;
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
  if (stepper_.step(temperature, arc_cost_)) keep_if_best();
  control_.observe(draft_.committed_score());
}

void Annealer::keep_if_best() {
  const Score& score = draft_.committed_score();
  if (!score.feasible() || score.cost >= best_.score.cost * (1 - 1e-12)) return;
  best_.score = score;
  draft_.store(best_.plan);
  best_is_new_ = true;
}

ScoredPlan Annealer::best() const {
  if (best_.score.cost < kInfinity) return best_;
  ScoredPlan present{{}, draft_.committed_score()};
  draft_.store(present.plan);
  return present;
}

}  // namespace covtour::core
