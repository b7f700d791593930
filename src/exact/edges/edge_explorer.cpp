#include "exact/edges/edge_explorer.hpp"

namespace covtour::core {
namespace {

// Branching, or cutting, may go ahead once pricing can lower the LP's value by less than this share of its gap.
constexpr double kPricingGapToBranch = 0.05;
constexpr double kPricingGapToCut = 0.5;
constexpr int kRootRounds = 10;  // over which the gain of cuts is measured
constexpr int kNodeRounds = 2;
constexpr double kLeastRootGain = 0.03;  // as a share of the gap
constexpr double kLeastNodeGain = 0.1;

}  // namespace

void EdgeExplorer::enter_node() {
  const auto* root = static_cast<const Root*>(node_->inheritance.get());
  if (root == nullptr) {
    reset_master();
    pricer_.emplace(variables_, proof_.should_stop);
    master_->add_bundles(pricer_->first_bundles(best_plan()));
    if (!proof_.should_stop()) add_permanent_rows(pricer_->constraints());
  } else if (!master_) {
    reset_master();
    pricer_.emplace(root->pricer);
    cut_finder_.admit_services();
    master_->restore(root->lp);
  }
  const double cutoff = proof_.cutoff.value();
  if (root != nullptr && cutoff < std::exchange(fixed_for_cutoff_, cutoff)) fix_by_reduced_cost(root->prices);
  master_->set_branches(node_->branches);
  cuts_exhausted_ = false;
}

void EdgeExplorer::fix_by_reduced_cost(const Prices& root_prices) {
  if (pricer_->fix_by_reduced_cost(root_prices, proof_.cutoff.value()))
    master_->remove_disallowed([&](const Bundle& bundle) { return pricer_->allows(bundle); });
}

void EdgeExplorer::advance(const Relaxed& relaxed) {
  std::vector<Bundle> links = pricer_->price(*prices_, master_->bundles(), proof_.cutoff.value());
  const double bound = pricer_->bound(*prices_);
  if (proof_.should_stop() || raise_bound(bound)) return;
  const double pricing_gap = master_->objective() - bound;
  const auto priced_out = [&](double share) {
    return links.empty() || (!relaxed.whole && !relaxed.infeasible && pricing_gap < share * relaxed.gap);
  };
  if (!priced_out(cuts_exhausted_ ? kPricingGapToBranch : kPricingGapToCut)) {
    master_->thin_out();
  } else if (relaxed.infeasible) {
    if (!master_->raise_infeasibility_cost()) leave(false);
  } else if (!cut(relaxed) && priced_out(kPricingGapToBranch) && !proof_.should_stop()) {
    branch(relaxed, [&] {
      return at_root() ? std::make_shared<const Root>(*pricer_, master_->snapshot(), *prices_) : node_->inheritance;
    });
  }
  if (!links.empty()) master_->add_bundles(std::move(links));
}

bool EdgeExplorer::cut(const Relaxed& relaxed) {
  const auto next_stage = [&] {
    cuts_exhausted_ = !cut_finder_.admit_services();
    if (!cuts_exhausted_) history_.clear();
    return !cuts_exhausted_;
  };
  const bool spent = cuts_exhausted_ ||
                     (at_root() ? tailing_off(kRootRounds, kLeastRootGain) : tailing_off(kNodeRounds, kLeastNodeGain));
  if (spent && !relaxed.whole) return next_stage();
  const std::vector<SharedConstraint> cuts = find_cuts(relaxed);
  if (cuts.empty()) return next_stage();
  drop_idle();
  if (at_root() && history_.size() % 4 == 0) fix_by_reduced_cost(*prices_);
  master_->add_cuts(cuts);
  return true;
}

}  // namespace covtour::core
