#include "search/regions/decomposition.hpp"

#include <algorithm>

#include "model/cheapest.hpp"
#include "rules/evaluator.hpp"
#include "rules/host_judge.hpp"
#include "search/tuning.hpp"

namespace covtour::core {
namespace {

// The sites around a centre, the nearest first. The workers wait for this, so most are looked up only if needed.
class NearestSites {
 public:
  NearestSites(const Problem& problem, const SpatialIndex& index, int centre, int likely, int most)
      : problem_(problem), index_(index), location_(problem.nodes[centre].location), wanted_(likely), most_(most) {}

  // kNone after the last.
  int next() {
    if (rank_ == count(near_) && wanted_ > 0) {
      near_ = index_.nearest(location_, wanted_);
      wanted_ = wanted_ < most_ ? std::min(2 * wanted_, most_) : 0;
    }
    return rank_ < count(near_) ? near_[rank_++] + problem_.type_count() : kNone;
  }

 private:
  const Problem& problem_;
  const SpatialIndex& index_;
  int location_;
  int wanted_;  // by the next look-up
  int most_;
  std::vector<int> near_;
  int rank_ = 0;
};

}  // namespace

Decomposition::Decomposition(const Problem& problem)
    : problem_(problem),
      sites_(*problem.distances, problem.site_locations()),
      searches_(problem.customer_count()),
      ledger_(problem) {}

std::vector<Subproblem> Decomposition::next(const Plan& plan, RegionShape shape, int wanted, Random& random) {
  shape_ = shape;
  survey(plan);
  std::vector<Subproblem> subproblems;
  for (owner_ = 0; owner_ < wanted; ++owner_) {
    const int centre = pick_centre(plan, random);
    if (centre == kNone) break;
    Subproblem& subproblem = subproblems.emplace_back(take_stops(plan, centre, random));
    if (problem_.has(Feature::shared_sites)) take_repeated_sites(plan, subproblem);
    take_other_sites(subproblem, plan, random);
    if (problem_.is_flexible()) share_sites(subproblem);
  }
  share_depots(plan, subproblems, random);
  return subproblems;
}

void Decomposition::survey(const Plan& plan) {
  route_of_ = route_by_site(problem_, plan);
  site_owner_.assign(problem_.node_count(), kNone);
  route_owner_.assign(plan.routes.size(), kNone);
  customer_owner_.assign(problem_.customer_count(), kNone);
  spare_is_taken_.assign(problem_.node_count(), false);
  if (problem_.has(Feature::shared_sites)) {
    routes_at_.assign(problem_.node_count(), {});
    for (int route = 0; route < count(plan.routes); ++route) {
      for (const int site : plan.routes[route].stops) {
        if (problem_.nodes[site].shared) routes_at_[site].push_back(route);
      }
    }
  }
  find_infeasible_routes(plan);
}

void Decomposition::find_infeasible_routes(const Plan& plan) {
  route_supplies_.assign(plan.routes.size(), {});
  infeasible_routes_.clear();
  ledger_.clear();
  book_sites(problem_, plan, ledger_);
  // Adding up every route is slow, and of no use for a feasible plan whose depots have no capacity to share out.
  const bool adds_up = !is_feasible_ || problem_.has(Feature::depot_capacity);
  const Evaluator evaluator(problem_);
  HostJudge host(problem_);
  std::vector<bool> breaks_rule(plan.routes.size());
  for (int route = 0; route < count(plan.routes); ++route) {
    if (adds_up) {
      const Evaluator::Path path = evaluator.route(plan.routes[route], plan.site_of);
      route_supplies_[route] = {path.segment, path.segment};
      breaks_rule[route] = !evaluator.keeps_limits(path) || host.of(plan.routes[route], plan.site_of).excess > 0;
    }
    ledger_.book_route(plan.routes[route].type, route_supplies_[route]);
  }
  for (int route = 0; route < count(plan.routes); ++route) {
    const std::vector<int>& stops = plan.routes[route].stops;
    const auto is_overloaded = [&](int site) { return ledger_.is_site_overloaded(site); };
    if (breaks_rule[route] || ledger_.is_overloaded(plan.routes[route].type) ||
        (ledger_.excess() > 0 && std::any_of(stops.begin(), stops.end(), is_overloaded)))
      infeasible_routes_.push_back(route);
  }
  is_feasible_ = infeasible_routes_.empty();
}

int Decomposition::pick_centre(const Plan& plan, Random& random) const {
  if (owner_ == 0 && !infeasible_routes_.empty())
    return random.pick(plan.routes[random.pick(infeasible_routes_)].stops);
  constexpr int kDraws = 32;
  // Most centres are stops: the unserved customers near a route are the likeliest to pay.
  const bool wants_served =
      !plan.routes.empty() && !(problem_.has(Feature::prizes) && random.chance(tuning::kUnservedCentreChance));
  const auto site_of = [&](int customer) {
    return plan.site_of[customer] == kNone ? problem_.customers[customer].cover.front().site : plan.site_of[customer];
  };
  const auto rank = [&](int customer) {
    return std::pair((plan.site_of[customer] == kNone) == wants_served, searches_[customer]);
  };
  const auto is_free = [&](int route) { return route_owner_[route] == kNone; };
  int chosen = kNone;
  for (int draw = 0; draw < kDraws; ++draw) {
    const int customer = random.below(problem_.customer_count());
    const int site = site_of(customer);
    const bool has_free_route = problem_.nodes[site].shared
                                    ? std::any_of(routes_at_[site].begin(), routes_at_[site].end(), is_free)
                                    : route_of_[site] != kNone && is_free(route_of_[site]);
    if (customer_owner_[customer] != kNone ||
        !(has_free_route || (route_of_[site] == kNone && site_owner_[site] == kNone)))
      continue;
    if (chosen == kNone || rank(customer) < rank(chosen)) chosen = customer;
  }
  return chosen == kNone ? kNone : site_of(chosen);
}

void Decomposition::take_site(int site, Subproblem& subproblem) {
  if (std::exchange(site_owner_[site], owner_) != owner_) subproblem.sites.push_back(site);
}

// Takes the customers of a stop, and returns how many of them are new.
int Decomposition::take_customers(const Plan& plan, const Route& route, int site) {
  const int former = count(customers_);
  for_each_served(problem_, plan.site_of, route, site, [&](int customer) {
    if (std::exchange(customer_owner_[customer], owner_) != owner_) customers_.push_back(customer);
  });
  return count(customers_) - former;
}

// Takes the unserved customers that a site covers, and returns their number.
int Decomposition::take_unserved(const Plan& plan, int site, Subproblem& subproblem) {
  const int former = count(customers_);
  for (const int customer : problem_.nodes[site].covered) {
    if (plan.site_of[customer] != kNone || customer_owner_[customer] != kNone) continue;
    if (count(subproblem.unserved) >= tuning::kUnservedPerCustomer * shape_.customers) break;
    customer_owner_[customer] = owner_;
    customers_.push_back(customer);
    subproblem.unserved.push_back(customer);
  }
  return count(customers_) - former;
}

// A stop of one of the subproblem's routes, or another route's stop beside a random point of it; kNone if none is
// found.
int Decomposition::pick_on_the_way(const Plan& plan, const Subproblem& subproblem, Random& random) const {
  constexpr double kWeightAlongLeg = 0.05;
  if (subproblem.routes.empty()) return kNone;
  const Route& route = plan.routes[random.pick(subproblem.routes)];
  if (random.chance(tuning::kOwnStopChance)) return random.pick(route.stops);
  int start = route.type;
  int end = route.stops.front();
  double passed = 0;
  for_each_leg(route, [&](int from, int to) {
    const double length = std::min(problem_.longest_road, problem_.distance(from, to));
    if (random.uniform() * (passed += length) < length) std::tie(start, end) = std::pair(from, to);
  });
  const double along = random.uniform() * std::min(problem_.longest_road, problem_.distance(start, end));
  Cheapest nearest;
  for (int draw = 0; draw < tuning::kDrawsNearLeg; ++draw) {
    const int site = plan.site_of[random.below(problem_.customer_count())];
    if (site == kNone || route_owner_[route_of_[site]] != kNone) continue;
    const double there = problem_.distance(start, site);
    nearest.take(there + problem_.distance(site, end) + kWeightAlongLeg * std::abs(there - along), site);
  }
  return nearest.index;
}

// With several discs, a route can take up customers on its way, and give up others where it is going.
Subproblem Decomposition::take_stops(const Plan& plan, int centre, Random& random) {
  Subproblem subproblem;
  customers_.clear();
  const bool takes_long_whole = shape_.whole_routes_chance > 0 && random.chance(shape_.whole_routes_chance);
  longest_whole_route_ = takes_long_whole ? tuning::kMostStopsTakenWhole : tuning::kLongestWholeRoute;
  const int most_discs = takes_long_whole ? shape_.most_discs_of_whole_routes : shape_.most_discs;
  const int discs = most_discs > 1 && random.chance(tuning::kSeveralDiscsChance) ? random.between(2, most_discs) : 1;
  for (int disc = 0; disc < discs && centre != kNone; ++disc) {
    take_disc(plan, centre, discs, subproblem, random);
    if (disc + 1 < discs) centre = pick_on_the_way(plan, subproblem, random);
  }
  return subproblem;
}

// Takes the stops nearest to a centre, until the disc has its share of the region's customers.
void Decomposition::take_disc(const Plan& plan, int centre, int discs, Subproblem& subproblem, Random& random) {
  double customers = 0;
  int stops = 0;
  const auto is_full = [&] {
    return discs * customers >= shape_.customers &&
           discs * (stops + count(subproblem.unserved)) >= tuning::kFewestRegionStops;
  };
  const auto take_stop = [&](const Route& route, int site) {
    take_site(site, subproblem);
    const int taken = take_customers(plan, route, site);
    customers += taken;
    stops += taken > 0 ? 1 : 0;
  };
  const auto take_route = [&](int index, int site) {
    if (index == kNone || (route_owner_[index] != kNone && route_owner_[index] != owner_) || is_full()) return;
    if (std::exchange(route_owner_[index], owner_) == kNone) subproblem.routes.push_back(index);
    const Route& route = plan.routes[index];
    const bool is_infeasible = std::binary_search(infeasible_routes_.begin(), infeasible_routes_.end(), index);
    const bool is_whole = count(route.stops) <= longest_whole_route_ && (shape_.has_whole_routes || is_infeasible);
    for (int at = 0; is_whole && at < count(route.stops); ++at) take_stop(route, route.stops[at]);
    take_stop(route, site);
  };
  const int sites_per_customer = 1 + (problem_.site_count() - 1) / problem_.customer_count();
  const int sites = shape_.customers * sites_per_customer;
  const int most_sites = (problem_.has(Feature::prizes) ? tuning::kUnservedPerCustomer : 2) * sites;
  NearestSites near(problem_, sites_, centre, sites / discs + sites / 8, most_sites);
  for (int site = centre; site != kNone; site = is_full() ? kNone : near.next()) {
    if (problem_.nodes[site].shared) {
      std::vector<int>& routes = routes_at_[site];
      random.shuffle(routes);
      if (owner_ == 0 && !infeasible_routes_.empty()) {
        std::stable_partition(routes.begin(), routes.end(), [&](int route) {
          return std::binary_search(infeasible_routes_.begin(), infeasible_routes_.end(), route);
        });
      }
      for (const int route : routes) take_route(route, site);
    } else {
      take_route(route_of_[site], site);
    }
    if (problem_.has(Feature::prizes))
      customers += 1.0 * take_unserved(plan, site, subproblem) / tuning::kUnservedPerCustomer;
  }
}

// A shared site in two pins could end up twice in one route.
void Decomposition::take_repeated_sites(const Plan& plan, Subproblem& subproblem) {
  std::vector<bool> seen(problem_.node_count());
  for (const int route : subproblem.routes) {
    for (const int site : plan.routes[route].stops) {
      if (seen[site]) take_site(site, subproblem);
      seen[site] = true;
    }
  }
  for (const int route : subproblem.routes) {
    for (const int site : plan.routes[route].stops) {
      if (site_owner_[site] == owner_) take_customers(plan, plan.routes[route], site);
    }
  }
}

// Whether the subproblem may make a stop at a site where it has none.
bool Decomposition::can_add(const Plan& plan, int site) const {
  const Problem::Node& node = problem_.nodes[site];
  if (route_of_[site] != kNone) {
    return node.shared && site_owner_[site] != owner_ && node.residents.empty() &&
           std::none_of(routes_at_[site].begin(), routes_at_[site].end(),
                        [&](int route) { return route_owner_[route] == owner_; });
  }
  // A site can open only with all its residents that may be served.
  return site_owner_[site] == kNone && std::all_of(node.residents.begin(), node.residents.end(), [&](int resident) {
           return customer_owner_[resident] == owner_ ||
                  (customer_owner_[resident] == kNone && plan.site_of[resident] == kNone);
         });
}

void Decomposition::take_other_sites(Subproblem& subproblem, const Plan& plan, Random& random) {
  std::vector<int> others;
  for (const int customer : customers_) {
    ++searches_[customer];
    for (const CoverEntry& entry : problem_.customers[customer].cover) {
      if (!can_add(plan, entry.site)) continue;
      site_owner_[entry.site] = owner_;
      others.push_back(entry.site);
    }
  }
  if (count(others) > tuning::kMostClosedSites) {
    random.shuffle(others);
    others.resize(tuning::kMostClosedSites);
  }
  subproblem.sites.insert(subproblem.sites.end(), others.begin(), others.end());
  // Whoever has a home that is, or may be, visited by others cannot be served here.
  erase_if(subproblem.unserved, [&](int customer) {
    const int home = problem_.customers[customer].home;
    return home != kNone && site_owner_[home] != owner_ && (route_of_[home] != kNone || site_owner_[home] != kNone);
  });
}

// The first subproblem that has a site gets all its spare room.
void Decomposition::share_sites(Subproblem& subproblem) {
  for (const int site : subproblem.sites) {
    Subproblem::SiteShare share{ledger_.spare_at_site(site), false};
    if (spare_is_taken_[site]) {
      const auto withhold = [](Load& room) { room = room == kUnlimitedLoad ? room : 0; };
      withhold(share.spare.capacity);
      std::for_each(share.spare.extra_capacity.begin(), share.spare.extra_capacity.end(), withhold);
    }
    spare_is_taken_[site] = true;
    share.has_other_routes =
        problem_.nodes[site].shared && std::any_of(routes_at_[site].begin(), routes_at_[site].end(),
                                                   [&](int route) { return route_owner_[route] != owner_; });
    subproblem.site_shares.push_back(share);
  }
}

// What a subproblem's routes take from a depot, and one of several shares of what is spare there.
Problem::DepotLimits Decomposition::share_of_depot(const Plan& plan, const Subproblem& subproblem, int depot,
                                                   int shares, int turn) const {
  const auto share = [&](Load spare) { return spare == kUnlimitedLoad || spare < 0 ? spare : spare / shares; };
  const auto add = [](Load& capacity, Load used) { capacity += capacity == kUnlimitedLoad ? 0 : used; };
  Problem::DepotLimits limits = ledger_.spare_at(depot);
  limits.vehicles = even_share(limits.vehicles, shares, turn);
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
    if (subproblem.sites.empty()) continue;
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
      const int vehicles = used[type] + even_share(ledger_.spare_vehicles(type), shares, turn);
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
