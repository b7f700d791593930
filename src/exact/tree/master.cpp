#include "exact/tree/master.hpp"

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

// Whether pricing finds the column again if it is dropped.
bool can_be_priced(const Bundle& bundle) {
  return !bundle.links.empty() && !bundle.stays;
}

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
  const Problem& problem = variables_.problem();
  const bool on_links = constraint.links != Constraint::Links::none;
  const bool on_roads = constraint.distance_weight != 0 || constraint.time_weight != 0;
  for (const auto& [item, weight] : constraint.terms) item_weights_[item] += weight;
  for (int index = 0; index < count(bundles); ++index) {
    const Bundle& bundle = bundles[index];
    if (!constraint.counts(bundle.type)) continue;
    double weight = constraint.is_subset_row() ? constraint.pairs_served(bundle, variables_) : 0;
    for (int at = 0; on_links && at < count(bundle.links); ++at) weight += constraint.weight_of(bundle.links[at]);
    for (int at = 0; on_roads && at < count(bundle.links); ++at) {
      const auto [from, to] = bundle.links[at];
      weight +=
          constraint.distance_weight * problem.distance(from, to) + constraint.time_weight * problem.time(from, to);
    }
    for (int at = 0; !constraint.terms.empty() && at < count(bundle.items); ++at)
      weight += item_weights_[bundle.items[at]];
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
    columns.emplace_back(Column{0, bundle.highest, false}).cost = bundle.cost(variables_);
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
  const auto is_route = [](const Bundle& bundle) { return bundle.links.size() > 1; };
  if (cut->links != Constraint::Links::boundary || std::any_of(bundles_.begin(), bundles_.end(), is_route)) return cut;
  int saved = -count(cut->nodes) * variables_.problem().type_count();
  for (const Bundle& bundle : bundles_) {
    for (const auto [from, to] : bundle.links)
      saved += cut->inside[from] != cut->inside[to] ? 1 : cut->inside[from] != 0 ? -1 : 0;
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
void Master::remove_disallowed(const std::function<bool(const Bundle&)>& allowed) {
  for (int index = 0; index < count(bundles_); ++index) {
    if (!allowed(bundles_[index])) lp_.set_bounds(index + 1, 0, bundles_[index].highest = 0);
  }
  remove_bundles([&](int index) { return bundles_[index].highest == 0; });
  rows_changed_ = true;
}

void Master::remove_rows(const std::function<bool(int)>& unwanted) {
  std::vector<int> removed;
  int kept = 0;
  for (int index = 0; index < count(rows_); ++index) {
    if (unwanted(index)) {
      removed.push_back(index);
    } else {
      std::swap(rows_[kept++], rows_[index]);
    }
  }
  rows_.resize(kept);
  if (!removed.empty()) lp_.remove_rows(removed);
}

void Master::remove_cuts(const std::function<bool(const RowInfo&)>& unwanted) {
  remove_rows([&](int index) { return rows_[index].role == Role::cut && unwanted(rows_[index]); });
}

std::vector<SharedConstraint> Master::drop_idle() {
  for (int index = 0; index < count(bundles_); ++index) {
    const bool idle = lp_.value(index + 1) < kZero && lp_.reduced_cost(index + 1) > kIdleReducedCost * cutoff_;
    bundle_idle_rounds_[index] = idle ? bundle_idle_rounds_[index] + 1 : 0;
  }
  std::vector<SharedConstraint> dropped;
  remove_rows([&](int index) {
    RowInfo& row = rows_[index];
    row.idle_rounds = lp_.is_slack(index) ? row.idle_rounds + 1 : 0;
    if (row.role != Role::cut) return row.role == Role::spent_branch && row.idle_rounds > 0;
    // Subset-row cuts are dense, and each site has room for only so many.
    if (row.constraint->is_subset_row()) return row.idle_rounds > 0;
    if (row.idle_rounds > kIdleRoundsOfCut) dropped.push_back(row.constraint);
    return row.idle_rounds > kIdleRoundsOfCut;
  });
  remove_bundles([&](int index) {
    return bundles_[index].highest == 0 ||
           (bundle_idle_rounds_[index] > kIdleRoundsOfColumn && can_be_priced(bundles_[index]));
  });
  return dropped;
}

void Master::thin_out(double excess) {
  std::vector<double> reduced_costs;
  for (int index = 0; index < count(bundles_); ++index) {
    if (can_be_priced(bundles_[index])) reduced_costs.push_back(lp_.reduced_cost(index + 1));
  }
  const int kept = kFewestColumnsKept + 3 * count(rows_);
  if (count(reduced_costs) <= excess * kept) return;
  const double highest = std::max(value_of_rank(std::move(reduced_costs), kept), 1e-6 * cutoff_);
  remove_bundles([&](int index) { return lp_.reduced_cost(index + 1) > highest && can_be_priced(bundles_[index]); });
}

void Master::restore(const Snapshot& snapshot) {
  add_bundles(snapshot.bundles);
  add_rows(snapshot.rows);
  if (bundles_.size() == snapshot.bundles.size() && rows_.size() == snapshot.rows.size()) lp_.set_basis(snapshot.basis);
}

bool Master::solve() {
  return std::exchange(rows_changed_, false) ? lp_.solve_dual() : lp_.solve_primal();
}

void Master::read_prices(Prices& prices) const {
  prices.clear();
  for (int row = 0; row < count(rows_); ++row)
    prices.add(rows_[row].constraint, bounds(rows_[row]).first, bounds(rows_[row]).second, lp_.dual(row));
}

std::vector<UsedBundle> Master::bundles_in_use() const {
  std::vector<UsedBundle> used;
  for (int index = 0; index < count(bundles_); ++index) {
    if (lp_.value(index + 1) > kZero) used.push_back({&bundles_[index], lp_.value(index + 1)});
  }
  return used;
}

FractionalPlan Master::point() const {
  FractionalPlan point{{}, std::vector<double>(variables_.item_count()), {}};
  point.by_type.assign(variables_.problem().type_count(), point.items);
  std::map<std::pair<int, int>, double> links;
  for (const auto& [bundle, value] : bundles_in_use()) {
    for (const auto [from, to] : bundle->links) links[variables_.ends_of(from, to)] += value;
    for (const int item : bundle->items) {
      point.items[item] += value;
      point.by_type[bundle->type][item] += value;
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
    const double lost = variables_.problem().lost_prizes;
    estimates[row - first] = {lost + lp_.probe(row, lowest, below, kProbeIterations),
                              lost + lp_.probe(row, below + 1, highest, kProbeIterations)};
  }
  lp_.remove_rows(added);
  rows_.resize(first);
  return estimates;
}

}  // namespace covtour::core
