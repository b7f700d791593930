#include "search/anneal/annealer.hpp"

#include <cmath>

#include "search/anneal/typical_costs.hpp"

namespace covtour::core {
namespace {

constexpr int kRepairPolls = 8;

// Steps between two looks at the clock: a power of two, and fewer where large covers make a step slow.
int steps_per_poll(const Problem& problem) {
  const double mean_cover = problem.service_count() / problem.customer_count();
  return mean_cover < 50 ? 64 : mean_cover < 200 ? 16 : 2;
}

}  // namespace

Annealer::Annealer(const Tables& tables, Random random, const Parts& parts)
    : tables_(tables),
      soft_limits_(parts.soft_limits),
      has_large_prizes_(has_large_prizes(tables)),
      steps_per_poll_(steps_per_poll(tables.problem)),
      stepper_(make_stepper(tables, random, parts)),
      control_(stepper_->first_penalties(typical_trip_cost(tables))) {
  if (!soft_limits_) control_.set(control_.prohibitive());
}

void Annealer::start_from(const Plan& plan) {
  stepper_->load(plan);
  // A first plan should be feasible if greedy insertion can make it so: it is the answer to a time limit of 0.
  const bool from_nothing = plan.routes.empty();
  stepper_->set_penalties(from_nothing ? control_.prohibitive() : control_.penalties());
  best_.merit = {};
  if (stepper_->is_complete()) keep_if_best();
  stepper_->complete();
  // Greedy insertion can find every site of a cover taken by a full vehicle. A few steps repair that.
  for (int made = 0; from_nothing && made < kRepairPolls * steps_per_poll_ && !stepper_->score().feasible(); ++made)
    stepper_->step(0, 0);
  stepper_->recount();
  keep_if_best();
  best_is_new_ = false;
}

std::int64_t Annealer::anneal(Cooling cooling, const Slice& slice, Run& run,
                              const std::function<void(const ScoredPlan&)>& on_best, ScoredPlan* latest) {
  const auto report = [&] {
    if (std::exchange(best_is_new_, false)) on_best(best_);
  };
  const Score& score = stepper_->score();
  ArcCost typical = typical_arc_cost(tables_, *stepper_);
  const double spacing = cooling.follows_spacing ? spacing_cost(tables_, *stepper_) : 0;
  stepper_->set_penalties(control_.penalties());
  const double start = run.seconds();
  std::int64_t done = 0;
  while (!run.should_stop()) {
    const double used = slice.used(done, start, run.seconds());
    if (used >= 1) break;
    const double arc_cost = typical.at(used);
    const double temperature =
        (spacing > 0 ? spacing : arc_cost) * cooling.hot * std::pow(cooling.cold / cooling.hot, used);
    const std::int64_t steps = std::min<std::int64_t>(steps_per_poll_, slice.steps - done);
    make_steps(steps, temperature, arc_cost, run);
    if (latest != nullptr && score.feasible()) {
      latest->merit = {0, score.cost};
      stepper_->store(latest->plan);
    }
    done += steps;
    run.count_iterations(steps);
    if (done % tuning::kStepsPerReview != 0) continue;
    if (soft_limits_) control_.adapt(cooling.feasible_at(used), !best_.merit.feasible() || has_large_prizes_);
    if (soft_limits_ && !best_.merit.feasible()) control_.release_if_stuck(score);
    stepper_->set_penalties(control_.penalties());
    if (done % tuning::kStepsPerRecount == 0 || done < tuning::kStepsPerRecount) {
      stepper_->recount();
      typical = typical_arc_cost(tables_, *stepper_);
    }
    report();
  }
  report();
  return done;
}

void Annealer::make_steps(std::int64_t steps, double temperature, double arc_cost, Run& run) {
  const Score& score = stepper_->score();
  try {
    for (int made = 0; made < steps; ++made) {
      if (stepper_->step(temperature, arc_cost)) keep_if_best();
      control_.observe(score);
    }
  } catch (...) {
    run.stop(StopReason::cancelled);  // or the error would wait for the other workers' slices
    throw;
  }
}

void Annealer::keep_if_best() {
  const Score& score = stepper_->score();
  Merit merit{0, score.cost};
  if (!score.feasible()) {
    if (best_.merit.feasible()) return;
    merit.violation = std::max(score.penalty(control_.first()), std::numeric_limits<double>::min());
  }
  if (!merit.better_than(best_.merit)) return;
  best_.merit = merit;
  stepper_->store(best_.plan);
  best_is_new_ = true;
}

}  // namespace covtour::core
