#pragma once

#include <cstdint>
#include <vector>

#include "search/roads.hpp"

namespace covtour::core {

// For each site the nearest sites, itself first. A list is made when it is first asked for.
class Neighbours {
 public:
  Neighbours(const Problem& problem, const Roads& roads)
      : problem_(problem), roads_(roads), lists_(problem.node_count()) {}

  const std::vector<int>& of(int site) {
    if (lists_[site].empty()) make_list(site);
    return lists_[site];
  }

 private:
  void make_list(int site);

  const Problem& problem_;
  const Roads& roads_;
  std::vector<std::vector<int>> lists_;
  std::vector<std::uint64_t> ranked_;  // a key above each site
  std::vector<std::uint64_t> spare_;
};

}  // namespace covtour::core
