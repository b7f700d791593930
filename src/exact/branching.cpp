#include "exact/branching.hpp"

#include <algorithm>
#include <unordered_set>

#include "exact/integer_point.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kEarlyTrials = 100;  // the first choices shape the whole tree, so they try more
constexpr int kFreshEarly = 5;
constexpr int kFreshLater = 2;
constexpr int kTriedAgain = 5;

Constraint one_item(int item, int depot) {
  Constraint expression;
  expression.terms = {{item, 1}};
  expression.depot = depot;
  return expression;
}

}  // namespace

std::vector<Branching::Candidates> Branching::candidates_by_kind(const Master& master,
                                                                 const FractionalPlan& point) const {
  const Problem& problem = variables_.problem();
  enum Kind { kRoutes, kSite, kSiteOfDepot, kCutSet, kCoverSet, kLink, kService, kKinds };
  std::vector<Candidates> kinds(kKinds);
  const auto add = [&](Kind kind, Constraint expression, double importance = 1) {
    const double value = expression.activity(point);
    if (fractionality(value) > 0)
      kinds[kind].push_back(
          {std::make_shared<const Constraint>(std::move(expression)), value, importance * fractionality(value)});
  };
  const int layers = problem.depot_count() > 1 ? problem.depot_count() : 0;
  for (int depot = kNone; depot < layers; ++depot) {
    add(kRoutes, route_count(problem, depot), depot == kNone ? 10 : 1);
    for (int site = problem.depot_count(); site < problem.node_count(); ++site)
      add(depot == kNone ? kSite : kSiteOfDepot, one_item(site, depot));
  }
  for (const Master::RowInfo& row : master.rows()) {
    if (row.role == Master::Role::cut && row.constraint->nodes.size() > 2)
      add(kCutSet, entries_into(row.constraint->nodes, problem));
  }
  for (const Problem::Customer& customer : problem.customers) {
    std::vector<int> sites;
    for (const CoverEntry& entry : customer.cover) sites.push_back(entry.site);
    const double remoteness = problem.geometric ? problem.distance(0, sites[0]) : 1;
    if (sites.size() > 1) add(kCoverSet, entries_into(std::move(sites), problem), remoteness);
  }
  for (const auto& [link, value] : point.links) {
    if (fractionality(value) == 0) continue;
    add(kLink,
        Constraint::on_links(problem.symmetric ? Constraint::Links::interior : Constraint::Links::one_arc,
                             {link.from, link.to}, problem),
        std::sqrt(problem.distance(link.from, link.to)));
  }
  const bool nothing_else =
      std::all_of(kinds.begin(), kinds.end(), [](const Candidates& kind) { return kind.empty(); });
  for (int item = problem.node_count(); item < variables_.item_count() && nothing_else; ++item)
    add(kService, one_item(item, kNone));
  return kinds;
}

// A few of each kind that have not been tried, and those that did best when they were.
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

std::optional<Branching::Arms> Branching::choose(Master& master, const FractionalPlan& point, double cutoff) {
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
  const std::vector<std::pair<double, double>> estimates = master.probe(expressions, values);
  int best = 0;
  double best_score = 0;
  for (int at = 0; at < count(candidates); ++at) {
    const double score = std::sqrt(rise(estimates[at].first) * rise(estimates[at].second));
    const double per_unit = score / std::max(0.1, fractionality(values[at]));
    double& past = past_scores_.try_emplace(expressions[at]->hash(), per_unit).first->second;
    past = (past + per_unit) / 2;
    if (score > best_score) {
      best_score = score;
      best = at;
    }
  }
  Constraint down = *expressions[best];
  Constraint up = down;
  down.highest = std::floor(values[best]);
  up.lowest = down.highest + 1;
  Arms arms{std::make_shared<const Constraint>(std::move(down)), std::make_shared<const Constraint>(std::move(up))};
  if (estimates[best].second < estimates[best].first) std::swap(arms.first, arms.second);
  return arms;
}

}  // namespace covtour::core
