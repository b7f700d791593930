#include "exact/tree/branching.hpp"

#include <algorithm>
#include <unordered_set>

#include "exact/tree/integer_point.hpp"
#include "exact/tree/site_clusters.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kEarlyTrials = 100;  // the first choices shape the whole tree, so they try more
constexpr int kFreshEarly = 5;
constexpr int kFreshLater = 2;
constexpr int kTriedAgain = 5;

Constraint one_item(int item, int type) {
  Constraint expression;
  expression.terms = {{item, 1}};
  if (type != kNone) expression.types = {type};
  return expression;
}

// Down, then up.
Branching::Arms arms_of(const Constraint& expression, double value) {
  Constraint down = expression;
  Constraint up = expression;
  down.highest = std::floor(value);
  up.lowest = down.highest + 1;
  return {std::make_shared<const Constraint>(std::move(down)), std::make_shared<const Constraint>(std::move(up))};
}

}  // namespace

std::vector<Branching::Candidates> Branching::candidates_by_kind(const Master& master,
                                                                 const FractionalPlan& point) const {
  const Problem& problem = variables_.problem();
  enum Kind { kRoutes, kSite, kSiteOfType, kCutSet, kCoverSet, kCluster, kLink, kService, kKinds };
  std::vector<Candidates> kinds(kKinds);
  const auto add = [&](Kind kind, Constraint expression, double importance = 1) {
    const double value = expression.activity(point);
    if (fractionality(value) > 0)
      kinds[kind].push_back(
          {std::make_shared<const Constraint>(std::move(expression)), value, importance * fractionality(value)});
  };
  const int layers = problem.type_count() > 1 ? problem.type_count() : 0;
  for (int type = kNone; type < layers; ++type) {
    add(kRoutes, entries_into(type == kNone ? first_numbers(problem.type_count()) : std::vector{type}, problem),
        type == kNone ? 10 : 1);
    for (int site = problem.type_count(); site < problem.node_count(); ++site)
      add(type == kNone ? kSite : kSiteOfType, one_item(site, type));
  }
  for (const Master::RowInfo& row : master.rows()) {
    if (row.role == Master::Role::cut && row.constraint->nodes.size() > 2 && !row.constraint->is_subset_row())
      add(kCutSet, entries_into(row.constraint->nodes, problem));
  }
  for (const Problem::Customer& customer : problem.customers) {
    std::vector<int> sites;
    for (const CoverEntry& entry : customer.cover) sites.push_back(entry.site);
    const double remoteness = problem.geometric ? problem.distance(0, sites[0]) : 1;
    if (sites.size() > 1) add(kCoverSet, entries_into(std::move(sites), problem), remoteness);
  }
  for (SiteCluster& cluster : clusters_at(problem, point))
    add(kCluster, entries_into(std::move(cluster.sites), problem), cluster.isolation);
  for (const auto& [link, value] : point.links) {
    if (fractionality(value) == 0) continue;
    Constraint one_link;
    one_link.list(link, 1, variables_);
    add(kLink, std::move(one_link), std::sqrt(problem.distance(link.from, link.to)));
  }
  for (const int omission : variables_.services_at(Variables::kNowhere)) add(kSite, one_item(omission, kNone));
  const bool nothing_else =
      std::all_of(kinds.begin(), kinds.end(), [](const Candidates& kind) { return kind.empty(); });
  for (int item = problem.node_count(); item < variables_.item_count() && nothing_else; ++item)
    add(kService, one_item(item, kNone));
  return kinds;
}

// A few untried candidates of each kind, and the tried ones with the best pseudo-costs.
Branching::Candidates Branching::shortlist(std::vector<Candidates> kinds) const {
  const auto keep_best = [](Candidates& candidates, int wanted) {
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Candidate& a, const Candidate& b) { return a.promise > b.promise; });
    candidates.resize(std::min(wanted, count(candidates)));
  };
  const int fresh_of_each_kind = past_scores_.size() < kEarlyTrials ? kFreshEarly : kFreshLater;
  Candidates chosen;
  Candidates tried;
  std::unordered_set<std::uint64_t> seen;
  for (Candidates& kind : kinds) {
    Candidates fresh;
    for (Candidate& candidate : kind) {
      const std::uint64_t hash = candidate.expression->hash();
      if (!seen.insert(hash).second) continue;
      const auto past = past_scores_.find(hash);
      if (past != past_scores_.end()) candidate.promise = past->second * fractionality(candidate.value);
      (past == past_scores_.end() ? fresh : tried).push_back(std::move(candidate));
    }
    keep_best(fresh, fresh_of_each_kind);
    chosen.insert(chosen.end(), fresh.begin(), fresh.end());
  }
  keep_best(tried, kTriedAgain);
  chosen.insert(chosen.end(), tried.begin(), tried.end());
  return chosen;
}

std::optional<Branching::Arms> Branching::choose(Master& master, const FractionalPlan& point, double cutoff,
                                                 const CloserLook& closer) {
  if (past_scores_.size() > 1'000'000) past_scores_.clear();
  const Candidates candidates = shortlist(candidates_by_kind(master, point));
  if (candidates.empty()) return std::nullopt;
  std::vector<SharedConstraint> expressions;
  std::vector<double> values;
  for (const Candidate& candidate : candidates) {
    expressions.push_back(candidate.expression);
    values.push_back(candidate.value);
  }
  const double objective = master.objective();
  const double least_rise = 1e-6 * cutoff;
  const auto rise = [&](double estimate) { return std::max(least_rise, std::min(estimate, cutoff) - objective); };
  std::vector<std::pair<double, double>> estimates = master.probe(expressions, values);
  const auto score = [&](int at) { return std::sqrt(rise(estimates[at].first) * rise(estimates[at].second)); };
  std::vector<int> ranking = first_numbers(count(candidates));
  std::stable_sort(ranking.begin(), ranking.end(), [&](int a, int b) { return score(a) > score(b); });
  int best = ranking[0];
  for (int rank = 0; rank < std::min(closer.candidates, count(ranking)) && ranking.size() > 1; ++rank) {
    const int at = ranking[rank];
    if (rank > 0 && score(at) <= score(best)) break;
    const Arms arms = arms_of(*expressions[at], values[at]);
    estimates[at].first = closer.estimate(arms.first);
    if (rank == 0 || score(at) > score(best)) estimates[at].second = closer.estimate(arms.second);
    if (score(at) > score(best)) best = at;
  }
  for (int at = 0; at < count(candidates); ++at) {
    const double per_unit = score(at) / std::max(0.1, fractionality(values[at]));
    double& past = past_scores_.try_emplace(expressions[at]->hash(), per_unit).first->second;
    past = (past + per_unit) / 2;
  }
  Arms arms = arms_of(*expressions[best], values[best]);
  if (estimates[best].second < estimates[best].first) std::swap(arms.first, arms.second);
  return arms;
}

}  // namespace covtour::core
