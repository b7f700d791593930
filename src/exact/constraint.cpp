#include "exact/constraint.hpp"

#include <algorithm>
#include <numeric>

#include "run/random.hpp"

namespace covtour::core {

Constraint Constraint::on_links(Links links, std::vector<int> nodes, const Problem& problem) {
  Constraint constraint;
  constraint.links = links;
  constraint.inside.resize(problem.node_count());
  for (const int node : nodes) constraint.inside[node] = true;
  constraint.nodes = std::move(nodes);
  return constraint;
}

double Constraint::activity(const FractionalPlan& point) const {
  double sum = 0;
  if (links != Links::none) {
    for (const auto& [link, value] : point.links) sum += weight_of(link) * value;
  }
  const std::vector<double>& items = depot == kNone ? point.items : point.by_depot[depot];
  for (const auto& [item, weight] : terms) sum += weight * items[item];
  return sum;
}

double Constraint::violation(const FractionalPlan& point) const {
  const double sum = activity(point);
  return std::max(lowest - sum, sum - highest);
}

std::uint64_t Constraint::hash() const {
  std::uint64_t hash = Random::mix(static_cast<std::uint64_t>(links) + 8 * static_cast<std::uint64_t>(depot + 1));
  for (const int node : nodes) hash += Random::mix(2 * static_cast<std::uint64_t>(node) + 1001);
  for (const Term& term : terms) hash += Random::mix(2 * static_cast<std::uint64_t>(term.item) + 1000);
  return links == Links::one_arc ? hash + nodes[0] : hash;
}

Constraint entries_into(std::vector<int> nodes, const Problem& problem) {
  Constraint entries = Constraint::on_links(Constraint::Links::boundary, std::move(nodes), problem);
  entries.link_weight = 0.5;
  return entries;
}

Constraint route_count(const Problem& problem, int depot) {
  return entries_into(depot == kNone ? first_numbers(problem.depot_count()) : std::vector{depot}, problem);
}

std::vector<Constraint> basic_constraints(const Variables& variables) {
  const Problem& problem = variables.problem();
  std::vector<Constraint> constraints;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    Constraint& once = constraints.emplace_back();
    for (int item = variables.first_service(customer); item < variables.first_service(customer + 1); ++item)
      once.terms.push_back({item, 1});
    once.lowest = once.highest = 1;
  }
  constraints.emplace_back(route_count(problem, kNone)).lowest = variables.fewest_routes();
  const Load demand = problem.total_demand();
  for (int depot = 0; depot < problem.depot_count(); ++depot) {
    const int vehicles = problem.depots[depot].vehicles;
    const Load capacity = problem.depots[depot].capacity;
    if (vehicles < problem.customer_count()) constraints.emplace_back(route_count(problem, depot)).highest = vehicles;
    if (capacity >= demand) continue;
    Constraint& supply = constraints.emplace_back();
    supply.depot = depot;
    supply.highest = 1;
    for (int item = problem.node_count(); item < variables.item_count(); ++item) {
      // A share too small for the LP is left out; a cut catches an integer point that it would have ruled out.
      const double share = static_cast<double>(problem.customers[variables.about(item).customer].load) /
                           std::max(0.5, static_cast<double>(capacity));
      if (share > 1e-6) supply.terms.push_back({item, std::min(share, 100.0)});
    }
  }
  return constraints;
}

}  // namespace covtour::core
