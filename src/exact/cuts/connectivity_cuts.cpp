#include <algorithm>

#include "exact/cuts/cuts.hpp"

namespace covtour::core {
namespace {

Constraint boundary_of(std::vector<int> sites, const Separation& separation) {
  return Constraint::on_links(Constraint::Links::boundary, std::move(sites), separation.variables.problem());
}

// x(δ(S)) ≥ 2 y(v), for v in S.
void separate_for_sites(Separation& separation) {
  const Problem& problem = separation.variables.problem();
  const std::vector<double>& visits = separation.point.items;
  const auto add = [&](std::vector<int> sites) {
    const int site = *std::max_element(sites.begin(), sites.end(), [&](int a, int b) { return visits[a] < visits[b]; });
    Constraint& cut = separation.cuts.emplace_back(boundary_of(std::move(sites), separation));
    cut.terms = {{site, -2}};
    cut.lowest = 0;
  };
  for (const auto& [link, value] : separation.point.links) {
    if (!problem.is_depot(std::min(link.from, link.to)) &&
        2 * (value - std::min(visits[link.from], visits[link.to])) > separation.least)
      add({link.from, link.to});
  }
  std::vector<bool> done(problem.node_count());
  for (int site = problem.type_count(); site < problem.node_count() && !separation.should_stop(); ++site) {
    if (done[site] || 2 * visits[site] <= separation.least) continue;
    std::vector<int> sites = separation.graph.blocking_set({{site, kInfinity}}, 2 * visits[site] - separation.least);
    for (const int member : sites) done[member] = true;
    if (!sites.empty()) add(separation.graph.widened(std::move(sites)));
  }
}

// x(δ(S)) + 2 z(u, outside S) ≥ 2; or with y in place of z, which the LP cannot dodge by moving the customer.
bool separate_for_customer(Separation& separation, int customer, bool by_services) {
  const Variables& variables = separation.variables;
  const auto item_for = [&](int service) { return by_services ? service : variables.visit_for(service); };
  const int first = variables.first_service(customer);
  const int last = variables.first_service(customer + 1);
  std::vector<SupportGraph::Source> sources;
  double wanted = 2 - separation.least;
  for (int service = first; service < last; ++service) {
    const double amount = 2 * separation.point.items[item_for(service)];
    if (variables.is_omission(service)) {
      wanted -= amount;
    } else {
      sources.push_back({variables.about(service).site, amount});
    }
  }
  std::vector<int> sites = separation.graph.blocking_set(sources, wanted);
  if (sites.empty()) return false;
  for (const SupportGraph::Source& source : sources) {
    if (separation.graph.edges(source.node).empty() && std::count(sites.begin(), sites.end(), source.node) == 0)
      sites.push_back(source.node);
  }
  Constraint& cut = separation.cuts.emplace_back(boundary_of(separation.graph.widened(std::move(sites)), separation));
  for (int service = first; service < last; ++service) {
    if (cut.inside[variables.about(service).site] == 0) cut.terms.push_back({item_for(service), 2});
  }
  cut.lowest = 2;
  return true;
}

}  // namespace

void separate_connectivity(Separation& separation, bool with_services) {
  separate_for_sites(separation);
  for (int customer = 0; customer < separation.variables.problem().customer_count() && !separation.should_stop();
       ++customer) {
    if (!separate_for_customer(separation, customer, false) && with_services)
      separate_for_customer(separation, customer, true);
  }
}

}  // namespace covtour::core
