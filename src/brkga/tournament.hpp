#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

// Finds the slot with the highest score while scores change. Unlike a heap's, its updates have no branch to mispredict.
// Scores are compared in single precision; the lower slot wins a tie.
class Tournament {
 public:
  explicit Tournament(int slots) : first_leaf_(slots), nodes_(2 * static_cast<std::size_t>(slots)) {}

  // The score is not negative.
  void enter(int slot, double score) {
    const auto single = static_cast<float>(std::min(score, 1e38) + 0.0);
    std::uint32_t bits = 0;  // the bits of a float that is not negative sort like its value
    std::memcpy(&bits, &single, sizeof bits);
    replay(slot, std::uint64_t{bits} << 32U | ~static_cast<std::uint32_t>(slot));
  }
  void withdraw(int slot) { replay(slot, 0); }
  int winner() const { return nodes_[1] == 0 ? kNone : static_cast<int>(~static_cast<std::uint32_t>(nodes_[1])); }

 private:
  void replay(int slot, std::uint64_t entry) {
    std::size_t at = first_leaf_ + slot;
    for (; at > 1; at /= 2) {
      nodes_[at] = entry;
      entry = std::max(entry, nodes_[at ^ 1U]);
    }
    nodes_[1] = entry;
  }

  std::size_t first_leaf_;
  std::vector<std::uint64_t> nodes_;
};

}  // namespace covtour::core
