#include "exact/cuts/formulation_cuts.hpp"

#include <map>

#include "exact/tree/integer_point.hpp"
#include "exact/tree/site_clusters.hpp"
#include "mip/formulations/path_cuts.hpp"

namespace covtour::core {
namespace {

constexpr int kMostCutsAtRoot = 100;
constexpr int kMostCutsAtNode = 8;
constexpr double kLeastViolationAtRoot = 0.01;
constexpr double kLeastViolationAtNode = 0.15;
constexpr double kLeastFraction = 0.2;  // of a sum to branch on

}  // namespace

FormulationCuts::FormulationCuts(const Problem& problem, const Formulation& formulation,
                                 std::function<bool()> should_stop)
    : problem_(problem),
      formulation_(formulation),
      variables_(problem),
      finder_(variables_, std::move(should_stop)),
      weights_(formulation.model().columns.size()) {
  finder_.admit_services();
}

// The formulations have no copy of the variables for each vehicle type, so the first type gets all their values.
FractionalPlan FormulationCuts::plan_at(const double* values) const {
  FractionalPlan plan{{}, std::vector<double>(variables_.item_count()), {}};
  std::map<std::pair<int, int>, double> links;
  for (const auto [from, to, column] : formulation_.links()) {
    if (values[column] < 1e-9) continue;
    links[variables_.ends_of(from, to)] += values[column];
    for (const int end : {from, to}) plan.items[end] += problem_.is_depot(end) ? 0 : values[column] / 2;
  }
  for (const auto& [ends, value] : links) plan.links.push_back({{ends.first, ends.second}, value});
  for (int item = problem_.node_count(); item < variables_.item_count(); ++item)
    plan.items[item] =
        std::max(0.0, values[formulation_.z(variables_.about(item).customer, variables_.about(item).site)]);
  plan.by_type.assign(problem_.type_count(), std::vector<double>(plan.items.size()));
  plan.by_type[0] = plan.items;
  return plan;
}

void FormulationCuts::add(int column, double weight) {
  if (column == kNone) return;
  if (weights_[column] == 0) touched_.push_back(column);
  weights_[column] += weight;
}

// In both directions.
void FormulationCuts::add_links(int from, int to, double weight) {
  add(formulation_.x(from, to), weight);
  if (formulation_.x(to, from) != formulation_.x(from, to)) add(formulation_.x(to, from), weight);
}

void FormulationCuts::add_visit(int site, double weight) {
  if (formulation_.y(site) != kNone) return add(formulation_.y(site), weight);
  for (int other = 0; other < problem_.node_count(); ++other) add_links(site, other, weight / 2);
}

// A set's boundary is also twice its visits less twice its inner links, which has fewer entries if the set is small.
Row FormulationCuts::row_of(const Constraint& cut, const std::vector<char>& unused) {
  const bool by_inner_links = 3 * count(cut.nodes) < 2 * problem_.node_count();
  for (const int site : cut.nodes) {
    if (by_inner_links) add_visit(site, 2 * cut.link_weight);
    for (int other = 0; other < problem_.node_count(); ++other) {
      if (by_inner_links && cut.inside[other] != 0 && site < other) add_links(site, other, -2 * cut.link_weight);
      if (!by_inner_links && cut.inside[other] == 0) add_links(site, other, cut.link_weight);
    }
  }
  for (const auto& [item, weight] : cut.terms) {
    if (variables_.is_visit(item)) {
      add_visit(item, weight);
    } else {
      add(formulation_.z(variables_.about(item).customer, variables_.about(item).site), weight);
    }
  }
  Row row{cut.lowest, cut.highest};
  for (const int column : touched_) {
    const double weight = std::exchange(weights_[column], 0);
    if (std::abs(weight) > 1e-12 && unused[column] == 0) row.entries.add(column, weight);
  }
  touched_.clear();
  return row;
}

SparseVector FormulationCuts::sum_to_branch_on(const Relaxation& relaxation) {
  const FractionalPlan plan = plan_at(relaxation.values);
  double most = 0;
  Constraint best;
  for (SiteCluster& cluster : clusters_at(problem_, plan)) {
    Constraint entries = entries_into(std::move(cluster.sites), problem_);
    const double fraction = fractionality(entries.activity(plan));
    if (fraction < kLeastFraction || fraction * cluster.isolation <= most || entries.nodes.size() < 2) continue;
    most = fraction * cluster.isolation;
    best = std::move(entries);
  }
  return row_of(best, relaxation.unused).entries;
}

std::vector<Row> FormulationCuts::find(const Relaxation& relaxation) {
  const int most = relaxation.at_root ? kMostCutsAtRoot : kMostCutsAtNode;
  const double least = relaxation.at_root ? kLeastViolationAtRoot : kLeastViolationAtNode;
  std::vector<Row> rows = path_cuts(problem_, formulation_, relaxation.values);
  for (const SharedConstraint& cut : finder_.find(plan_at(relaxation.values), false, least)) {
    if (count(rows) >= most) break;
    if (cut->types.empty() || problem_.type_count() == 1) rows.push_back(row_of(*cut, relaxation.unused));
  }
  return rows;
}

}  // namespace covtour::core
