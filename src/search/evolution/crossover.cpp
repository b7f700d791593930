#include "search/evolution/crossover.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

// Positions in `keys`, the lowest key first.
std::vector<int> ranking(const std::vector<double>& keys) {
  std::vector<int> order = first_numbers(count(keys));
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  return order;
}

}  // namespace

Plan exchange_routes(const Problem& problem, const Plan& base, const Plan& donor, double most_donated_share,
                     Random& random) {
  if (base.routes.empty() || donor.routes.empty()) return base.routes.empty() ? donor : base;
  int centre = random.pick(donor.site_of);
  if (centre == kNone) centre = random.pick(random.pick(donor.routes).stops);
  std::vector<double> remoteness;
  for (const Route& route : donor.routes) {
    double nearest = kInfinity;
    for (const int site : route.stops) nearest = std::min(nearest, problem.distance(centre, site));
    remoteness.push_back(nearest);
  }
  std::vector<int> donated = ranking(remoteness);
  donated.resize(random.between(
      1, std::max(1, static_cast<int>(std::min(count(base.routes), count(donor.routes)) * most_donated_share))));

  Plan child{{}, base.site_of};
  std::vector<bool> is_donated(donor.routes.size());
  for (const int route : donated) {
    child.routes.push_back(donor.routes[route]);
    is_donated[route] = true;
  }
  const std::vector<int> child_route = route_by_site(problem, child);
  const std::vector<int> base_route = route_by_customer(problem, base);
  const std::vector<int> donor_route = route_by_customer(problem, donor);
  std::vector<double> kept(base.routes.size());
  std::vector<double> served(base.routes.size());
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int route = base_route[customer];
    const int site = base.site_of[customer];
    if (route != kNone) ++served[route];
    if (donor_route[customer] != kNone && is_donated[donor_route[customer]]) {
      child.site_of[customer] = donor.site_of[customer];
    } else if (route == kNone || (child_route[site] != kNone && !problem.nodes[site].shared)) {
      child.site_of[customer] = kNone;
    } else {
      ++kept[route];
    }
  }
  for (int route = 0; route < count(kept); ++route) kept[route] /= served[route];
  const std::vector<int> order = ranking(kept);
  for (int rank = count(order) - 1; rank >= count(donated); --rank) child.routes.push_back(base.routes[order[rank]]);
  // At a shared site, the customers of a removed route would otherwise crowd into another.
  for (int rank = 0; rank < std::min(count(donated), count(order)); ++rank) {
    for (const auto& [site, customer] : base.routes[order[rank]].shared_service) {
      if (donor_route[customer] == kNone || !is_donated[donor_route[customer]]) child.site_of[customer] = kNone;
    }
  }
  make_sound(problem, child);
  return child;
}

}  // namespace covtour::core
