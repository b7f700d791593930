#include "exact/master.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace covtour::core {
namespace {

constexpr double kIdleReducedCost = 0.003;  // as a share of the cutoff
constexpr int kIdleRoundsOfCut = 3;         // before it is dropped
constexpr int kIdleRoundsOfColumn = 9;
constexpr int kFewestColumnsKept = 500;
constexpr int kProbeIterations = 40;
constexpr double kZero = 1e-9;

double right_hand_side(const Constraint& constraint) {
  return constraint.lowest > -kInfinity ? constraint.lowest : constraint.highest < kInfinity ? constraint.highest : 0;
}

}  // namespace

Master::Master(const Variables& variables, double typical_cost, std::function<bool()> should_stop)
    : variables_(variables),
      should_stop_(std::move(should_stop)),
      lp_(typical_cost, should_stop_),
      item_weights_(variables.item_count()) {
  lp_.add_columns({{0, 2, false}});
}

template <typename Visit>
void Master::for_each_weight(const Constraint& constraint, const std::vector<Bundle>& bundles, Visit visit) {
  for (const auto& [item, weight] : constraint.terms) item_weights_[item] += weight;
  for (int index = 0; index < count(bundles); ++index) {
    const Bundle& bundle = bundles[index];
    if (constraint.depot != kNone && constraint.depot != bundle.depot) continue;
    double weight = 0;
    for (const Link link : bundle.links) weight += constraint.weight_of(link);
    for (const int item : bundle.items) weight += item_weights_[item];
    if (std::abs(weight) > kZero) visit(index, weight);
  }
  for (const Constraint::Term& term : constraint.terms) item_weights_[term.item] = 0;
}

// A branch that no longer applies gets bounds that every plan meets. They are finite so that the basis stays dual
// feasible.
std::pair<double, double> Master::bounds(const RowInfo& row) const {
  if (row.role == Role::spent_branch) return {0, 4.0 * variables_.problem().node_count()};
  return {row.constraint->lowest, row.constraint->highest};
}

void Master::add_rows(std::vector<RowInfo> rows) {
  std::vector<Row> added;
  for (const RowInfo& info : rows) {
    if (added.size() % 16 == 15 && should_stop_()) return;
    const auto [lowest, highest] = bounds(info);
    Row& row = added.emplace_back(Row{lowest, highest});
    if (const double side = right_hand_side(*info.constraint); side != 0) row.entries.add(0, side);
    for_each_weight(*info.constraint, bundles_, [&](int index, double weight) { row.entries.add(index + 1, weight); });
  }
  lp_.add_rows(added);
  rows_.insert(rows_.end(), rows.begin(), rows.end());
  rows_changed_ = rows_changed_ || !rows.empty();
}

void Master::add_bundles(std::vector<Bundle> bundles) {
  std::vector<Column> columns;
  columns.reserve(bundles.size());
  for (const Bundle& bundle : bundles) {
    if (columns.size() % 4096 == 4095 && should_stop_()) return;
    Column& column = columns.emplace_back(Column{0, bundle.highest, false});
    for (const auto [from, to] : bundle.links) column.cost += variables_.link_cost(from, to);
    for (const int item : bundle.items) column.cost += variables_.item_cost(item);
  }
  for (int row = 0; row < count(rows_); ++row) {
    if (row % 16 == 15 && should_stop_()) return;
    for_each_weight(*rows_[row].constraint, bundles,
                    [&](int index, double weight) { columns[index].entries.add(row, weight); });
  }
  lp_.add_columns(columns);
  std::move(bundles.begin(), bundles.end(), std::back_inserter(bundles_));
  bundle_idle_rounds_.resize(bundles_.size());
}

