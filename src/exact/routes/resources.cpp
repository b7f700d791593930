#include "exact/routes/resources.hpp"

#include "rules/evaluator.hpp"

namespace covtour::core {
namespace {

constexpr Load kLargestExactLoad = Load{1} << 52U;  // as a double

}  // namespace

double key_limit(const Problem& problem, int type, KeyResource key) {
  const Problem::Type& terms = problem.types[type];
  switch (key) {
    case KeyResource::load: return static_cast<double>(std::min(problem.most_load(type), problem.total_demand()));
    case KeyResource::time: return terms.end.closes;
    case KeyResource::duration: return terms.max_duration;
    case KeyResource::distance: return terms.max_distance;
    case KeyResource::stops: return terms.max_stops;
    default: return kInfinity;
  }
}

KeyResource tightest_resource(const Problem& problem, const Plan& plan) {
  const auto is_limited = [&](KeyResource key) {
    for (int type = 0; type < problem.type_count(); ++type) {
      if (key_limit(problem, type, key) == kInfinity) return false;
    }
    return key != KeyResource::load || problem.total_demand() > 0;
  };
  if (problem.has(Feature::time_windows) && is_limited(KeyResource::time)) return KeyResource::time;
  const Evaluator evaluator(problem);
  KeyResource tightest = KeyResource::none;
  double largest_use = -1;
  for (const KeyResource key : {KeyResource::load, KeyResource::duration, KeyResource::distance, KeyResource::stops}) {
    if (!is_limited(key)) continue;
    double use = 0;
    for (const Route& route : plan.routes) {
      const AllResources resources(problem, route.type, key, false);
      const auto path = AllResources::Rules::part_of(evaluator.route(route, plan.site_of).segment);
      use += resources.limit() > 0 ? resources.key({path, {}, {}}) / resources.limit() : 0;
    }
    if (use <= largest_use) continue;
    largest_use = use;
    tightest = key;
  }
  return tightest;
}

bool LoadResource::suffices(const Problem& problem, int type) {
  constexpr Features kOtherLimits{Feature::duration_limit, Feature::time_windows, Feature::distance_limit,
                                  Feature::stop_limit, Feature::load_dimensions};
  return (problem.features & kOtherLimits).empty() && key_limit(problem, type, KeyResource::load) < kLargestExactLoad;
}

AllResources::AllResources(const Problem& problem, int type, KeyResource key, bool backward)
    : problem_(problem),
      rules_(problem),
      times_(problem),
      type_(type),
      key_(key),
      backward_(backward),
      limit_(key_limit(problem, type, key)),
      has_windows_(problem.has(Feature::time_windows)) {
  const Problem::Type& terms = problem.types[type];
  const bool has_longest = terms.max_duration < terms.end.closes - terms.start.opens;
  const bool by_time = key == KeyResource::time;
  load_binds_ = terms.capacity < problem.total_demand() && (key != KeyResource::load || limit_ >= kLargestExactLoad);
  distance_binds_ = terms.max_distance < kInfinity && key != KeyResource::distance;
  stops_bind_ = terms.max_stops < kInfinity && key != KeyResource::stops;
  duration_binds_ = has_longest && key != KeyResource::duration;
  end_binds_ = has_windows_ && (backward ? has_longest : !by_time);
  start_binds_ = has_windows_ && (backward ? !by_time : has_longest);
}

}  // namespace covtour::core
