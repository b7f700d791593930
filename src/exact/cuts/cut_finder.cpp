#include "exact/cuts/cut_finder.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>

#include "exact/cuts/cuts.hpp"

namespace covtour::core {
namespace {

constexpr double kNewestPointShare = 0.3;
constexpr double kSizeExponent = 0.25;  // large sets make dense rows
constexpr double kMostOverlap = 0.95;
constexpr int kMostLargeCuts = 100;

// The Jaccard index of two cuts' sets of nodes.
double overlap(const Constraint& a, const Constraint& b) {
  const auto common = std::count_if(a.nodes.begin(), a.nodes.end(), [&](int node) { return b.inside[node] != 0; });
  return static_cast<double>(common) / static_cast<double>(count(a.nodes) + count(b.nodes) - common);
}

// average = (1 - share) * average + share * point.
void blend(FractionalPlan& average, const FractionalPlan& point, double share) {
  constexpr double kFaint = 1e-3;
  std::map<std::pair<int, int>, double> links;
  for (const auto& [link, value] : average.links) links[{link.from, link.to}] += (1 - share) * value;
  for (const auto& [link, value] : point.links) links[{link.from, link.to}] += share * value;
  average.links.clear();
  for (const auto& [ends, value] : links) {
    if (value > kFaint) average.links.push_back({{ends.first, ends.second}, value});
  }
  average.items.resize(point.items.size());
  for (std::size_t item = 0; item < point.items.size(); ++item) {
    const double value = (1 - share) * average.items[item] + share * point.items[item];
    average.items[item] = value > kFaint ? value : 0;
  }
}

}  // namespace

void CutFinder::keep(const std::vector<SharedConstraint>& cuts) {
  constexpr std::size_t kPoolSize = 2000;
  // Small cuts are found again at no cost.
  std::copy_if(cuts.begin(), cuts.end(), std::back_inserter(pool_),
               [](const SharedConstraint& cut) { return cut->nodes.size() > 2; });
  while (pool_.size() > kPoolSize) pool_.pop_front();
}

std::vector<SharedConstraint> CutFinder::find(const FractionalPlan& point, bool routes_are_whole,
                                              double least_violation) {
  const auto separate_at = [&](const FractionalPlan& at, bool by_services) {
    Separation separation{variables_, at, {variables_.problem(), at}, least_violation, should_stop_};
    separate_connectivity(separation, by_services);
    separate_rounded_capacity(separation, by_services);
    if (&at == &point) separate_linking(separation, by_services);
    return std::move(separation.cuts);
  };
  std::vector<Constraint> cuts = separate_at(point, by_services_);
  if (cuts.empty() && !by_services_ && routes_are_whole) cuts = separate_at(point, true);
  blend(recent_, point, recent_.items.empty() ? 1 : kNewestPointShare);
  for (Constraint& cut : separate_at(recent_, by_services_)) cuts.push_back(std::move(cut));

  std::vector<std::pair<double, SharedConstraint>> ranked;
  const auto consider = [&](const SharedConstraint& cut) {
    const double violation = cut->violation(point);
    if (violation > least_violation / 2)
      ranked.emplace_back(violation / std::pow(1 + count(cut->nodes), kSizeExponent), cut);
  };
  for (Constraint& cut : cuts) consider(std::make_shared<const Constraint>(std::move(cut)));
  std::for_each(pool_.begin(), pool_.end(), consider);
  std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first > b.first; });

  std::vector<SharedConstraint> chosen;
  std::vector<const Constraint*> large;
  std::unordered_set<std::uint64_t> seen;
  for (const auto& entry : ranked) {
    const Constraint& cut = *entry.second;
    if (!seen.insert(cut.hash()).second) continue;
    if (cut.nodes.size() > 2) {
      const auto alike = [&](const Constraint* other) { return overlap(cut, *other) > kMostOverlap; };
      if (count(large) >= kMostLargeCuts || std::any_of(large.begin(), large.end(), alike)) continue;
      large.push_back(&cut);
    }
    chosen.push_back(entry.second);
  }
  pool_.erase(std::remove_if(
                  pool_.begin(), pool_.end(),
                  [&](const SharedConstraint& cut) { return std::count(large.begin(), large.end(), cut.get()) > 0; }),
              pool_.end());
  return chosen;
}

}  // namespace covtour::core
