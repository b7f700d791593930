#include "search/neighbours.hpp"

#include <algorithm>

namespace covtour::core {

void Neighbours::make_list(int site) {
  constexpr int kCustomersInReach = 80;
  const int sites = problem_.site_count();
  const int wanted = std::min(sites, kCustomersInReach * (1 + (sites - 1) / problem_.customer_count()));
  std::vector<std::pair<double, int>> ranked;
  ranked.reserve(sites);
  for (int other = problem_.depot_count(); other < problem_.node_count(); ++other) {
    ranked.emplace_back(other == site ? -1 : std::min(roads_.from(site)[other], roads_.into(site)[other]), other);
  }
  std::nth_element(ranked.begin(), ranked.begin() + wanted - 1, ranked.end());
  std::sort(ranked.begin(), ranked.begin() + wanted);
  lists_[site].resize(wanted);
  for (int rank = 0; rank < wanted; ++rank) lists_[site][rank] = ranked[rank].second;
}

}  // namespace covtour::core
