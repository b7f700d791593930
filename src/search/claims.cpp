#include "search/claims.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

constexpr int kLongestWholeRoute = 30;  // a route of more stops is claimed in part
constexpr int kMostClosedSites = 900;
// More than one whole route has, however many customers a stop serves.
constexpr int kFewestStops = 60;

}  // namespace

Claims::Claims(const Problem& problem, int customers_each)
    : problem_(problem),
      customers_each_(customers_each),
      sites_(*problem.distances, problem.site_locations()),
      searches_(problem.customer_count()) {}

std::vector<Claim> Claims::next(const Plan& plan, int wanted, Random& random) {
  survey(plan);
  std::vector<Claim> claims;
  for (owner_ = 0; owner_ < wanted; ++owner_) {
    const int centre = pick_centre(plan, random);
    if (centre == kNone) break;
    claims.push_back(claim_stops(plan, centre));
    claim_closed_sites(plan, claims.back(), random);
  }
  share_depots(plan, claims, random);
  return claims;
}

void Claims::survey(const Plan& plan) {
  route_of_ = route_by_site(problem_, plan);
  site_owner_.assign(problem_.node_count(), kNone);
  route_owner_.assign(plan.routes.size(), kNone);
  route_load_.assign(plan.routes.size(), 0);
  for (int customer = 0; customer < problem_.customer_count(); ++customer) {
    route_load_[route_of_[plan.site_of[customer]]] += problem_.customers[customer].load;
  }
  troubled_routes_.clear();
  for (int route = 0; route < count(plan.routes); ++route) {
    if (route_load_[route] > problem_.capacity) troubled_routes_.push_back(route);
  }
}

int Claims::pick_centre(const Plan& plan, Random& random) const {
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

Claim Claims::claim_stops(const Plan& plan, int centre) {
  Claim claim;
  int customers = 0;
  const auto take = [&](int site) {
    if (std::exchange(site_owner_[site], owner_) != kNone) return;
    claim.sites.push_back(site);
    for_each_served(problem_, plan.site_of, site, [&](int customer) {
      ++searches_[customer];
      ++customers;
    });
  };
  const int sites_per_customer = 1 + (problem_.site_count() - 1) / problem_.customer_count();
  std::vector<int> near = sites_.nearest(problem_.nodes[centre].location, 2 * customers_each_ * sites_per_customer);
  near.insert(near.begin(), centre - problem_.depot_count());
  for (const int member : near) {
    const int site = member + problem_.depot_count();
    const int route = route_of_[site];
    if (route == kNone || (route_owner_[route] != kNone && route_owner_[route] != owner_)) continue;
    if (std::exchange(route_owner_[route], owner_) == kNone) claim.routes.push_back(route);
    const std::vector<int>& stops = plan.routes[route].stops;
    if (count(stops) <= kLongestWholeRoute) std::for_each(stops.begin(), stops.end(), take);
    take(site);
    if (customers >= customers_each_ && count(claim.sites) >= kFewestStops) break;
  }
  return claim;
}

void Claims::claim_closed_sites(const Plan& plan, Claim& claim, Random& random) {
  // A site can open only with all its residents.
  const auto can_open = [&](int site) {
    const std::vector<int>& residents = problem_.nodes[site].residents;
    return route_of_[site] == kNone && site_owner_[site] == kNone &&
           std::all_of(residents.begin(), residents.end(),
                       [&](int resident) { return site_owner_[plan.site_of[resident]] == owner_; });
  };
  std::vector<int> closed;
  for (const int stop : claim.sites) {
    for_each_served(problem_, plan.site_of, stop, [&](int customer) {
      for (const CoverEntry& entry : problem_.customers[customer].cover) {
        if (!can_open(entry.site)) continue;
        site_owner_[entry.site] = owner_;
        closed.push_back(entry.site);
      }
    });
  }
  if (count(closed) > kMostClosedSites) {
    random.shuffle(closed);
    closed.resize(kMostClosedSites);
  }
  claim.sites.insert(claim.sites.end(), closed.begin(), closed.end());
}

void Claims::share_depots(const Plan& plan, std::vector<Claim>& claims, Random& random) const {
  constexpr int kNearestDepots = 8;
  std::vector<Problem::DepotLimits> spare = problem_.depots;
  for (int route = 0; route < count(plan.routes); ++route)
    spare[plan.routes[route].depot].take_route(route_load_[route]);
  const int shares = count(claims);
  int turn = random.below(shares);
  for (Claim& claim : claims) {
    std::vector<Problem::DepotLimits> used(problem_.depot_count(), {0, 0});
    for (const int route : claim.routes) {
      ++used[plan.routes[route].depot].vehicles;
      used[plan.routes[route].depot].capacity += route_load_[route];
    }
    std::vector<std::pair<double, int>> ranked;
    ranked.reserve(problem_.depots.size());
    for (int depot = 0; depot < problem_.depot_count(); ++depot)
      ranked.emplace_back(problem_.distance(depot, claim.sites.front()), depot);
    std::sort(ranked.begin(), ranked.end());
    for (int rank = 0; rank < count(ranked); ++rank) {
      const int depot = ranked[rank].second;
      const int vehicles =
          used[depot].vehicles + spare[depot].vehicles / shares + (turn < spare[depot].vehicles % shares ? 1 : 0);
      if (vehicles == 0 || (used[depot].vehicles == 0 && rank >= kNearestDepots)) continue;
      const bool unlimited = problem_.depots[depot].capacity == kUnlimitedLoad;
      const Load share = spare[depot].capacity < 0 ? spare[depot].capacity : spare[depot].capacity / shares;
      claim.depots.push_back(depot);
      claim.limits.push_back({vehicles, unlimited ? kUnlimitedLoad : std::max<Load>(0, used[depot].capacity + share)});
    }
    turn = (turn + 1) % shares;
  }
}

}  // namespace covtour::core
