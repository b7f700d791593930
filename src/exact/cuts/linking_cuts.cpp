#include "exact/cuts/cuts.hpp"

namespace covtour::core {
namespace {

void add_if_violated(Separation& separation, std::vector<int> types, std::vector<Constraint::Term> terms,
                     double highest) {
  Constraint cut;
  cut.terms = std::move(terms);
  cut.types = std::move(types);
  cut.highest = highest;
  if (cut.violation(separation.point) > separation.least) separation.cuts.push_back(std::move(cut));
}

// The depot's row catches this too, unless the excess is within the LP's tolerance.
void separate_depot_overload(Separation& separation, int depot) {
  const Variables& variables = separation.variables;
  const Problem& problem = variables.problem();
  const std::vector<int> types = variables.types_at(depot);
  std::vector<Constraint::Term> terms;
  Load load = 0;
  int customers = 0;
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int first = variables.first_service(customer);
    const int last = first + count(problem.customers[customer].cover);
    double share = 0;
    for (const int type : types) {
      for (int item = first; item < last; ++item) share += separation.point.by_type[type][item];
    }
    if (share < 0.99 || problem.customers[customer].load == 0) continue;
    load += problem.customers[customer].load;
    ++customers;
    for (int item = first; item < last; ++item) terms.push_back({item, 1});
  }
  if (load > problem.depots[depot].capacity) add_if_violated(separation, types, std::move(terms), customers - 1);
}

}  // namespace

void separate_linking(Separation& separation, bool with_services) {
  const Variables& variables = separation.variables;
  const Problem& problem = variables.problem();
  for (int site = problem.type_count(); site < problem.node_count(); ++site)
    add_if_violated(separation, {}, {{site, 1}}, 1);
  if (!with_services) return;
  for (int type = 0; type < problem.type_count(); ++type) {
    const std::vector<double>& items = separation.point.by_type[type];
    for (int site = problem.type_count(); site < problem.node_count(); ++site) {
      std::vector<Constraint::Term> not_idle{{site, 1}};
      for (const int item : variables.services_at(site)) {
        if (items[item] > items[site]) add_if_violated(separation, {type}, {{item, 1}, {site, -1}}, 0);
        not_idle.push_back({item, -1});
      }
      if (items[site] > 0) add_if_violated(separation, {type}, std::move(not_idle), 0);
    }
  }
  for (int depot = 0; depot < problem.depot_count(); ++depot) {
    if (problem.depots[depot].capacity < kUnlimitedLoad) separate_depot_overload(separation, depot);
  }
}

}  // namespace covtour::core
