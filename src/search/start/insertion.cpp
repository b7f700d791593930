#include "search/start/insertion.hpp"

#include <algorithm>

#include "model/spatial_index.hpp"
#include "rules/host_judge.hpp"
#include "rules/ledger.hpp"
#include "search/start/first_stops.hpp"

namespace covtour::core {
namespace {

class FirstInsertion {
 public:
  FirstInsertion(const Problem& problem, Plan& plan)
      : problem_(problem),
        evaluator_(problem),
        penalties_(AllRules(problem).first_penalties(1)),
        plan_(plan),
        stops_(pick_stops(problem, plan)),
        ledger_(problem),
        place_of_(problem.node_count(), {kNone, 0}) {
    for (int route = 0; route < count(plan.routes); ++route) {
      Building& building = routes_.emplace_back();
      for (const int site : plan.routes[route].stops)
        building.stops.push_back(evaluator_.stop(plan.routes[route], site, plan.site_of));
      add_up(route);
      building.verdict = host_.of(plan.routes[route], plan.site_of);
      ledger_.book_route(plan.routes[route].type, building.whole.segment);
    }
  }

  void build() {
    constexpr int kNeighbours = 60;
    // The farthest stops seed the routes, and the others are picked up on the way.
    const auto remoteness = [&](const LoneStop& stop) {
      return problem_.distance(stop.type, stop.path.first) + problem_.distance(stop.path.first, stop.type);
    };
    std::stable_sort(stops_.begin(), stops_.end(),
                     [&](const LoneStop& a, const LoneStop& b) { return remoteness(a) > remoteness(b); });
    std::stable_partition(stops_.begin(), stops_.end(),
                          [&](const LoneStop& stop) { return prizes(stop.customers) == kInfinity; });
    const int given_routes = count(routes_);
    std::vector<int> sites;
    for (const Route& route : plan_.routes) sites.insert(sites.end(), route.stops.begin(), route.stops.end());
    for (const LoneStop& stop : stops_) sites.push_back(stop.path.first);
    std::vector<int> locations(sites.size());
    std::transform(sites.begin(), sites.end(), locations.begin(),
                   [&](int site) { return problem_.nodes[site].location; });
    const SpatialIndex index(*problem_.distances, locations);
    for (const LoneStop& stop : stops_) {
      Choice best;
      for (const int near : index.nearest(problem_.nodes[stop.path.first].location, kNeighbours)) {
        const auto [route, position] = place_of_[sites[near]];
        for (int side = 0; route != kNone && side < 2; ++side) consider(stop, route, position - side, best);
      }
      if (best.violation > 0) consider_new_route(stop, best);
      if (best.violation > 0) consider_all(stop, best);
      if (best.violation > 0 && prizes(stop.customers) < kInfinity) {
        for (const int customer : stop.customers) plan_.site_of[customer] = kNone;
      } else {
        const int route = insert(stop.path, best);
        add_shared_service(stop, plan_.routes[route]);
        routes_[route].verdict = best.verdict;
      }
    }
    for (int route = given_routes; problem_.has(Feature::prizes) && route < count(routes_); ++route)
      drop_if_unprofitable(route);
  }

 private:
  using Path = Evaluator::Path;
  // Adding a route up again takes time in proportion to its stops.
  static constexpr int kLongestRoute = 1000;

  struct Building {
    std::vector<Path> stops;
    std::vector<Path> prefixes;  // by leg, up to its start
    std::vector<Path> suffixes;  // from its end
    Path whole;
    Verdict verdict;  // of the host
  };
  struct Choice {
    double violation = kInfinity;  // that it adds
    double cost = kInfinity;
    int route = kNone;  // kNone for a new one
    int leg = 0;
    int type = kNone;
    Verdict verdict = {};  // of the host, on the route with the stop

    bool beats(const Choice& other) const {
      return std::pair(violation, cost) < std::pair(other.violation, other.cost);
    }
  };

  double prizes(const std::vector<int>& customers) const {
    double sum = 0;
    for (const int customer : customers) sum += problem_.customers[customer].prize;
    return sum;
  }

  void add_shared_service(const LoneStop& stop, Route& route) const {
    if (!problem_.nodes[stop.path.first].shared) return;
    for (const int customer : stop.customers) route.shared_service.emplace_back(stop.path.first, customer);
    std::sort(route.shared_service.begin(), route.shared_service.end());
  }

  // The host is asked only about a choice that is the best so far without its rule.
  void take_if_best(const LoneStop& stop, Choice choice, Choice& best) {
    if (host_.has_rule() && choice.beats(best)) {
      Route route = choice.route == kNone ? Route{choice.type, {}} : plan_.routes[choice.route];
      route.stops.insert(route.stops.begin() + choice.leg, stop.path.first);
      add_shared_service(stop, route);
      choice.verdict = host_.of(route, plan_.site_of);
      const Verdict former = choice.route == kNone ? Verdict{} : routes_[choice.route].verdict;
      // A forbidden route takes a stop only if that helps; else one with a flat excess would take them all.
      if (choice.verdict.excess > 0 && choice.verdict.excess >= former.excess) choice.violation += 1;
      if (choice.route != kNone) choice.cost += choice.verdict.cost - former.cost;
    }
    if (choice.beats(best)) best = choice;
  }

