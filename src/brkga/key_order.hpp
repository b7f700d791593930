#pragma once

#include <cstdint>
#include <vector>

#include "brkga/engine.hpp"

namespace covtour::core {

// Sorts positions by their keys, without allocating.
class KeyOrder {
 public:
  explicit KeyOrder(int length) : order_(length), packed_(length), bucket_end_(2 * length + 1) {}

  // Equal keys keep the order of their positions.
  const std::vector<int>& sort(const Chromosome& keys);

 private:
  std::vector<int> order_;
  std::vector<std::uint64_t> packed_;  // a key in the high half, its position in the low half
  std::vector<int> bucket_end_;
};

// Evenly spread keys that sort into this order.
Chromosome keys_for(const std::vector<int>& order);

}  // namespace covtour::core
