#include "exact/integer_point.hpp"

#include <algorithm>

#include "mip/formulations/link_walk.hpp"

namespace covtour::core {

bool routes_are_whole(const Variables& variables, const FractionalPlan& point) {
  const auto whole_visits = [&](const std::vector<double>& items) {
    return std::all_of(items.begin(), items.begin() + variables.problem().node_count(),
                       [](double value) { return fractionality(value) == 0; });
  };
  return std::all_of(point.by_depot.begin(), point.by_depot.end(), whole_visits) &&
         std::all_of(point.links.begin(), point.links.end(),
                     [](const FractionalPlan::LinkValue& link) { return fractionality(link.value) == 0; });
}

Plan plan_at(const Variables& variables, const FractionalPlan& point) {
  const Problem& problem = variables.problem();
  std::vector<UsedLink> links;
  for (const auto& [link, value] : point.links)
    links.insert(links.end(), std::lround(value), {link.from, link.to, kNone});
  Plan plan;
  for (const Walk& walk : walk_links(problem, links, !problem.symmetric)) {
    if (walk.start != kNone) plan.routes.push_back({walk.start, walk.sites});
  }
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const auto first = point.items.begin() + variables.first_service(customer);
    const auto most = std::max_element(first, point.items.begin() + variables.first_service(customer + 1));
    plan.site_of.push_back(variables.about(static_cast<int>(most - point.items.begin())).site);
  }
  make_sound(problem, plan);
  return plan;
}

}  // namespace covtour::core
