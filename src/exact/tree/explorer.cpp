#include "exact/tree/explorer.hpp"

#include "exact/cuts/no_good_cuts.hpp"
#include "exact/tree/integer_point.hpp"

namespace covtour::core {

Explorer::Explorer(const Proof& proof, Tree& tree)
    : proof_(proof),
      variables_(proof.variables),
      cut_finder_(proof.variables, proof.should_stop),
      tree_(tree),
      branching_(proof.variables) {}

bool Explorer::step() {
  if (!node_) {
    do {
      node_ = tree_.take();
      if (!node_) return false;
    } while (raise_bound(node_->bound));
    history_.clear();
    steps_without_gain_ = 0;
    objective_at_last_drop_ = 0;
    enter_node();
    master_->set_cutoff(proof_.cutoff.value());
    if (proof_.should_stop()) return true;
  }
  const bool solved = master_->solve();
  proof_.run.count_iterations(1);
  if (proof_.should_stop()) return true;
  // Rounding errors can make pricing find again and again what the LP has already.
  constexpr int kMostStepsWithoutGain = 2000;
  steps_without_gain_ =
      std::exchange(last_objective_, master_->objective()) == master_->objective() ? steps_without_gain_ + 1 : 0;
  if (!solved || steps_without_gain_ > kMostStepsWithoutGain) {
    leave(false);
    return true;
  }
  if (!prices_) prices_.emplace(variables_);
  master_->read_prices(*prices_);
  Relaxed relaxed{master_->point(), false, master_->infeasibility() > 1e-7,
                  proof_.cutoff.value() - master_->objective()};
  relaxed.whole = routes_are_whole(variables_, relaxed.point);
  advance(relaxed);
  return true;
}

void Explorer::reset_master() {
  work_ = work();
  master_.emplace(variables_, proof_.cutoff.value() / (1 + variables_.problem().customer_count()), proof_.should_stop);
}

void Explorer::add_permanent_rows(std::vector<Constraint> constraints) {
  std::vector<Master::RowInfo> rows;
  rows.reserve(constraints.size());
  for (Constraint& constraint : constraints)
    rows.push_back({std::make_shared<const Constraint>(std::move(constraint)), Master::Role::permanent});
  master_->add_rows(std::move(rows));
}

Plan Explorer::best_plan() const {
  const std::shared_ptr<const Plan> best = proof_.run.progress().best;
  return best ? *best : Plan{};
}

bool Explorer::raise_bound(double bound) {
  tree_.raise(*node_, bound);
  if (node_->bound >= proof_.cutoff.value()) leave(true);
  return !node_;
}

void Explorer::leave(bool settled) {
  settled ? tree_.close(*node_) : tree_.abandon(*node_);
  node_.reset();
}

std::vector<SharedConstraint> Explorer::find_cuts(const Relaxed& relaxed) {
  const double least_violation = relaxed.whole ? 1e-4 : at_root() ? 0.01 : 0.05;
  std::vector<SharedConstraint> cuts = cut_finder_.find(relaxed.point, relaxed.whole, least_violation);
  if (!cuts.empty() || !relaxed.whole || proof_.should_stop()) return cuts;
  const std::vector<Route> routes = routes_at(variables_, relaxed.point);
  std::vector<Constraint> no_goods = infeasible_path_cuts(variables_, relaxed.point, routes);
  if (no_goods.empty()) no_goods = host_cuts(variables_, relaxed.point, routes);
  for (Constraint& cut : no_goods) cuts.push_back(std::make_shared<const Constraint>(std::move(cut)));
  return cuts;
}

bool Explorer::tailing_off(int rounds, double least_share) {
  history_.push_back(master_->objective());
  if (count(history_) <= rounds) return false;
  const double gain = history_.back() - history_[count(history_) - 1 - rounds];
  return gain < least_share * (proof_.cutoff.value() - history_.back());
}

// Nothing is dropped while the LP's value stands still, or the same cuts could come and go for ever.
void Explorer::drop_idle() {
  if (master_->objective() <= objective_at_last_drop_ * (1 + 1e-9)) return;
  objective_at_last_drop_ = master_->objective();
  cut_finder_.keep(master_->drop_idle());
}

void Explorer::branch(const Relaxed& relaxed,
                      const std::function<std::shared_ptr<const Inheritance>()>& make_inheritance,
                      const Branching::CloserLook& closer) {
  if (relaxed.whole) {
    proof_.run.offer(plan_at(variables_, relaxed.point));
    if (raise_bound(node_->bound)) return;
  }
  const auto arms = branching_.choose(*master_, relaxed.point, proof_.cutoff.value(), closer);
  if (proof_.should_stop()) return;
  if (!arms) {
    // The run has seen this plan. It may cost more than the LP can tell, or pass a limit by less.
    master_->add_cuts({std::make_shared<const Constraint>(point_cut(variables_, relaxed.point))});
    return;
  }
  const std::shared_ptr<const Inheritance> inheritance = make_inheritance();
  for (const SharedConstraint& arm : {arms->second, arms->first}) {
    TreeNode child{node_->branches, node_->bound, inheritance};
    child.branches.push_back(arm);
    tree_.add(std::move(child));
  }
  leave(true);
}

}  // namespace covtour::core
