#include "exact/explorer.hpp"

#include "exact/integer_point.hpp"

namespace covtour::core {
namespace {

constexpr double kDoubtToBranch = 0.05;
constexpr double kDoubtToCut = 0.5;  // as a share of the gap
constexpr int kRootRounds = 10;      // over which the gain of cuts is measured
constexpr int kNodeRounds = 2;
constexpr double kLeastRootGain = 0.03;  // as a share of the gap
constexpr double kLeastNodeGain = 0.1;

}  // namespace

Explorer::Explorer(const Variables& variables, Tree& tree, MakePricer make_pricer, const Cutoff& cutoff, Run& run,
                   std::function<bool()> should_stop)
    : variables_(variables),
      tree_(tree),
      make_pricer_(std::move(make_pricer)),
      cutoff_(cutoff),
      run_(run),
      should_stop_(std::move(should_stop)),
      cut_finder_(variables, should_stop_),
      branching_(variables) {}

void Explorer::set_up() {
  master_.emplace(variables_, cutoff_.value() / (1 + variables_.problem().customer_count()), should_stop_);
  prices_.emplace(variables_);
  if (const std::shared_ptr<const RootState> root = tree_.root()) {
    pricer_ = root->pricer->clone();
    cut_finder_.admit_services();
    master_->add_bundles(root->bundles);
    master_->add_rows(root->rows);
    return;
  }
  pricer_ = make_pricer_();
  if (pricer_->ties_services_to_visits()) cut_finder_.admit_services();
  const std::shared_ptr<const Plan> best = run_.progress().best;
  master_->add_bundles(pricer_->first_bundles(best ? *best : Plan{}));
  if (should_stop_()) return;
  std::vector<Master::RowInfo> rows;
  for (std::vector<Constraint> constraints : {basic_constraints(variables_), pricer_->own_constraints()}) {
    for (Constraint& constraint : constraints)
      rows.push_back({std::make_shared<const Constraint>(std::move(constraint)), Master::Role::permanent});
  }
  master_->add_rows(std::move(rows));
}

bool Explorer::enter_node() {
  do {
    node_ = tree_.take();
    if (!node_) return false;
  } while (close_if_beaten());
  if (!master_) set_up();
  const double cutoff = cutoff_.value();
  if (const auto root = tree_.root();
      root && cutoff < std::exchange(fixed_for_cutoff_, cutoff) && pricer_->fix_by_reduced_cost(root->prices, cutoff)) {
    master_->remove_disallowed(*pricer_);
  }
  master_->set_cutoff(cutoff);
  master_->set_branches(node_->branches);
  history_.clear();
  cuts_exhausted_ = false;
  steps_without_gain_ = 0;
  return true;
}

void Explorer::leave(bool settled) {
  settled ? tree_.close(*node_) : tree_.abandon(*node_);
  node_.reset();
}

bool Explorer::close_if_beaten() {
  if (node_->bound >= cutoff_.value()) leave(true);
  return !node_;
}

bool Explorer::step() {
  if (!node_ && !enter_node()) return false;
  const bool solved = master_->solve();
  run_.count_iterations(1);
  if (should_stop_()) return true;
  // Rounding errors can make pricing find again and again what the LP has already.
  constexpr int kMostStepsWithoutGain = 2000;
  steps_without_gain_ =
      std::exchange(last_objective_, master_->objective()) == master_->objective() ? steps_without_gain_ + 1 : 0;
  if (!solved || steps_without_gain_ > kMostStepsWithoutGain) {
    leave(false);
    return true;
  }
  master_->read_prices(*prices_);
  const FractionalPlan point = master_->point();
  const bool whole = routes_are_whole(variables_, point);
  const bool infeasible = master_->infeasibility() > 1e-7;
  const double gap = cutoff_.value() - master_->objective();
  Pricing pricing = pricer_->price(*prices_, master_->bundles(), cutoff_.value(),
                                   cuts_exhausted_ || in_doubt_ || gap <= 0 || infeasible);
  if (should_stop_()) return true;
  if (pricing.bound) tree_.raise(*node_, *pricing.bound);
  if (close_if_beaten()) return true;
  // Columns that can lower the LP by only a small part of its gap need not hold up cutting or branching.
  const double doubt = pricing.bound ? master_->objective() - *pricing.bound : kInfinity;
  const bool priced_out = pricing.bundles.empty() ||
                          (!whole && !infeasible && doubt < (cuts_exhausted_ ? kDoubtToBranch : kDoubtToCut) * gap);
  if (pricing.bound) in_doubt_ = !priced_out;
  if (pricing.gave_up || (infeasible && priced_out && !master_->raise_infeasibility_cost())) {
    leave(false);
  } else if (priced_out && !infeasible && !cut(point, whole) && pricing.bound &&
             (pricing.bundles.empty() || doubt < kDoubtToBranch * gap)) {
    if (!should_stop_()) branch(point);
  } else if (!priced_out) {
    master_->thin_out(*pricer_);
  }
  if (!pricing.bundles.empty()) master_->add_bundles(std::move(pricing.bundles));
  return true;
}

bool Explorer::tailing_off() {
  const bool at_root = node_->branches.empty();
  const int rounds = at_root ? kRootRounds : kNodeRounds;
  history_.push_back(master_->objective());
  if (count(history_) <= rounds) return false;
  const double gain = history_.back() - history_[count(history_) - 1 - rounds];
  return gain < (at_root ? kLeastRootGain : kLeastNodeGain) * (cutoff_.value() - history_.back());
}

bool Explorer::cut(const FractionalPlan& point, bool whole) {
  const auto next_stage = [&] {
    cuts_exhausted_ = !cut_finder_.admit_services();
    if (!cuts_exhausted_) history_.clear();
    return !cuts_exhausted_;
  };
  if ((cuts_exhausted_ || tailing_off()) && !whole) return next_stage();
  const bool at_root = node_->branches.empty();
  const double least_violation = at_root ? 0.01 : 0.05;
  const std::vector<SharedConstraint> cuts = cut_finder_.find(point, whole, whole ? 1e-4 : least_violation);
  bool ruled_out = pricer_->tighten(master_->bundles_in_use());
  if (cuts.empty() && !ruled_out) return next_stage();
  if (at_root && history_.size() % 4 == 0)
    ruled_out = pricer_->fix_by_reduced_cost(*prices_, cutoff_.value()) || ruled_out;
  // Nothing is dropped while the LP's value stands still, or the same cuts could come and go for ever.
  const bool gained = count(history_) < 2 || history_.back() > history_[count(history_) - 2] * (1 + 1e-9);
  if (gained) cut_finder_.keep(master_->drop_idle(*pricer_));
  if (ruled_out) master_->remove_disallowed(*pricer_);
  master_->add_cuts(cuts);
  return true;
}

void Explorer::branch(const FractionalPlan& point) {
  if (routes_are_whole(variables_, point)) {
    run_.offer(plan_at(variables_, point));
    if (close_if_beaten()) return;
  }
  const auto arms = branching_.choose(*master_, point, cutoff_.value());
  if (should_stop_()) return;
  if (!arms) {
    // An integer point is the best of its node, but the bound can fall short of its cost by the LP's tolerance.
    leave(node_->bound >= cutoff_.value() * (1 - 1e-7));
    return;
  }
  if (node_->branches.empty()) {
    tree_.set_root(
        std::make_shared<const RootState>(RootState{pricer_->clone(), master_->rows(), master_->bundles(), *prices_}));
  }
  for (const SharedConstraint& arm : {arms->second, arms->first}) {
    TreeNode child = *node_;
    child.branches.push_back(arm);
    tree_.add(std::move(child));
  }
  leave(true);
}

}  // namespace covtour::core
