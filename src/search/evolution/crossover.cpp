#include "search/evolution/crossover.hpp"

#include <algorithm>

#include "search/tuning.hpp"

namespace covtour::core {
namespace {

// Positions in `keys`, the lowest key first.
std::vector<int> ranking(const std::vector<double>& keys) {
  std::vector<int> order = first_numbers(count(keys));
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  return order;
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
  donated.resize(random.between(
      1, std::max(1, static_cast<int>(std::min(count(base.routes), count(donor.routes)) * tuning::kMostDonatedShare))));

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

}  // namespace covtour::core
