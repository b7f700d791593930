#include "exact/constraint.hpp"

#include <algorithm>

#include "run/random.hpp"

namespace covtour::core {

Constraint Constraint::on_links(Links links, std::vector<int> nodes, const Problem& problem) {
  Constraint constraint;
  constraint.links = links;
  constraint.inside.resize(problem.node_count());
  for (const int node : nodes) constraint.inside[node] = 1;
  constraint.nodes = std::move(nodes);
  return constraint;
}

void Constraint::list(Link link, double weight, const Variables& variables) {
  links = Links::listed;
  listed.push_back({link, weight});
  if (!variables.directed()) listed.push_back({{link.to, link.from}, weight});
}

double Constraint::listed_weight(Link link) const {
  double weight = 0;
  for (const LinkTerm& term : listed)
    weight += term.link.from == link.from && term.link.to == link.to ? term.weight : 0;
  return weight;
}

int Constraint::pairs_served(const Bundle& route, const Variables& variables) const {
  int pairs = 0;
  bool remembers = true;
  bool open = false;
  for (const int item : route.items) {
    if (variables.is_visit(item)) {
      remembers = inside.empty() || inside[item] != 0;
      open = open && remembers;
    } else if (remembers && std::count(subset.begin(), subset.end(), variables.about(item).customer) > 0) {
      pairs += open ? 1 : 0;
      open = !open;
    }
  }
  return pairs;
}

double Constraint::activity(const FractionalPlan& point) const {
  double sum = 0;
  if (links != Links::none) {
    for (const auto& [link, value] : point.links) sum += weight_of(link) * value;
  }
  const auto add_terms = [&](const std::vector<double>& items) {
    for (const auto& [item, weight] : terms) sum += weight * items[item];
  };
  if (types.empty()) add_terms(point.items);
  for (const int type : types) add_terms(point.by_type[type]);
  return sum;
}

double Constraint::violation(const FractionalPlan& point) const {
  const double sum = activity(point);
  return std::max(lowest - sum, sum - highest);
}

std::uint64_t Constraint::hash() const {
  auto hash = static_cast<std::uint64_t>(links);
  const auto add = [&](std::uint64_t kind, std::uint64_t number) { hash += Random::mix(4 * number + kind + 1); };
  for (const int node : nodes) add(0, node);
  for (const Term& term : terms) add(1, term.item);
  for (const int type : types) add(2, type);
  for (const LinkTerm& term : listed) add(3, (std::uint64_t{1} << 30U) * term.link.from + term.link.to);
  return hash;
}

Constraint entries_into(std::vector<int> nodes, const Problem& problem) {
  Constraint entries = Constraint::on_links(Constraint::Links::boundary, std::move(nodes), problem);
  entries.link_weight = 0.5;
  return entries;
}

}  // namespace covtour::core
