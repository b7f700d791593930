#include "search/moves/insertion_order.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

// A key is a rank, random bits, and a place in the list, which makes the keys of a short list differ.
constexpr int kShortList = 16;
constexpr int kRankShift = 16;
constexpr int kRanks = 1 << 14;

std::vector<int> ranks_by(const std::vector<double>& values, double sign) {
  std::vector<int> order = first_numbers(count(values));
  std::sort(order.begin(), order.end(), [&](int a, int b) { return sign * values[a] < sign * values[b]; });
  std::vector<int> ranks(values.size());
  for (int at = 0, first_equal = 0; at < count(order); ++at) {
    if (values[order[at]] != values[order[first_equal]]) first_equal = at;
    ranks[order[at]] = first_equal / (1 + count(order) / kRanks) << kRankShift;
  }
  return ranks;
}

}  // namespace

InsertionOrder::InsertionOrder(const Tables& tables, const std::vector<double>& sizes) {
  std::vector<double> trips(sizes.size());
  for (int customer = 0; customer < count(trips); ++customer)
    trips[customer] = tables.covers[customer].least_round_trip;
  ranks_ = {std::vector<int>(sizes.size()), ranks_by(sizes, -1), ranks_by(trips, -1), ranks_by(trips, 1)};
}

void InsertionOrder::sort(std::vector<int>& customers, Random& random) {
  static constexpr std::array kDraws{kRandom,  kRandom,  kRandom,   kRandom,   kLargest, kLargest,
                                     kLargest, kLargest, kFarthest, kFarthest, kNearest};
  const std::vector<int>& ranks = ranks_[kDraws[random.below(count(kDraws))]];
  std::uint64_t bits = random.next() | 1U;
  const auto key = [&](int at) {
    bits *= 0xd1342543de82ef95U;  // a multiplicative generator (Steele and Vigna 2022) is enough to break ties
    return ranks[customers[at]] | (static_cast<int>(bits >> (64 - kRankShift)) & -kShortList) | (at & (kShortList - 1));
  };
  const int size = count(customers);
  if (size > kShortList) {
    keyed_.clear();
    for (int at = 0; at < size; ++at) keyed_.emplace_back(key(at), customers[at]);
    std::sort(keyed_.begin(), keyed_.end());
    for (int at = 0; at < size; ++at) customers[at] = keyed_[at].second;
    return;
  }
  // Counting the lower keys has no branch to mispredict.
  std::array<int, kShortList> keys;
  std::array<int, kShortList> unsorted;
  std::array<int, kShortList> places{};
  keys.fill(0);
  for (int at = 0; at < size; ++at) {
    keys[at] = key(at);
    unsorted[at] = customers[at];
  }
  for (int at = 0; at < size; ++at) {
#pragma GCC unroll 1
    for (int other = 0; other < kShortList; ++other) places[other] += static_cast<int>(keys[at] < keys[other]);
  }
  for (int at = 0; at < size; ++at) customers[places[at]] = unsorted[at];
}

}  // namespace covtour::core
