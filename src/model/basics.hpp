#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace covtour::core {

// A demand or capacity in whole units of an instance's LoadScale, so that sums are exact.
using Load = std::int64_t;

constexpr int kNone = -1;
constexpr int kUnlimitedVehicles = std::numeric_limits<int>::max();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

// No coordinate, distance, cost, time or total demand may be larger, which keeps every sum finite.
constexpr double kLargestQuantity = 1e18;

// Durations are sums of doubles: a route may pass its limit by this share, the rounding error of such a sum.
constexpr double kDurationTolerance = 1e-11;

// Demands such as 3 * 0.1 may pass a capacity by this share.
constexpr double kLoadTolerance = 1e-14;

template <typename Container>
int count(const Container& items) {
  return static_cast<int>(items.size());
}

// 0, 1, 2 and so on.
inline std::vector<int> first_numbers(int how_many) {
  std::vector<int> numbers(how_many);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

template <typename Item, typename Predicate>
void erase_if(std::vector<Item>& items, Predicate unwanted) {
  items.erase(std::remove_if(items.begin(), items.end(), unwanted), items.end());
}

template <typename Item>
void sort_unique(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

// The value with so many others below it.
inline double value_of_rank(std::vector<double> values, int rank) {
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  return values[rank];
}
inline double quantile(const std::vector<double>& values, double share) {
  return value_of_rank(values, static_cast<int>(share * (count(values) - 1)));
}
inline double upper_median(const std::vector<double>& values) {
  return value_of_rank(values, count(values) / 2);
}

// One of so many nearly equal parts of a total. The first ones get the remainder.
template <typename Whole>
Whole even_share(Whole total, int parts, int index) {
  return total / parts + (index < total % parts ? 1 : 0);
}

}  // namespace covtour::core
