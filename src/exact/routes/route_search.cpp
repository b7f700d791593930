#include "exact/routes/route_search.hpp"

#include "exact/routes/enumeration.hpp"

namespace covtour::core {
namespace {

constexpr double kWorthwhileShare = 0.2;  // of the best reduced cost so far
constexpr int kRoutesWanted = 100;
constexpr int kRoutesAtSite = 3;

// The least reduced cost for each unit of a route's load. A better route than the best so far costs less than that
// ratio times the load of its first part, which leaves few pairs to look at.
double least_per_load(const Network& network, const TwoWayLabeling<LoadResource>& labeling, double least,
                      Allowance& allowance) {
  const double capacity = labeling.forward().resources().limit();
  if (least == 0 || capacity == 0) return least == 0 ? 0 : -kInfinity;
  double per_load = least / capacity;
  for (int site = network.problem().type_count(); site < network.problem().node_count(); ++site) {
    for (const Endings::Ending& path : labeling.forward().departures(site).all()) {
      const double alone = path.trail.cost + network.site(site).way_home[0];
      if (alone < 0) per_load = std::min(per_load, path.key > 0 ? alone / path.key : -kInfinity);
      if (path.key <= labeling.halfway() || per_load * path.key <= least || allowance.is_spent()) continue;
      labeling.backward().arrivals(site).match(path.trail, capacity - path.key, network.site(site), per_load * path.key,
                                               false, allowance.work(), [&](const Endings::Ending& rest, double cost) {
                                                 per_load = std::min(per_load, cost / (path.key + rest.key));
                                                 return false;
                                               });
    }
  }
  return per_load;
}

template <typename Resources>
CheapRoutes cheap_routes(const Network& network, Breadth breadth, double below, Allowance& allowance) {
  using Joined = typename TwoWayLabeling<Resources>::Joined;
  TwoWayLabeling<Resources> labeling(network, breadth, allowance);
  labeling.finish_stops();
  CheapRoutes result;
  std::vector<Joined> found;
  for (int site = network.problem().type_count(); site < network.problem().node_count(); ++site) {
    // Routes far worse than the best so far are not worth the search.
    const double trip = network.space().least_cost_through(network.type(), site);
    if (trip == kInfinity) continue;
    double worthwhile = below + kWorthwhileShare * result.least;
    if (breadth.is_full() && trip > 0) worthwhile = std::max(worthwhile, result.least_per_cost * trip);
    const std::vector<Joined> best = labeling.best_through(site, worthwhile, kRoutesAtSite);
    found.insert(found.end(), best.begin(), best.end());
    const double least = best.empty() ? worthwhile : best[0].cost;
    result.least = std::min(result.least, best.empty() ? below : least);
    if (least < 0) result.least_per_cost = std::min(result.least_per_cost, trip > 0 ? least / trip : -kInfinity);
  }
  if constexpr (Resources::kOnlyKey) {
    if (breadth.is_full()) result.least_per_load = least_per_load(network, labeling, result.least, allowance);
  }
  std::stable_sort(found.begin(), found.end(), [](const Joined& a, const Joined& b) { return a.cost < b.cost; });
  for (int rank = 0; rank < count(found) && count(result.routes) < kRoutesWanted; ++rank) {
    // The same route is found from both its ends.
    if (rank == 0 || found[rank].cost - found[rank - 1].cost > 1e-12 * std::abs(found[rank].cost))
      result.routes.push_back(labeling.route_of(found[rank]));
  }
  return result;
}

template <typename Resources>
bool is_used(const Network& network, const TwoWayLabeling<Resources>& labeling, int from, const Network::Arc& arc,
             double below, Allowance& allowance) {
  const Labeling<Resources>& forward = labeling.forward();
  const Endings& ways_on = labeling.backward().departures(arc.to);
  const double cheapest = arc.cost + ways_on.cheapest(kInfinity);
  const auto leads_on = [&](const Trail& trail, double key, const typename Resources::State& before) {
    if (trail.cost + cheapest >= below) return false;
    allowance.work() += 15;
    typename Resources::State state = before;
    return trail.cost + arc.cost + ways_on.cheapest(forward.room(key)) < below &&
           forward.resources().drive(state, from, arc.to) &&
           labeling.can_complete(arc.to, false, network.follow(trail, from, arc), state, below, allowance.work());
  };
  if (from == network.type()) return leads_on({}, 0, forward.resources().start());
  const std::vector<Endings::Ending>& paths = forward.departures(from).all();
  allowance.work() += count(paths);
  return std::any_of(paths.begin(), paths.end(), [&](const Endings::Ending& path) {
    return leads_on(path.trail, path.key, forward.state(path.label));
  });
}

template <typename Resources>
RoutesWithinGap routes_within_gap(const Network& network, double below, Allowance& allowance, Listing* listing) {
  TwoWayLabeling<Resources> labeling(network, {}, allowance);
  labeling.grow_whole_routes(below);
  const bool directed = network.space().variables().directed();
  RoutesWithinGap result;
  for (int from = 0; from < network.problem().node_count(); ++from) {
    const Network::Site& site = network.site(from);
    for (const Network::Arc& arc : site.arcs[0]) {
      if (allowance.is_spent()) return {};
      if ((directed || from < arc.to) && !is_used(network, labeling, from, arc, below, allowance))
        result.unused_links.push_back({from, arc.to});
    }
    if (directed && labeling.forward().departures(from).cheapest(kInfinity) + site.way_home[0] >= below)
      result.unused_links.push_back({from, network.type()});
  }
  if (listing == nullptr) return result;
  result.routes = Enumeration<Resources>(network, labeling, below, listing->ignore_services, listing->allowance)
                      .routes(listing->most_paths);
  if (listing->allowance.is_spent()) result.routes.reset();
  return result;
}

bool load_suffices(const Network& network) {
  return network.space().key() == KeyResource::load && LoadResource::suffices(network.problem(), network.type());
}

}  // namespace

CheapRoutes find_cheap_routes(const Network& network, Breadth breadth, double below, Allowance& allowance) {
  return load_suffices(network) ? cheap_routes<LoadResource>(network, breadth, below, allowance)
                                : cheap_routes<AllResources>(network, breadth, below, allowance);
}

RoutesWithinGap find_routes_within_gap(const Network& network, double below, Allowance& allowance, Listing* listing) {
  return load_suffices(network) ? routes_within_gap<LoadResource>(network, below, allowance, listing)
                                : routes_within_gap<AllResources>(network, below, allowance, listing);
}

}  // namespace covtour::core
