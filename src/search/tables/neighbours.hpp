#pragma once

#include <cstdint>
#include <vector>

#include "search/tables/tables.hpp"

namespace covtour::core {

// For each site the nearest sites, itself first; with windows, nearest in time too. A list is made when it is first
// asked for.
class Neighbours {
 public:
  explicit Neighbours(const Tables& tables);

  // The length of every list.
  int size() const { return size_; }
  const int* of(int site) {
    int* list = &lists_[site * size_];
    if (list[0] != site) make_list(site, list);
    return list;
  }

  // Calls visit(neighbour) for the open ones, the nearest first, until it returns false. It may close sites.
  template <typename Visit>
  void for_each_open(int site, const int* stop_at, Visit visit) {
    const int* list = of(site);
    if (!tables_.covers.has_choices()) {
      for (int rank = 0; rank < size_; ++rank) {
        if (stop_at[list[rank]] != kNone && !visit(list[rank])) return;
      }
      return;
    }
    for (int first = 0; first < size_; first += kSitesPerMask) {
      for (std::uint64_t open = open_sites(list + first, size_ - first, stop_at); open != 0; open &= open - 1) {
        const int near = list[first + __builtin_ctzll(open)];
        if (stop_at[near] != kNone && !visit(near)) return;
      }
    }
  }

 private:
  static constexpr int kSitesPerMask = 12;

  // Bit i is set if sites[i] has a stop, for the first kSitesPerMask of `size` sites. It has no branch: which sites are
  // open is too random for a processor to predict.
  static std::uint64_t open_sites(const int* sites, int size, const int* stop_at) {
    std::uint32_t closed = 0;
    for (int at = kSitesPerMask - 1; at >= 0; --at)
      closed = 2 * closed + (static_cast<std::uint32_t>(stop_at[sites[at]]) >> 31U);
    return ~closed & ((1U << std::min(size, kSitesPerMask)) - 1);
  }

  void measure_proximity(int site);
  void rank_within(int site, float reach);
  void make_list(int site, int* list);

  const Tables& tables_;
  int size_;
  std::vector<int> lists_;             // node by node; one that is not made yet starts with 0, which is a depot
  float last_reach_ = kFloatInfinity;  // the distance to the last site of the newest list
  std::vector<Window> windows_;        // by site: in which any stop there must start; empty if the problem has none
  std::vector<float> proximity_;       // by node, to the site whose list is being made
  std::vector<std::uint32_t> ranked_;  // for sorting: a key above each site
  std::vector<std::uint32_t> spare_;
};

}  // namespace covtour::core
