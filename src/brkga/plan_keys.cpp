#include "brkga/plan_keys.hpp"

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

}  // namespace covtour::core
