#include "search/neighbours.hpp"

#include <algorithm>
#include <cstring>

namespace covtour::core {

void Neighbours::make_list(int site) {
  constexpr int kCustomersInReach = 64;
  const int sites = problem_.site_count();
  const int wanted = std::min(sites, kCustomersInReach * (1 + (sites - 1) / problem_.customer_count()));
  // The bits of a positive float sort like the number, and whole numbers sort faster than pairs.
  std::vector<std::uint64_t> ranked(sites);
  for (int other = problem_.depot_count(); other < problem_.node_count(); ++other) {
    const auto distance = static_cast<float>(std::min(roads_.from(site)[other], roads_.into(site)[other]) + 0.0);
    std::uint32_t bits = 0;
    std::memcpy(&bits, &distance, sizeof bits);
    ranked[other - problem_.depot_count()] = (other == site ? 0 : bits + std::uint64_t{1}) << 32U | other;
  }
  std::nth_element(ranked.begin(), ranked.begin() + wanted - 1, ranked.end());
  std::sort(ranked.begin(), ranked.begin() + wanted);
  lists_[site].resize(wanted);
  for (int rank = 0; rank < wanted; ++rank) lists_[site][rank] = static_cast<int>(ranked[rank] & 0xFFFFFFFFU);
}

}  // namespace covtour::core
