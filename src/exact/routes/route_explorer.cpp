#include "exact/routes/route_explorer.hpp"

#include "exact/cuts/subset_row_cuts.hpp"

namespace covtour::core {
namespace {

// Narrowing or branching may go ahead once pricing can lower the LP's value by less than this share of its gap.
constexpr double kPricingGap = 0.25;

constexpr int kRobustRounds = 3;  // over which the gain of cuts is measured
constexpr int kLaterRounds = 2;
constexpr double kLeastGainAtRoot = 0.05;  // as a share of the gap
constexpr double kLeastGainAtNode = 0.1;
constexpr int kSubsetRowsPerRound = 50;
// Once exact pricing takes this much work for each type, no subset-row cut is added, or no ng-memory grows.
constexpr double kMostWorkForSubsetRows = 3e8;
constexpr double kMostWorkForTightening = 1.5e8;

constexpr double kShrinkToNarrow = 0.7;       // the gap must fall to this share of what it was last time
constexpr double kFullSearchesToNarrow = 10;  // narrowing may take as much work as so many exact pricings
constexpr double kListingShare = 0.2;         // enumeration may take this share of the work since its last attempt
constexpr int kMostPathsListed = 600'000;

constexpr int kCloserLooksAtRoot = 8;  // one fewer at each depth
constexpr int kFewestCloserLooks = 3;
constexpr int kRoundsOfCloserLook = 3;

bool is_on_a_service(const Constraint& branch, const Variables& variables) {
  return !branch.terms.empty() && !variables.is_visit(branch.terms[0].item) &&
         !variables.is_omission(branch.terms[0].item);
}

}  // namespace

RouteExplorer::Parent::Parent(Knowledge own_knowledge, Master::Snapshot own_lp)
    : knowledge(std::move(own_knowledge)), lp(std::move(own_lp)) {
  bytes = knowledge.pricer.bytes();
  for (const Bundle& bundle : lp.bundles) bytes += 100 + 8 * count(bundle.links) + 4 * count(bundle.items);
  bytes /= 2;  // two children share it
}

void RouteExplorer::enter_node() {
  reset_master();
  cut_finder_.admit_services();
  if (const auto* parent = static_cast<const Parent*>(node_->inheritance.get())) {
    known_ = parent->knowledge;
    master_->restore(parent->lp);
    master_->set_branches(node_->branches);
  } else {
    const Plan plan = best_plan();
    known_ = {{{variables_, plan, proof_.crew, proof_.should_stop}}};
    master_->add_bundles(pricer().first_bundles(plan));
    add_permanent_rows(pricer().constraints());
  }
  finder_.emplace(proof_, *known_, *master_, at_root(), work_);
  newest_subset_rows_.clear();
  stage_ = at_root() ? Stage::robust_cuts : Stage::all_cuts;
}

void RouteExplorer::advance(const Relaxed& relaxed) {
  RouteFinder::Round round{{*prices_}};
  if (raise_bound(finder_->collect_background_search(round))) return;
  if (finder_->price_heuristically(round, relaxed.gap)) {
    master_->thin_out();
  } else {
    cut_or_bound(relaxed, round);
  }
  if (!node_) return;
  erase_if(round.routes, [&](const Bundle& route) { return !pricer().allows(route); });
  master_->add_bundles(std::move(round.routes));
}

void RouteExplorer::cut_or_bound(const Relaxed& relaxed, RouteFinder::Round& round) {
  const bool may_cut = !relaxed.whole && !relaxed.infeasible && relaxed.gap > 0 && !wants_narrowing(relaxed) &&
                       !pricer().has_list() && !finder_->should_settle();
  const bool bound_is_due = finder_->is_bound_due();
  if (may_cut && !bound_is_due && cut(relaxed)) return;
  const std::optional<double> bound = finder_->search_fully(round, !newest_subset_rows_.empty());
  if (proof_.should_stop() || (bound && raise_bound(*bound))) return;
  if (!bound) {
    if (round.lowering == 0 || !prices_->penalties().empty()) make_pricing_easier();
  } else if (round.lowering > 0 &&
             (relaxed.whole || relaxed.infeasible || master_->objective() - *bound > kPricingGap * relaxed.gap)) {
    if (may_cut && bound_is_due) cut(relaxed);
  } else if (!relaxed.infeasible) {
    strengthen(relaxed, *bound);
  } else if (!master_->raise_infeasibility_cost()) {
    leave(false);
  }
}

// Takes back the newest subset-row cuts, or else all of them, or else gives up the node.
void RouteExplorer::make_pricing_easier() {
  const std::vector<SharedConstraint> all = subset_rows();
  if (all.empty()) return leave(false);
  remove_cuts(newest_subset_rows_.empty() ? all : std::exchange(newest_subset_rows_, {}));
  stage_ = Stage::branching;
}

void RouteExplorer::strengthen(const Relaxed& relaxed, double bound) {
  if ((wants_narrowing(relaxed) && narrow(bound)) || proof_.should_stop()) return;
  if (relaxed.whole) {
    const std::vector<SharedConstraint> cuts = find_cuts(relaxed);
    if (!cuts.empty()) return master_->add_cuts(cuts);
  } else if (cut(relaxed)) {
    return;
  }
  if (proof_.should_stop()) return;
  master_->thin_out(1);
  const int looks = pricer().has_list() ? 0 : std::max(kFewestCloserLooks, kCloserLooksAtRoot - count(node_->branches));
  branch(relaxed, [&] { return std::make_shared<const Parent>(*known_, master_->snapshot()); },
         {looks, [&](const SharedConstraint& arm) { return value_under(arm); }});
}

// The LP's value in one child, for strong branching. The routes that it finds stay in the LP, for the children.
double RouteExplorer::value_under(const SharedConstraint& arm) {
  std::vector<SharedConstraint> branches = node_->branches;
  branches.push_back(arm);
  master_->set_branches(branches);
  for (int rounds = 0; master_->solve() && rounds < kRoundsOfCloserLook; ++rounds) {
    master_->read_prices(*prices_);
    RouteFinder::Round round{{*prices_}};
    finder_->price_for_estimate(round);
    if (round.lowering == 0) break;
    master_->add_bundles(std::move(round.routes));
  }
  return master_->objective();
}

bool RouteExplorer::wants_narrowing(const Relaxed& relaxed) const {
  return stage_ != Stage::robust_cuts && !known_->pricer.has_list() &&
         relaxed.gap < kShrinkToNarrow * known_->gap_when_narrowed;
}

// A route in a better plan has a reduced cost below the room between the bound and the cutoff.
bool RouteExplorer::narrow(double bound) {
  const double cutoff = proof_.cutoff.value();
  const double room = cutoff - bound + 1e-9 * std::abs(cutoff);
  const bool lists = pricer().can_list() && room < kShrinkToNarrow * known_->room_when_listed;
  const auto on_a_service = [&](const SharedConstraint& each) { return is_on_a_service(*each, variables_); };
  const Listing listing{kMostPathsListed,
                        std::none_of(node_->branches.begin(), node_->branches.end(), on_a_service),
                        {std::clamp(kListingShare * (work() - work_at_last_listing_), 2e7, 3e9), proof_.should_stop}};
  work_ += pricer().narrow(*prices_, room, 1e7 + kFullSearchesToNarrow * known_->work_of_full_search,
                           lists ? &listing : nullptr);
  known_->gap_when_narrowed = cutoff - master_->objective();
  if (lists) {
    known_->room_when_listed = room;
    work_at_last_listing_ = work();
  }
  if (!pricer().has_list()) return false;
  // Enumerated routes are priced one by one, so the subset-row cuts can have full memory at no cost.
  std::vector<SharedConstraint> cuts = subset_rows();
  remove_disallowed();
  remove_cuts(cuts);
  for (SharedConstraint& each : cuts) each = with_full_memory(*each);
  master_->add_cuts(cuts);
  history_.clear();
  stage_ = Stage::all_cuts;
  return true;
}

bool RouteExplorer::cut(const Relaxed& relaxed) {
  if (stage_ == Stage::robust_cuts) {
    if (!tailing_off(kRobustRounds, kLeastGainAtRoot) && add_cuts(relaxed, false)) return true;
    history_.clear();
    stage_ = Stage::all_cuts;
  }
  const double most_work = kMostWorkForSubsetRows * std::sqrt(variables_.problem().type_count());
  if (stage_ == Stage::all_cuts && !tailing_off(kLaterRounds, at_root() ? kLeastGainAtRoot : kLeastGainAtNode) &&
      add_cuts(relaxed, known_->work_of_full_search < most_work))
    return true;
  stage_ = Stage::branching;
  return false;
}

bool RouteExplorer::add_cuts(const Relaxed& relaxed, bool with_subset_rows) {
  const std::vector<UsedBundle> in_use = master_->bundles_in_use();
  const bool labels = !pricer().has_list();
  SubsetRows subsets;
  if (with_subset_rows) subsets = separate_subset_rows(variables_, in_use, subset_rows(), kSubsetRowsPerRound, labels);
  const bool tightened = labels &&
                         known_->work_of_full_search < kMostWorkForTightening * variables_.problem().type_count() &&
                         pricer().space().tighten(in_use);
  std::vector<SharedConstraint> cuts = find_cuts(relaxed);
  cuts.insert(cuts.end(), subsets.added.begin(), subsets.added.end());
  if (cuts.empty() && !tightened) return false;
  drop_idle();
  remove_disallowed();
  remove_cuts(subsets.replaced);
  master_->add_cuts(cuts);
  // Or the centre of the smoothing would keep a penalty for every cut that it has ever seen.
  if (with_subset_rows) finder_->recentre(*prices_);
  if (!subsets.added.empty()) newest_subset_rows_ = std::move(subsets.added);
  return true;
}

std::vector<SharedConstraint> RouteExplorer::subset_rows() const {
  std::vector<SharedConstraint> cuts;
  for (const Master::RowInfo& row : master_->rows()) {
    if (row.constraint->is_subset_row()) cuts.push_back(row.constraint);
  }
  return cuts;
}

void RouteExplorer::remove_cuts(const std::vector<SharedConstraint>& cuts) {
  master_->remove_cuts(
      [&](const Master::RowInfo& row) { return std::count(cuts.begin(), cuts.end(), row.constraint) > 0; });
}

void RouteExplorer::remove_disallowed() {
  master_->remove_disallowed([&](const Bundle& bundle) { return pricer().allows(bundle); });
}

}  // namespace covtour::core