  void drop_if_unprofitable(int index) {
    const Route& route = plan_.routes[index];
    std::vector<int> served;
    for (const int site : route.stops)
      for_each_served(problem_, plan_.site_of, route, site, [&](int customer) { served.push_back(customer); });
    if (prizes(served) >= evaluator_.any_cost_of(routes_[index].whole) + routes_[index].verdict.cost) return;
    for (const int customer : served) plan_.site_of[customer] = kNone;
  }

  double violation(const Path& route) const {
    const AllRules::Figures excesses = evaluator_.excesses(route);
    return std::inner_product(excesses.begin(), excesses.end(), penalties_.begin(), 0.0);
  }
  double overload(const Path& before, const Path& after) const {
    return penalties_[0] * ledger_.added_excess(after.first, before.segment, after.segment);
  }

  void add_up(int route) {
    Building& building = routes_[route];
    const int type = plan_.routes[route].type;
    const int stops = count(building.stops);
    building.prefixes.assign(stops + 1, evaluator_.start(type));
    building.suffixes.assign(stops + 1, evaluator_.end(type));
    for (int at = 0; at < stops; ++at) {
      const int back = stops - 1 - at;
      building.prefixes[at + 1] = evaluator_.join(type, building.prefixes[at], building.stops[at]);
      building.suffixes[back] = evaluator_.join(type, building.stops[back], building.suffixes[back + 1]);
      place_of_[building.stops[at].first] = {route, at + 1};
    }
    building.whole = evaluator_.join(type, building.prefixes[stops], building.suffixes[stops]);
  }

  void consider(const LoneStop& lone, int route, int leg, Choice& best) {
    const Path& stop = lone.path;
    const Building& building = routes_[route];
    if (count(building.stops) >= kLongestRoute) return;
    const std::vector<int>& sites = plan_.routes[route].stops;
    if (problem_.nodes[stop.first].shared && std::count(sites.begin(), sites.end(), stop.first) > 0) return;
    const int type = plan_.routes[route].type;
    const Path after =
        evaluator_.join(type, evaluator_.join(type, building.prefixes[leg], stop), building.suffixes[leg]);
    take_if_best(lone,
                 {std::max(0.0, violation(after) - violation(building.whole) + overload(building.whole, after)),
                  evaluator_.any_cost_of(after) - evaluator_.any_cost_of(building.whole), route, leg},
                 best);
  }

  // The route will fill up, so its type is judged by the cost for a unit of capacity.
  void consider_new_route(const LoneStop& stop, Choice& best) {
    for (int type = 0; type < problem_.type_count(); ++type) {
      if (!ledger_.has_vehicle(type)) continue;
      const Path trip = evaluator_.round_trip(type, stop.path);
      const auto capacity = static_cast<double>(std::min(problem_.types[type].capacity, demand_));
      take_if_best(
          stop, {violation(trip) + overload({}, trip), evaluator_.any_cost_of(trip) / (1 + capacity), kNone, 0, type},
          best);
    }
  }

  // A sample of the legs, if there are many.
  void consider_all(const LoneStop& stop, Choice& best) {
    const int stride = 1 + problem_.site_count() / 1000;
    for (int route = 0; route < count(routes_); ++route) {
      for (int leg = stop.path.first % stride; leg <= count(routes_[route].stops); leg += stride)
        consider(stop, route, leg, best);
    }
  }

  // Returns the route's index.
  int insert(const Path& stop, Choice choice) {
    if (choice.route == kNone && choice.type == kNone) {
      // No vehicle is left, and no leg was priced.
      const auto is_shorter = [](const Route& a, const Route& b) { return a.stops.size() < b.stops.size(); };
      choice.route = static_cast<int>(std::min_element(plan_.routes.begin(), plan_.routes.end(), is_shorter) -
                                      plan_.routes.begin());
      choice.leg = count(plan_.routes[choice.route].stops);
      if (choice.leg >= kLongestRoute) {
        plan_.routes[choice.route].stops.push_back(stop.first);
        return choice.route;
      }
    } else if (choice.route == kNone) {
      choice.route = count(routes_);
      routes_.emplace_back();
      plan_.routes.push_back({choice.type, {}});
      ledger_.book_vehicles(choice.type, 1);
    }
    Building& building = routes_[choice.route];
    Route& route = plan_.routes[choice.route];
    building.stops.insert(building.stops.begin() + choice.leg, stop);
    route.stops.insert(route.stops.begin() + choice.leg, stop.first);
    ledger_.book_supplies(route.type, {}, stop.segment);
    add_up(choice.route);
    return choice.route;
  }

  const Problem& problem_;
  Evaluator evaluator_;
  HostJudge host_{problem_};
  AllRules::Figures penalties_;  // they weigh the excesses
  Load demand_ = problem_.total_demand();
  Plan& plan_;
  std::vector<LoneStop> stops_;
  Ledger ledger_;
  std::vector<Building> routes_;               // alongside the plan's
  std::vector<std::pair<int, int>> place_of_;  // by site: its route, and its position from 1
};

}  // namespace

void complete_by_insertion(const Problem& problem, Plan& plan) {
  if (std::count(plan.site_of.begin(), plan.site_of.end(), kNone) == 0) return;
  FirstInsertion(problem, plan).build();
  make_sound(problem, plan);
}

}  // namespace covtour::core