// Each visited site has two links, so the boundary of a set of sites is 2 y(S) - 2 x(E(S)).
SharedConstraint Master::sparser_form(const SharedConstraint& cut) const {
  if (cut->links != Constraint::Links::boundary || bundles_.empty() || bundles_.back().links.size() > 1) return cut;
  int saved = -count(cut->nodes) * variables_.problem().depot_count();
  for (const Bundle& bundle : bundles_) {
    for (const auto [from, to] : bundle.links)
      saved += cut->inside[from] != cut->inside[to] ? 1 : cut->inside[from] ? -1 : 0;
  }
  if (saved <= 0) return cut;
  Constraint inner = *cut;
  inner.links = Constraint::Links::interior;
  inner.link_weight = -2 * cut->link_weight;
  for (const int site : cut->nodes) inner.terms.push_back({site, 2 * cut->link_weight});
  return std::make_shared<const Constraint>(std::move(inner));
}

void Master::add_cuts(const std::vector<SharedConstraint>& cuts) {
  std::vector<RowInfo> rows;
  rows.reserve(cuts.size());
  for (const SharedConstraint& cut : cuts) rows.push_back({sparser_form(cut), Role::cut});
  add_rows(std::move(rows));
}

void Master::set_branches(const std::vector<SharedConstraint>& branches) {
  std::vector<SharedConstraint> missing = branches;
  for (int index = 0; index < count(rows_); ++index) {
    RowInfo& row = rows_[index];
    if (row.role != Role::branch && row.role != Role::spent_branch) continue;
    const auto wanted = std::find(missing.begin(), missing.end(), row.constraint);
    row.role = wanted == missing.end() ? Role::spent_branch : Role::branch;
    if (wanted != missing.end()) missing.erase(wanted);
    lp_.set_row_bounds(index, bounds(row).first, bounds(row).second);
  }
  std::vector<RowInfo> rows;
  rows.reserve(missing.size());
  for (const SharedConstraint& branch : missing) rows.push_back({branch, Role::branch});
  add_rows(std::move(rows));
  rows_changed_ = true;
}

void Master::set_cutoff(double cutoff) {
  cutoff_ = cutoff;
  lp_.set_cost(0, infeasibility_factor_ * cutoff);
}

bool Master::raise_infeasibility_cost() {
  if (infeasibility_factor_ > 1e5) return false;
  infeasibility_factor_ *= 10;
  set_cutoff(cutoff_);
  return true;
}

void Master::remove_bundles(const std::function<bool(int)>& unwanted) {
  std::vector<int> columns;
  int kept = 0;
  for (int index = 0; index < count(bundles_); ++index) {
    if (!lp_.is_basic(index + 1) && unwanted(index)) {
      columns.push_back(index + 1);
      continue;
    }
    std::swap(bundles_[kept], bundles_[index]);
    bundle_idle_rounds_[kept++] = bundle_idle_rounds_[index];
  }
  bundles_.resize(kept);
  bundle_idle_rounds_.resize(kept);
  if (!columns.empty()) lp_.remove_columns(columns);
}

// A basic column stays, fixed at 0, until it has left the basis.
void Master::remove_disallowed(const Pricer& pricer) {
  for (int index = 0; index < count(bundles_); ++index) {
    if (!pricer.allows(bundles_[index])) lp_.set_bounds(index + 1, 0, bundles_[index].highest = 0);
  }
  remove_bundles([&](int index) { return bundles_[index].highest == 0; });
  rows_changed_ = true;
}

std::vector<SharedConstraint> Master::drop_idle(const Pricer& pricer) {
  std::vector<SharedConstraint> dropped;
  std::vector<int> removed;
  int kept = 0;
  for (int index = 0; index < count(rows_); ++index) {
    RowInfo& row = rows_[index];
    row.idle_rounds = lp_.is_slack(index) ? row.idle_rounds + 1 : 0;
    if (row.idle_rounds > (row.role == Role::cut ? kIdleRoundsOfCut : 0) &&
        (row.role == Role::cut || row.role == Role::spent_branch)) {
      if (row.role == Role::cut) dropped.push_back(row.constraint);
      removed.push_back(index);
    } else {
      std::swap(rows_[kept++], row);
    }
  }
  for (int index = 0; index < count(bundles_); ++index) {
    const bool idle = lp_.value(index + 1) < kZero && lp_.reduced_cost(index + 1) > kIdleReducedCost * cutoff_;
    bundle_idle_rounds_[index] = idle ? bundle_idle_rounds_[index] + 1 : 0;
  }
  rows_.resize(kept);
  if (!removed.empty()) lp_.remove_rows(removed);
  remove_bundles([&](int index) {
    return bundles_[index].highest == 0 ||
           (bundle_idle_rounds_[index] > kIdleRoundsOfColumn && pricer.can_find_again(bundles_[index]));
  });
  return dropped;
}

