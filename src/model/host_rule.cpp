#include "model/host_rule.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "model/error.hpp"

namespace covtour::core {

void RouteView::start(int new_depot, int new_type) {
  depot = new_depot;
  type = new_type;
  sites.clear();
  first_customer.assign(1, 0);
  customers.clear();
}

void RouteView::end_stop(int site) {
  if (count(customers) - first_customer.back() > 1)
    std::sort(customers.begin() + first_customer.back(), customers.end());
  sites.push_back(site);
  first_customer.push_back(count(customers));
}

Verdict HostRule::judge(const RouteView& route) const {
  const Verdict verdict = function(route);
  if (!(verdict.excess >= 0)) {
    fail(ErrorKind::rule, "the host's rule gave an excess of {} for {}; it must be 0 or more", verdict.excess,
         describe(route));
  }
  if (!(verdict.cost >= 0 && verdict.cost <= kLargestQuantity)) {
    fail(ErrorKind::rule, "the host's rule gave a cost of {} for {}; it must be from 0 to {}", verdict.cost,
         describe(route), kLargestQuantity);
  }
  if (verdict.cost > 0 && !adds_cost) {
    fail(ErrorKind::rule, "the host's rule gave a cost of {} for {}, but was not set as a rule that adds cost",
         verdict.cost, describe(route));
  }
  return verdict;
}

std::string describe(const RouteView& route) {
  constexpr int kMostNamed = 12;
  const int named = std::min(count(route.sites), kMostNamed);
  return fmt::format("the route from depot {} through sites {}{} (by index)", route.depot,
                     fmt::join(route.sites.begin(), route.sites.begin() + named, ", "),
                     named < count(route.sites) ? ", ..." : "");
}

}  // namespace covtour::core
