#include "search/regions/decomposition.hpp"

#include <algorithm>

#include "rules/evaluator.hpp"
#include "search/tuning.hpp"

namespace covtour::core {
namespace {

int share_of_vehicles(int spare, int shares, int turn) {
  return spare / shares + (turn < spare % shares ? 1 : 0);
}

}  // namespace

Decomposition::Decomposition(const Problem& problem, int customers_each)
    : problem_(problem),
      customers_each_(customers_each),
      sites_(*problem.distances, problem.site_locations()),
      searches_(problem.customer_count()),
      ledger_(problem) {}

std::vector<Subproblem> Decomposition::next(const Plan& plan, int wanted, Random& random) {
  survey(plan);
  std::vector<Subproblem> subproblems;
  for (owner_ = 0; owner_ < wanted; ++owner_) {
    const int centre = pick_centre(plan, random);
    if (centre == kNone) break;
    subproblems.push_back(take_stops(plan, centre));
    take_closed_sites(plan, subproblems.back(), random);
  }
  share_depots(plan, subproblems, random);
  return subproblems;
}

void Decomposition::survey(const Plan& plan) {
  route_of_ = route_by_site(problem_, plan);
  site_owner_.assign(problem_.node_count(), kNone);
  route_owner_.assign(plan.routes.size(), kNone);
  route_supplies_.assign(plan.routes.size(), {});
  troubled_routes_.clear();
  ledger_.clear();
  // Adding up every route is slow, and of no use for a feasible plan whose depots have no capacity to share out.
  const bool adds_up = !is_feasible_ || problem_.has(Feature::depot_capacity);
  const Evaluator evaluator(problem_);
  std::vector<bool> breaks_rule(plan.routes.size());
  for (int route = 0; route < count(plan.routes); ++route) {
    if (adds_up) {
      const Evaluator::Path path = evaluator.route(plan.routes[route], plan.site_of);
      route_supplies_[route] = {path.segment, path.segment};
      breaks_rule[route] = !evaluator.keeps_limits(path);
    }
    ledger_.book_route(plan.routes[route].type, route_supplies_[route]);
  }
  for (int route = 0; route < count(plan.routes); ++route) {
    if (breaks_rule[route] || ledger_.is_overloaded(plan.routes[route].type)) troubled_routes_.push_back(route);
  }
  is_feasible_ = troubled_routes_.empty();
}

int Decomposition::pick_centre(const Plan& plan, Random& random) const {
  if (owner_ == 0 && !troubled_routes_.empty()) return random.pick(plan.routes[random.pick(troubled_routes_)].stops);
  constexpr int kDraws = 32;
  int chosen = kNone;
  for (int draw = 0; draw < kDraws; ++draw) {
    const int customer = random.below(problem_.customer_count());
    if (route_owner_[route_of_[plan.site_of[customer]]] != kNone) continue;
    if (chosen == kNone || searches_[customer] < searches_[chosen]) chosen = customer;
  }
  return chosen == kNone ? kNone : plan.site_of[chosen];
}

Subproblem Decomposition::take_stops(const Plan& plan, int centre) {
  Subproblem subproblem;
  int customers = 0;
  const auto take = [&](int site) {
    if (std::exchange(site_owner_[site], owner_) != kNone) return;
    subproblem.sites.push_back(site);
    for_each_served(problem_, plan.site_of, site, [&](int customer) {
      ++searches_[customer];
      ++customers;
    });
  };
  const int sites_per_customer = 1 + (problem_.site_count() - 1) / problem_.customer_count();
  std::vector<int> near = sites_.nearest(problem_.nodes[centre].location, 2 * customers_each_ * sites_per_customer);
  near.insert(near.begin(), centre - problem_.type_count());
  for (const int member : near) {
    const int site = member + problem_.type_count();
    const int route = route_of_[site];
    if (route == kNone || (route_owner_[route] != kNone && route_owner_[route] != owner_)) continue;
    if (std::exchange(route_owner_[route], owner_) == kNone) subproblem.routes.push_back(route);
    const std::vector<int>& stops = plan.routes[route].stops;
    if (count(stops) <= tuning::kLongestWholeRoute) std::for_each(stops.begin(), stops.end(), take);
    take(site);
    if (customers >= customers_each_ && count(subproblem.sites) >= tuning::kFewestRegionStops) break;
  }
  return subproblem;
}

void Decomposition::take_closed_sites(const Plan& plan, Subproblem& subproblem, Random& random) {
  // A site can open only with all its residents.
  const auto can_open = [&](int site) {
    const std::vector<int>& residents = problem_.nodes[site].residents;
    return route_of_[site] == kNone && site_owner_[site] == kNone &&
           std::all_of(residents.begin(), residents.end(),
                       [&](int resident) { return site_owner_[plan.site_of[resident]] == owner_; });
  };
  std::vector<int> closed;
  for (const int stop : subproblem.sites) {
    for_each_served(problem_, plan.site_of, stop, [&](int customer) {
      for (const CoverEntry& entry : problem_.customers[customer].cover) {
        if (!can_open(entry.site)) continue;
        site_owner_[entry.site] = owner_;
        closed.push_back(entry.site);
      }
    });
  }
  if (count(closed) > tuning::kMostClosedSites) {
    random.shuffle(closed);
    closed.resize(tuning::kMostClosedSites);
  }
  subproblem.sites.insert(subproblem.sites.end(), closed.begin(), closed.end());
}

// What a subproblem's routes take from a depot, and one of several shares of what is spare there.
Problem::DepotLimits Decomposition::share_of_depot(const Plan& plan, const Subproblem& subproblem, int depot,
                                                   int shares, int turn) const {
  const auto share = [&](Load spare) { return spare == kUnlimitedLoad || spare < 0 ? spare : spare / shares; };
  const auto add = [](Load& capacity, Load used) { capacity += capacity == kUnlimitedLoad ? 0 : used; };
  Problem::DepotLimits limits = ledger_.spare_at(depot);
  limits.vehicles = share_of_vehicles(limits.vehicles, shares, turn);
  limits.capacity = share(limits.capacity);
  for (Load& capacity : limits.extra_capacity) capacity = share(capacity);
  for (const int route : subproblem.routes) {
    if (problem_.types[plan.routes[route].type].depot != depot) continue;
    ++limits.vehicles;
    add(limits.capacity, route_supplies_[route].load);
    for (int extra = 0; extra + 1 < problem_.dimensions; ++extra)
      add(limits.extra_capacity[extra], route_supplies_[route].extra_loads[extra]);
  }
  limits.capacity = std::max<Load>(0, limits.capacity);
  for (Load& capacity : limits.extra_capacity) capacity = std::max<Load>(0, capacity);
  return limits;
}

void Decomposition::share_depots(const Plan& plan, std::vector<Subproblem>& subproblems, Random& random) const {
  constexpr int kNearestDepots = 8;
  constexpr int kMostUnusedTypes = 32;
  const int shares = count(subproblems);
  int turn = random.below(shares);
  for (Subproblem& subproblem : subproblems) {
    std::vector<int> used(problem_.type_count());
    for (const int route : subproblem.routes) ++used[plan.routes[route].type];
    const int site = subproblem.sites.front();
    std::vector<std::tuple<double, std::uint64_t, int>> ranked;
    ranked.reserve(problem_.types.size());
    for (int type = 0; type < problem_.type_count(); ++type)
      ranked.emplace_back(problem_.distance(type, site) + problem_.distance(site, type), random.next(), type);
    std::sort(ranked.begin(), ranked.end());
    std::vector<bool> has_depot(problem_.depot_count());
    int unused = 0;
    for (const auto& [distance, draw, type] : ranked) {
      const int depot = problem_.types[type].depot;
      const int vehicles = used[type] + share_of_vehicles(ledger_.spare_vehicles(type), shares, turn);
      const bool is_far = !has_depot[depot] && count(subproblem.depots) >= kNearestDepots;
      if (vehicles == 0 || (used[type] == 0 && (is_far || ++unused > kMostUnusedTypes))) continue;
      subproblem.types.emplace_back(type, vehicles);
      if (!has_depot[depot])
        subproblem.depots.emplace_back(depot, share_of_depot(plan, subproblem, depot, shares, turn));
      has_depot[depot] = true;
    }
    turn = (turn + 1) % shares;
  }
}

}  // namespace covtour::core
