#include "search/neighbours.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

namespace covtour::core {

namespace {

constexpr unsigned kKeyShift = 32;

// The bits of a positive float sort like the number. Its first 24 tell distances apart well enough.
std::uint64_t sort_key(double distance) {
  const auto narrow = static_cast<float>(distance + 0.0);  // the sum turns -0 into 0
  std::uint32_t bits = 0;
  std::memcpy(&bits, &narrow, sizeof bits);
  return bits >> 7U;
}

// By the three bytes of the key. A sort by comparisons spends most of its time on mispredicted branches.
void radix_sort(std::vector<std::uint64_t>& items, std::vector<std::uint64_t>& spare) {
  spare.resize(items.size());
  for (unsigned shift = kKeyShift; shift < kKeyShift + 24; shift += 8) {
    std::array<int, 256> next{};
    for (const std::uint64_t item : items) ++next[(item >> shift) & 0xFFU];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0);
    for (const std::uint64_t item : items) spare[next[(item >> shift) & 0xFFU]++] = item;
    items.swap(spare);
  }
}

}  // namespace

void Neighbours::make_list(int site) {
  constexpr int kCustomersInReach = 64;
  const int sites = problem_.site_count();
  const int wanted = std::min(sites, kCustomersInReach * (1 + (sites - 1) / problem_.customer_count()));
  const double* from = roads_.from(site);
  const double* into = roads_.into(site);
  ranked_.resize(sites);
  for (int other = problem_.depot_count(); other < problem_.node_count(); ++other)
    ranked_[other - problem_.depot_count()] = sort_key(std::min(from[other], into[other])) << kKeyShift | other;
  // The sort is stable, so the site stays ahead of others at its place.
  ranked_[site - problem_.depot_count()] = ranked_.front();
  ranked_.front() = site;
  radix_sort(ranked_, spare_);
  lists_[site].resize(wanted);
  for (int rank = 0; rank < wanted; ++rank) lists_[site][rank] = static_cast<int>(ranked_[rank] & 0xFFFFFFFFU);
}

}  // namespace covtour::core
