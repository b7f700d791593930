#include "exact/cuts.hpp"

namespace covtour::core {
namespace {

void add_if_violated(Separation& separation, int depot, std::vector<Constraint::Term> terms, double highest) {
  Constraint cut;
  cut.terms = std::move(terms);
  cut.depot = depot;
  cut.highest = highest;
  if (cut.violation(separation.point) > separation.least) separation.cuts.push_back(std::move(cut));
}

// The depot's row catches this too, unless the excess is within the LP's tolerance.
void separate_depot_overload(Separation& separation, int depot) {
  const Variables& variables = separation.variables;
  const Problem& problem = variables.problem();
  std::vector<Constraint::Term> terms;
  Load load = 0;
  int customers = 0;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    double share = 0;
    for (int item = variables.first_service(customer); item < variables.first_service(customer + 1); ++item)
      share += separation.point.by_depot[depot][item];
    if (share < 0.99 || problem.customers[customer].load == 0) continue;
    load += problem.customers[customer].load;
    ++customers;
    for (int item = variables.first_service(customer); item < variables.first_service(customer + 1); ++item)
      terms.push_back({item, 1});
  }
  if (load > problem.depots[depot].capacity) add_if_violated(separation, depot, std::move(terms), customers - 1);
}

}  // namespace

void separate_linking(Separation& separation, bool with_services) {
  const Variables& variables = separation.variables;
  const Problem& problem = variables.problem();
  for (int site = problem.depot_count(); site < problem.node_count(); ++site)
    add_if_violated(separation, kNone, {{site, 1}}, 1);
  for (int depot = 0; with_services && depot < problem.depot_count(); ++depot) {
    const std::vector<double>& items = separation.point.by_depot[depot];
    for (int site = problem.depot_count(); site < problem.node_count(); ++site) {
      std::vector<Constraint::Term> not_idle{{site, 1}};
      for (const int item : variables.services_at(site)) {
        if (items[item] > items[site]) add_if_violated(separation, depot, {{item, 1}, {site, -1}}, 0);
        not_idle.push_back({item, -1});
      }
      add_if_violated(separation, depot, std::move(not_idle), 0);
    }
    if (problem.depots[depot].capacity < kUnlimitedLoad) separate_depot_overload(separation, depot);
  }
}

}  // namespace covtour::core
