#include "search/crossover.hpp"

#include <algorithm>
#include <numeric>

namespace covtour::core {
namespace {

std::vector<int> route_by_site(const Problem& problem, const Plan& plan) {
  std::vector<int> route_of(problem.node_count(), kNone);
  for (int route = 0; route < count(plan.routes); ++route) {
    for (const int site : plan.routes[route].stops) route_of[site] = route;
  }
  return route_of;
}

// Positions in `keys`, the lowest key first.
std::vector<int> ranking(const std::vector<double>& keys) {
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  return order;
}

std::vector<std::pair<int, int>> adjacent_nodes(const Problem& problem, const Plan& plan) {
  std::vector<std::pair<int, int>> adjacent(problem.node_count());
  for (const Route& route : plan.routes) {
    const int last = count(route.stops) - 1;
    for (int at = 0; at <= last; ++at) {
      adjacent[route.stops[at]] = {at == 0 ? route.depot : route.stops[at - 1],
                                   at == last ? route.depot : route.stops[at + 1]};
    }
  }
  return adjacent;
}

}  // namespace

Plan exchange_routes(const Problem& problem, const Plan& base, const Plan& donor, Random& random) {
  const int centre = random.pick(donor.site_of);
  std::vector<double> remoteness;
  for (const Route& route : donor.routes) {
    double nearest = kInfinity;
    for (const int site : route.stops) nearest = std::min(nearest, problem.distance(centre, site));
    remoteness.push_back(nearest);
  }
  std::vector<int> donated = ranking(remoteness);
  donated.resize(random.between(1, std::max(1, std::min(count(base.routes), count(donor.routes)) / 2)));

  Plan child{{}, base.site_of};
  for (const int route : donated) child.routes.push_back(donor.routes[route]);
  const std::vector<int> child_route = route_by_site(problem, child);
  const std::vector<int> base_route = route_by_site(problem, base);
  std::vector<double> kept(base.routes.size());
  std::vector<double> served(base.routes.size());
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int route = base_route[base.site_of[customer]];
    ++served[route];
    if (child_route[donor.site_of[customer]] != kNone) {
      child.site_of[customer] = donor.site_of[customer];
    } else if (child_route[base.site_of[customer]] != kNone) {
      child.site_of[customer] = kNone;
    } else {
      ++kept[route];
    }
  }
  for (int route = 0; route < count(kept); ++route) kept[route] /= served[route];
  const std::vector<int> order = ranking(kept);
  for (int rank = count(order) - 1; rank >= count(donated); --rank) child.routes.push_back(base.routes[order[rank]]);
  make_sound(problem, child);
  return child;
}

double plan_distance(const Problem& problem, const Plan& first, const Plan& second) {
  const std::vector<std::pair<int, int>> in_first = adjacent_nodes(problem, first);
  const std::vector<std::pair<int, int>> in_second = adjacent_nodes(problem, second);
  int broken = 0;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const auto [a, b] = in_first[first.site_of[customer]];
    const auto [c, d] = in_second[second.site_of[customer]];
    broken += 2 - std::max(static_cast<int>(a == c) + static_cast<int>(b == d),
                           static_cast<int>(a == d) + static_cast<int>(b == c));
  }
  return broken / (2.0 * problem.customer_count());
}

}  // namespace covtour::core