void Master::thin_out(const Pricer& pricer) {
  std::vector<double> reduced_costs;
  for (int index = 0; index < count(bundles_); ++index) {
    if (pricer.can_find_again(bundles_[index])) reduced_costs.push_back(lp_.reduced_cost(index + 1));
  }
  const int kept = kFewestColumnsKept + 3 * count(rows_);
  if (count(reduced_costs) < 2 * kept) return;
  std::nth_element(reduced_costs.begin(), reduced_costs.begin() + kept, reduced_costs.end());
  const double dearest = std::max(reduced_costs[kept], 1e-6 * cutoff_);
  remove_bundles(
      [&](int index) { return lp_.reduced_cost(index + 1) > dearest && pricer.can_find_again(bundles_[index]); });
}

bool Master::solve() {
  return std::exchange(rows_changed_, false) ? lp_.solve_dual() : lp_.solve_primal();
}

void Master::read_prices(Prices& prices) const {
  prices.clear();
  for (int row = 0; row < count(rows_); ++row)
    prices.add(*rows_[row].constraint, bounds(rows_[row]).first, bounds(rows_[row]).second, lp_.dual(row));
}

std::vector<const Bundle*> Master::bundles_in_use() const {
  std::vector<const Bundle*> used;
  for (int index = 0; index < count(bundles_); ++index) {
    if (lp_.value(index + 1) > kZero) used.push_back(&bundles_[index]);
  }
  return used;
}

FractionalPlan Master::point() const {
  const Problem& problem = variables_.problem();
  FractionalPlan point{{}, std::vector<double>(variables_.item_count()), {}};
  point.by_depot.assign(problem.depot_count(), point.items);
  std::map<std::pair<int, int>, double> links;
  for (const Bundle* bundle : bundles_in_use()) {
    const double value = lp_.value(static_cast<int>(bundle - bundles_.data()) + 1);
    for (const auto [from, to] : bundle->links)
      links[problem.symmetric && to < from ? std::pair(to, from) : std::pair(from, to)] += value;
    for (const int item : bundle->items) {
      point.items[item] += value;
      point.by_depot[bundle->depot][item] += value;
    }
  }
  for (const auto& [ends, value] : links) point.links.push_back({{ends.first, ends.second}, value});
  return point;
}

std::vector<std::pair<double, double>> Master::probe(const std::vector<SharedConstraint>& expressions,
                                                     const std::vector<double>& values) {
  const int first = count(rows_);
  std::vector<RowInfo> rows;
  rows.reserve(expressions.size());
  for (const SharedConstraint& expression : expressions) rows.push_back({expression, Role::spent_branch});
  add_rows(std::move(rows));
  std::vector<std::pair<double, double>> estimates(expressions.size());
  std::vector<int> added(count(rows_) - first);
  std::iota(added.begin(), added.end(), first);
  for (const int row : added) {
    if (should_stop_()) break;
    const double below = std::floor(values[row - first]);
    const auto [lowest, highest] = bounds(rows_[row]);
    estimates[row - first] = {lp_.probe(row, lowest, below, kProbeIterations),
                              lp_.probe(row, below + 1, highest, kProbeIterations)};
  }
  lp_.remove_rows(added);
  rows_.resize(first);
  return estimates;
}

}  // namespace covtour::core
