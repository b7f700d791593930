#include "search/moves/alternative_sites.hpp"

#include <algorithm>

#include "search/tuning.hpp"

namespace covtour::core {

AlternativeSites::AlternativeSites(const Tables& tables)
    : tables_(tables),
      differ_in_service_(tables.problem.has(Feature::cover_costs) || tables.problem.has(Feature::stop_costs) ||
                         tables.problem.has(Feature::homes) || tables.problem.is_flexible()) {
  if (!tables.covers.has_choices()) return;
  made_.resize(tables.problem.node_count());
  sites_.resize(tables.problem.node_count() * kMaskBits);
  covering_.resize(tables.covers.entry_count());
  bit_of_.assign(tables.problem.node_count(), kNone);
}

void AlternativeSites::make_list(int site) {
  const Problem& problem = tables_.problem;
  const std::vector<int>& covered = problem.nodes[site].covered;
  std::vector<std::pair<float, int>> ranked;
  int entries = 0;
  for (const int customer : covered) {
    entries += count(problem.customers[customer].cover);
    for (const CoverEntry& entry : problem.customers[customer].cover) {
      if (entry.site != site && std::exchange(bit_of_[entry.site], kMaskBits) == kNone)
        ranked.emplace_back(tables_.distances.between(site, entry.site), entry.site);
    }
  }
  // Where sites differ in service, pricing an alternative reads all these covers, so large covers get fewer.
  const int affordable = differ_in_service_ ? std::clamp(tuning::kMostPricingWork / entries, 4, kMaskBits) : kMaskBits;
  if (count(ranked) > affordable) std::sort(ranked.begin(), ranked.end());
  for (int bit = 0; bit < std::min(affordable, count(ranked)); ++bit)
    bit_of_[sites_[site * kMaskBits + bit] = ranked[bit].second] = bit;
  for (const int customer : covered) {
    std::uint64_t& covering = covering_[tables_.covers.entry_of(customer, site)];
    for (const CoverEntry& entry : problem.customers[customer].cover) {
      if (entry.site != site && bit_of_[entry.site] < kMaskBits) covering |= std::uint64_t{1} << bit_of_[entry.site];
    }
  }
  for (const auto& [distance, other] : ranked) bit_of_[other] = kNone;
  made_[site] = 1;
}

}  // namespace covtour::core
