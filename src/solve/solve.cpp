#include "solve/solve.hpp"

#include "model/checker.hpp"
#include "model/error.hpp"
#include "rules/infeasibility.hpp"
#include "run/cores.hpp"
#include "run/parallel.hpp"
#include "search/nearest_stops.hpp"
#include "solve/methods.hpp"

namespace covtour::core {
namespace {

// The solvers widen each window by its tolerance, which can shorten a route by as much.
double duration_cost_error(const Problem& problem, const Plan& plan) {
  double error = 0;
  for (const Route& route : plan.routes)
    error += 2 * kWindowTolerance * problem.last_opening * problem.types[route.type].time_cost;
  return error;
}

Solution checked_solution(const Instance& instance, const Problem& problem, const Progress& progress) {
  Solution solution;
  solution.seconds = progress.seconds;
  solution.iterations = progress.iterations;
  if (progress.lower_bound > -kInfinity && progress.lower_bound < kInfinity)
    solution.lower_bound = progress.lower_bound;
  if (!progress.best) {
    solution.status = Status::not_found;
    solution.reason = "no plan within the limits was found";
    return solution;
  }
  solution.routes = to_solution_routes(problem, *progress.best);
  solution.stated_cost = {progress.cost, duration_cost_error(problem, *progress.best)};
  const CheckReport report = check(instance, solution);
  if (!report.violations.empty())
    fail(ErrorKind::internal, "the solver made a plan that is not valid: {}", report.violations.front().message);
  if (solution.lower_bound) solution.lower_bound = std::min(*solution.lower_bound, report.cost());
  solution.stated_cost = {report.cost(), 0};
  return solution;
}

// Null if the run has no plan.
std::shared_ptr<const Plan> with_short_walks(const Instance& instance, const Problem& problem, Run& run,
                                             double deadline) {
  const std::shared_ptr<const Plan> best = run.progress().best;
  if (!best) return nullptr;
  const WalkLength walk = [&](int customer, int site) {
    const int origin = problem.customers[customer].origin;
    if (origin == kNone) return kInfinity;
    return instance.distance_to_stop(instance.customers[origin], instance.sites[problem.nodes[site].origin]);
  };
  const auto is_late = [&] { return run.seconds() >= deadline; };
  auto shortened = std::make_shared<const Plan>(with_nearest_stops(problem, *best, walk, is_late));
  run.offer(*shortened);  // it is cheaper if a stop has lost all its customers, and the callbacks must hear of that
  return shortened;
}

// What ended a search that found no plan.
const char* ending(const Run& run) {
  switch (run.stop_reason()) {
    case StopReason::time_limit: return " in the time given";
    case StopReason::iteration_limit:
    case StopReason::stagnation_limit: return " in the iterations given";
    case StopReason::cancelled:
    case StopReason::callback: return " before the search was stopped";
    default: return run.limits().has_budget() ? "" : "; a time limit lets the search go on for longer";
  }
}

// What a planner can do about an instance without a plan.
std::string remedies(const Problem& problem, const std::optional<Cause>& plain_cause) {
  const auto could_be_shared = [](const Problem::Node& node) { return !node.shared && node.covered.size() > 1; };
  const auto needs_prize = [](const Problem::Customer& each) { return each.origin != kNone && !each.is_optional(); };
  std::string text;
  if (!plain_cause && std::any_of(problem.nodes.begin(), problem.nodes.end(), could_be_shared))
    text += ". Shared sites (--shared-sites) may help";
  if (std::any_of(problem.customers.begin(), problem.customers.end(), needs_prize) &&
      !(plain_cause && plain_cause->is_required_site))
    text += ". A prize for every customer (--prize) gives the best partial plan";
  return text;
}

Observers make_observers(const Instance& instance, const Problem& problem, const Request& request) {
  if (!request.on_event) return {};
  const auto tell = [&](EventKind kind, const Progress& progress, const std::string& message) {
    return request.on_event({kind, progress, message, [&] { return checked_solution(instance, problem, progress); }});
  };
  return {[tell](const Progress& progress) { return tell(EventKind::progress, progress, {}); },
          [tell](const Progress& progress) { return tell(EventKind::new_best, progress, {}); },
          [tell](const Progress& progress, const std::string& line) { return tell(EventKind::log, progress, line); }};
}

int worker_count(const Instance& instance, const Options& options) {
  if (instance.host_rule && !instance.host_rule->thread_safe) return 1;
  return options.threads > 0 ? static_cast<int>(options.threads) : usable_cores();
}

// Shortening the walks of a huge problem and checking it take several times as long as preparing it. The search leaves
// that time.
Limits search_limits(const Options& options, const Problem& problem, const Stopwatch& clock) {
  constexpr double kManyChoices = 2e5;
  Limits limits = options.limits();
  if (problem.service_count() - problem.customer_count() > kManyChoices)
    limits.seconds -= std::min(4 * clock.seconds(), options.has_time_limit() ? limits.seconds / 4 : 0);
  return limits;
}

bool run_method(const Method& method, const Task& task) {
  bool proven = false;
  run_on_threads(task.workers, [&] { proven = method.solve(task); });
  return proven;
}

}  // namespace

Solution solve(const Instance& instance, const Request& request) {
  const Stopwatch clock;
  validate(instance);
  const Options& options = request.options;
  const Problem problem = prepare(instance);
  const Method& method = find_method(options.method);
  require_features(method, problem);
  Run run(problem, search_limits(options, problem, clock), make_observers(instance, problem, request), request.cancel,
          clock);
  const int workers = worker_count(instance, options);
  run.log(fmt::format("method {}; threads {}; depots {}; sites in use {}; customers {}", method.name, workers,
                      instance.depots.size(), problem.site_count(), instance.customers.size()));

  const std::optional<Cause> infeasibility = plain_infeasibility(instance, problem, [&] { return run.should_stop(); });
  bool proven = true;
  if (!infeasibility) {
    const Plan start =
        request.warm_start != nullptr ? to_plan(instance, problem, *request.warm_start) : empty_plan(problem);
    run.offer(start);
    proven = problem.customers.empty() || run_method(method, {problem, options, start, workers, run, request.parts}) ||
             run.has_met_bound();
  }
  const std::shared_ptr<const Plan> plan = with_short_walks(instance, problem, run, options.limits().seconds);
  if (proven) {
    run.raise_bound(run.best_cost());
  } else if (!run.should_stop() && run.iterations() >= run.limits().iterations) {
    run.stop(StopReason::iteration_limit);
  }
  run.stop(StopReason::finished);
  run.flush();

  Progress progress = run.progress();
  progress.best = plan;
  Solution solution = checked_solution(instance, problem, progress);
  solution.stop_reason = run.stop_reason();
  if (proven && solution.claims_plan()) {
    solution.status = Status::optimal;
    solution.lower_bound = solution.stated_cost->value;
  } else if (proven) {
    solution.status = Status::infeasible;
    solution.reason =
        infeasibility ? infeasibility->words : "an exhaustive search has shown that no plan keeps all the limits";
  }
  if (solution.status == Status::not_found) solution.reason += ending(run);
  if (!solution.claims_plan() && (proven || run.stop_reason() != StopReason::cancelled))
    solution.reason += remedies(problem, infeasibility);
  return solution;
}

}  // namespace covtour::core
