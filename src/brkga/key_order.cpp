#include "brkga/key_order.hpp"

#include <algorithm>
#include <numeric>

namespace covtour::core {

// Keys are spread evenly, so counting them into buckets leaves little for an insertion sort to do.
const std::vector<int>& KeyOrder::sort(const Chromosome& keys) {
  constexpr int kFullestBucket = 16;
  const std::uint64_t buckets = bucket_end_.size() - 1;
  std::fill(bucket_end_.begin(), bucket_end_.end(), 0);
  int fullest = 0;
  for (const Key key : keys) fullest = std::max(fullest, ++bucket_end_[1 + (key * buckets >> 32U)]);
  std::partial_sum(bucket_end_.begin(), bucket_end_.end(), bucket_end_.begin());
  for (std::size_t at = 0; at < keys.size(); ++at)
    packed_[bucket_end_[keys[at] * buckets >> 32U]++] = std::uint64_t{keys[at]} << 32U | at;
  if (fullest > kFullestBucket) std::sort(packed_.begin(), packed_.end());
  for (std::size_t at = 1; at < packed_.size(); ++at) {
    for (std::size_t back = at; back > 0 && packed_[back] < packed_[back - 1]; --back)
      std::swap(packed_[back], packed_[back - 1]);
  }
  for (std::size_t at = 0; at < packed_.size(); ++at) order_[at] = static_cast<int>(packed_[at] & 0xFFFFFFFFU);
  return order_;
}

Chromosome keys_for(const std::vector<int>& order) {
  Chromosome keys(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank)
    keys[order[rank]] = static_cast<Key>(((2 * rank + 1) << 31U) / order.size());
  return keys;
}

}  // namespace covtour::core
