#include "exact/tree/integer_point.hpp"

#include <algorithm>

#include "mip/formulations/link_walk.hpp"
#include "rules/host_judge.hpp"

namespace covtour::core {

bool routes_are_whole(const Variables& variables, const FractionalPlan& point) {
  const auto whole_visits = [&](const std::vector<double>& items) {
    return std::all_of(items.begin(), items.begin() + variables.problem().node_count(),
                       [](double value) { return fractionality(value) == 0; });
  };
  return std::all_of(point.by_type.begin(), point.by_type.end(), whole_visits) &&
         std::all_of(point.links.begin(), point.links.end(),
                     [](const FractionalPlan::LinkValue& link) { return fractionality(link.value) == 0; });
}

std::vector<Route> routes_at(const Variables& variables, const FractionalPlan& point) {
  std::vector<UsedLink> links;
  for (const auto& [link, value] : point.links)
    links.insert(links.end(), std::lround(value), {link.from, link.to, kNone});
  std::vector<Route> routes;
  for (const Walk& walk : walk_links(variables.problem(), links, variables.directed())) {
    if (walk.start != kNone) routes.push_back({walk.start, walk.sites});
  }
  return routes;
}

Plan plan_at(const Variables& variables, const FractionalPlan& point) {
  const Problem& problem = variables.problem();
  Plan plan{routes_at(variables, point), {}};
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const auto first = point.items.begin() + variables.first_service(customer);
    const auto most = std::max_element(first, point.items.begin() + variables.first_service(customer + 1));
    const auto item = static_cast<int>(most - point.items.begin());
    plan.site_of.push_back(variables.is_omission(item) ? kNone : variables.about(item).site);
  }
  make_sound(problem, plan);
  HostJudge(problem).orient_routes(plan);
  return plan;
}

}  // namespace covtour::core
