#include "brkga/plan_keys.hpp"

#include <algorithm>

#include "brkga/key_order.hpp"

namespace covtour::core {

Chromosome keys_in_route_order(const Problem& problem, const Plan& plan) {
  std::vector<int> order;
  for (const Route& route : plan.routes) {
    for (const int site : route.stops)
      for_each_served(problem, plan.site_of, site, [&](int customer) { order.push_back(customer); });
  }
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    if (plan.site_of[customer] == kNone) order.push_back(customer);
  }
  return keys_for(order);
}

Chromosome keys_of(const Problem& problem, const Plan& plan) {
  const auto middle = [](const Route& route) { return route.stops[route.stops.size() / 2]; };
  Plan sorted = plan;
  int from = plan.site_of.front();
  for (auto next = sorted.routes.begin(); next != sorted.routes.end(); from = middle(*next++)) {
    std::iter_swap(next, std::min_element(next, sorted.routes.end(), [&](const Route& a, const Route& b) {
                     return problem.distance(from, middle(a)) < problem.distance(from, middle(b));
                   }));
  }
  return keys_in_route_order(problem, sorted);
}

}  // namespace covtour::core
