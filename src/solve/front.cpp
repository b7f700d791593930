#include "solve/front.hpp"

#include <algorithm>
#include <cmath>

#include "model/error.hpp"
#include "run/random.hpp"
#include "solve/auto_method.hpp"
#include "solve/front_findings.hpp"

namespace covtour::core {
namespace {

constexpr int kUsualRadii = 10;
constexpr int kMostRadii = 1000;
// The share of the limits for the second pass, from large radii to small. More gave no better fronts.
constexpr double kReworkShare = 0.1;

class FrontSearch {
 public:
  FrontSearch(const Instance& instance, const Request& request, const FrontObserver& observer, Stopwatch clock)
      : clock_(clock), request_(request), observer_(observer), walks_(instance), findings_(instance, walks_) {}

  RadiusFront run(const FrontRadii& wanted) && {
    const Options& options = request_.options;
    std::vector<double> radii = wanted.given;
    std::replace(radii.begin(), radii.end(), kInfinity, walks_.level(kInfinity));
    sort_unique(radii);
    const bool finds_all = radii.empty() && wanted.points == 0 && options.method == "exact" && !options.limits_effort();
    if (radii.empty())
      radii = walks_.spread(wanted.points > 0 ? wanted.points : kUsualRadii, wanted.most.value_or(kInfinity));
    for (const double radius : radii) levels_.push_back(walks_.level(radius));
    levels_.erase(std::unique(levels_.begin(), levels_.end()), levels_.end());
    survey();
    take_warm_start();
    if (finds_all) {
      descend();
      radii = levels_;
    } else {
      const bool reworks = options.method == "auto" && levels_.size() > 1;
      rise(reworks ? kReworkShare : 0);
      if (reworks) rework();
    }
    RadiusFront front = findings_.front(radii);
    front.stop_reason = stop_reason();
    front.seconds = clock_.seconds();
    front.iterations = iterations_;
    return front;
  }

 private:
  // The widest radius has every feature, so a method refuses it now and not halfway.
  void survey() {
    const Options& options = request_.options;
    const Instance widest = walks_.cut(levels_.back());
    const Problem problem = prepare(widest);
    require_features(find_method(options.method), problem);
    if (options.method == "auto" && levels_.size() > 1 && !options.limits_effort())
      limits_.iterations = suitable_steps(problem) * (count(levels_) + 1) / 2;
  }

  // A start that breaks rules is repaired at the widest radius, where it needs the fewest changes.
  void take_warm_start() {
    if (request_.warm_start == nullptr || findings_.add_plan(*request_.warm_start)) return;
    Request repairing{request_.options, request_.warm_start, request_.cancel, {}};
    repairing.options.method = "auto";
    repairing.options.iteration_limit = 1;
    repairing.parts.evolution = repairing.parts.proof = false;
    const Solution repaired = solve(walks_.cut(levels_.back()), repairing);
    iterations_ += repaired.iterations;
    if (repaired.claims_plan()) findings_.add_plan(repaired);
  }

  // The next point has a shorter walk than the last one's plan, so no level in between needs a solve.
  void descend() {
    double level = levels_.back();
    levels_.clear();
    while (true) {
      levels_.insert(levels_.begin(), level);
      search(level, start_for(level), 1, true);
      const FrontPoint* best = findings_.best_within(level);
      if (best == nullptr || best->radius() <= walks_.least_radius() || is_interrupted()) return;
      level = walks_.level_below(best->radius());
    }
  }

  // Each plan stays valid as the radius grows, so it starts the next solve. What a settled level does not need of the
  // limits goes to the others.
  void rise(double share_kept) {
    int left_open = 0;
    for (int at = 0; at < count(levels_); ++at) {
      const double level = levels_[at];
      if (is_settled(level)) continue;
      // However tight the limits are, it goes on until it has a plan.
      if (is_interrupted() || (findings_.best_within(levels_.back()) != nullptr && is_spent())) return;
      search(level, start_for(level), (1 - share_kept) / (count(levels_) - at + share_kept * left_open), true);
      left_open += is_settled(level) ? 0 : 1;
    }
  }

  // The second pass: from large radii to small, each unsettled level starts from the plan of the one above.
  void rework() {
    std::vector<int> open = first_numbers(count(levels_));
    erase_if(open, [&](int at) { return is_settled(levels_[at]); });
    for (; !open.empty() && !is_interrupted() && !is_spent(); open.pop_back()) {
      const double level = levels_[open.back()];
      const double above = levels_[std::min(open.back() + 1, count(levels_) - 1)];
      if (!is_settled(level))
        search(level, start_for(above), 1.0 / count(open), findings_.best_within(level) == nullptr);
    }
  }

  const Solution* start_for(double level) const {
    const FrontPoint* plan = findings_.best_within(level);
    if (plan == nullptr) plan = findings_.first_beyond(level);
    return plan == nullptr ? request_.warm_start : &plan->solution;
  }

