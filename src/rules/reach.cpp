#include "rules/reach.hpp"

#include <fmt/format.h>

#include "model/shortest_paths.hpp"

namespace covtour::core {

Reach::Reach(const Instance& instance, const Problem& problem, const std::function<bool()>& should_stop)
    : instance_(instance), problem_(problem), should_stop_(should_stop), rules_(problem) {}

const std::vector<double>& Reach::shortest_paths(int type, bool outward, bool in_time) {
  const Problem::Node& depot = problem_.nodes[type];
  const auto [entry, is_new] = paths_.try_emplace({outward ? depot.exit : depot.location, outward, in_time});
  const auto road = [&](int from, int to) { return in_time ? problem_.time(from, to) : problem_.distance(from, to); };
  const auto should_stop = [&] { return problem_.node_count() > kMostMatrixNodes && should_stop_(); };
  if (is_new) entry->second = shortest_paths_of_type(problem_, type, outward, road, should_stop);
  return entry->second;
}

// Where a detour can be shorter than the direct road, only `by_any_path` gives a lower bound.
Leg Reach::least_leg(int type, int site, bool outward, bool by_any_path) {
  Leg leg = outward ? leg_between(problem_, type, type, site) : leg_between(problem_, type, site, type);
  if (!by_any_path) return leg;
  leg.distance = shortest_paths(type, outward, false)[site];
  leg.time = shortest_paths(type, outward, problem_.has(Feature::travel_times))[site];
  return leg;
}

Reach::Trip Reach::trip(int type, int site, const AllRules::Segment& stop, bool by_any_path) {
  const Problem::Type& vehicle = problem_.types[type];
  if (problem_.bars(type, site)) return {};
  if (LoadRule(problem_).excess(stop, type) > 0 || ExtraLoadsRule(problem_).excess(stop, type) > 0)
    return {Hindrance::load};
  const Leg out = least_leg(type, site, true, by_any_path);
  const Leg back = least_leg(type, site, false, by_any_path);
  if (out.distance + back.distance == kInfinity) return {Hindrance::no_road};
  // A plan may add the same figures up in another order.
  const auto passes = [](double figure, double limit) { return figure > limit * (1 + kDurationTolerance); };
  const double start = std::max(vehicle.start.opens + rules_.driving(out), stop.earliest + stop.warp);
  if (passes(start, stop.latest)) return {Hindrance::window, start, stop.latest, type};
  const double end = start + stop.duration + rules_.driving(back);
  if (passes(end, vehicle.end.closes)) return {Hindrance::return_time, end, vehicle.end.closes, type};
  const double duration = rules_.join(rules_.join(rules_.start(type), out, stop), back, rules_.end(type)).duration;
  if (passes(duration, vehicle.max_duration + kWindowTolerance * problem_.last_opening))
    return {Hindrance::duration, duration, vehicle.max_duration, type};
  if (passes(out.distance + back.distance, vehicle.max_distance))
    return {Hindrance::distance, out.distance + back.distance, vehicle.max_distance, type};
  return {vehicle.max_stops < 1 ? Hindrance::stops : Hindrance::none};
}

Reach::Trip Reach::best_trip(const std::vector<int>& customers, const std::vector<int>& sites, bool by_any_path) {
  Trip best;
  for (const int site : sites) {
    AllRules::Segment stop = rules_.stop(site);
    for (const int customer : customers) stop = rules_.with(stop, customer);
    for (int type = 0; type < problem_.type_count(); ++type) {
      const Trip tried = trip(type, site, stop, by_any_path);
      if (tried.hindrance == Hindrance::none) return tried;
      if (std::pair(tried.hindrance, tried.limit - tried.figure) > std::pair(best.hindrance, best.limit - best.figure))
        best = tried;
    }
  }
  return best;
}

std::string Reach::words(const Trip& trip) const {
  // Ten digits hide the tolerance in a limit.
  const auto plain = [](double figure) { return fmt::format("{:.10g}", figure); };
  const auto clock = [&](double moment) { return clock_text(moment, instance_.time_unit); };
  const bool has_type = trip.type != kNone && problem_.type_count() > 1 && !problem_.type_origins[trip.type].empty();
  const std::string by =
      has_type ? " (vehicle type " + instance_.vehicle_types[problem_.type_origins[trip.type][0].index].id + ")" : "";
  switch (trip.hindrance) {
    case Hindrance::barred: return "cannot be served: no vehicle may stop where it could be";
    case Hindrance::load:
      return fmt::format("cannot be carried: no vehicle {}has room for its demand{}",
                         problem_.barred.empty() ? "" : "that may stop there ",
                         problem_.dimensions > 1 ? " in every dimension" : "");
    case Hindrance::no_road:
      return "cannot be reached: no road leads from a depot to a site that can serve it and back";
    case Hindrance::window:
      return fmt::format("cannot be reached in its window: its stop can start at {} at the earliest{}, and must by {}",
                         clock(trip.figure), by, clock(trip.limit));
    case Hindrance::return_time:
      return fmt::format(
          "cannot be served in time: its route would end at {} at the earliest{}, but the shift ends or the depot "
          "closes at {}",
          clock(trip.figure), by, clock(trip.limit));
    case Hindrance::duration:
      return fmt::format("cannot be reached in time: the quickest round trip takes {}{}, and a route may last {}",
                         plain(trip.figure), by, plain(trip.limit));
    case Hindrance::distance:
      return fmt::format("is too far: the shortest round trip is {} long{}, and a route may be {}", plain(trip.figure),
                         by, plain(trip.limit));
    case Hindrance::stops: return "cannot be served: the vehicles that could may make no stop";
    case Hindrance::none: break;
  }
  return {};
}

std::optional<std::string> Reach::obstacle(const std::vector<int>& customers, const std::vector<int>& sites) {
  Trip best = best_trip(customers, sites, false);
  const Distances& distances = instance_.distances;
  if (best.hindrance > Hindrance::load && best.hindrance != Hindrance::none && !distances.obeys_triangle_inequality())
    best = best_trip(customers, sites, true);
  if (best.hindrance == Hindrance::none) return std::nullopt;
  return words(best);
}

}  // namespace covtour::core