  // Which target the level has reached; `finished` with a proof, and none while it is open.
  StopReason settlement(double level) const {
    if (findings_.is_proven(level)) return StopReason::finished;
    return limits_.target_reached(findings_.cost_within(level), findings_.bound_within(level));
  }
  bool is_settled(double level) const { return settlement(level) != StopReason::none; }

  bool is_interrupted() {
    if (ended_by_ == StopReason::none && request_.cancel != nullptr && *request_.cancel)
      ended_by_ = StopReason::cancelled;
    return ended_by_ != StopReason::none;
  }

  bool is_spent() {
    if (clock_.seconds() >= limits_.seconds) ended_by_ = StopReason::time_limit;
    if (iterations_ >= limits_.iterations) ended_by_ = StopReason::iteration_limit;
    return ended_by_ != StopReason::none;
  }

  StopReason stop_reason() const {
    StopReason reason = ended_by_;
    for (const double level : levels_) {
      if (reason == StopReason::none || reason == StopReason::finished)
        reason = is_settled(level) ? settlement(level) : findings_.ending(level);
    }
    const bool is_own_limit = reason == StopReason::iteration_limit && request_.options.iteration_limit == 0;
    return is_own_limit ? StopReason::finished : reason;
  }

  // Solves one level with a share of what is left of the limits. Unless `is_full`, it only improves the start.
  void search(double level, const Solution* start, double share, bool is_full) {
    const Instance cut = walks_.cut(level);
    Request part{request_.options, start, request_.cancel, {}, request_.parts};
    Options& options = part.options;
    options.time_limit = share * std::max(0.0, limits_.seconds - clock_.seconds());
    if (limits_.iterations != kNoLimit) {
      const double steps = share * static_cast<double>(limits_.iterations - iterations_);
      options.iteration_limit = std::llround(std::clamp(steps, 1.0, kLargestQuantity));
    }
    // A second visit to a radius must not repeat the first.
    options.seed = static_cast<std::int64_t>(Random(request_.options.seed, solves_++).next() >> 1U);
    if (!is_full) part.parts.evolution = part.parts.proof = false;
    if (observer_) part.on_event = [&](const Event& event) { return pass_on(event, level); };
    const Solution result = solve(cut, part);
    iterations_ += result.iterations;
    findings_.add_result(level, result);
    if (result.stop_reason == StopReason::cancelled && ended_by_ == StopReason::none) ended_by_ = result.stop_reason;
  }

  // An earlier solve may have left a better plan or bound than this one has yet.
  bool pass_on(const Event& event, double level) {
    const FrontPoint* known = findings_.best_within(level);
    const bool is_better = known == nullptr || event.progress.cost < known->cost() * (1 - 1e-9);
    if (event.kind == EventKind::new_best && !is_better) return false;
    Progress progress = event.progress;
    progress.seconds = clock_.seconds();
    progress.iterations += iterations_;
    if (!is_better) progress.cost = known->cost();
    progress.lower_bound = std::min(std::max(progress.lower_bound, findings_.bound_within(level)), progress.cost);
    const auto best_solution = [&] {
      Solution best = is_better ? event.best_solution() : known->solution;
      best.lower_bound.reset();  // it holds only within the radius
      return best;
    };
    if (observer_({event.kind, progress, event.message, best_solution}, level) && ended_by_ == StopReason::none)
      ended_by_ = StopReason::callback;
    return ended_by_ == StopReason::callback;
  }

  Stopwatch clock_;
  const Request& request_;
  const FrontObserver& observer_;
  Limits limits_ = request_.options.limits();
  Walks walks_;
  Findings findings_;
  std::vector<double> levels_;  // to be searched; rising
  std::int64_t iterations_ = 0;
  int solves_ = 0;
  StopReason ended_by_ = StopReason::none;  // before the last solve
};

}  // namespace

void validate(const FrontRadii& radii) {
  const auto require_radius = [](double radius, const char* what) {
    if (!(radius >= 0 && (radius <= kLargestQuantity || radius == kInfinity)))
      fail(ErrorKind::argument, "{} is {}; it must lie between 0 and {}, or be infinite", what, radius,
           kLargestQuantity);
  };
  if (radii.most) require_radius(*radii.most, "the largest radius");
  if (const int wanted = radii.given.empty() ? radii.points : count(radii.given); wanted < 0 || wanted > kMostRadii)
    fail(ErrorKind::argument, "a front takes 1 to {} radii, not {}", kMostRadii, wanted);
  for (const double radius : radii.given) {
    require_radius(radius, "a radius of the front");
    if (radius > radii.most.value_or(kInfinity))
      fail(ErrorKind::argument, "the radius {} is beyond the largest radius, {}", radius, *radii.most);
  }
}

RadiusFront solve_front(const Instance& instance, const FrontRadii& radii, const Request& request,
                        const FrontObserver& observer, Stopwatch clock) {
  validate(radii);
  validate(instance);
  return FrontSearch(instance, request, observer, clock).run(radii);
}

}  // namespace covtour::core
