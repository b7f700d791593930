#include "search/moves/insertion_order.hpp"

#include <algorithm>
#include <array>

#include "search/tuning.hpp"

namespace covtour::core {
namespace {

// A key is a rank, random bits, and a place in the list, which makes the keys of a short list differ.
constexpr int kShortList = 16;
constexpr int kRankShift = 16;
constexpr int kRanks = 1 << 14;

// As narrowed by the window of its cheapest site.
Window window_of(const Problem& problem, int customer) {
  const Problem::Customer& own = problem.customers[customer];
  return own.window & problem.nodes[own.cover.front().site].window;
}

}  // namespace

InsertionOrder::InsertionOrder(const Tables& tables, const std::vector<double>& sizes) {
  const Problem& problem = tables.problem;
  std::vector<double> values(sizes.size());
  const auto add = [&](int share, auto value_of) {
    for (int customer = 0; customer < count(values); ++customer) values[customer] = value_of(customer);
    add_order(values, share);
  };
  ranks_.emplace_back(sizes.size());
  draws_.assign(4, 0);
  add(4, [&](int customer) { return -sizes[customer]; });
  add(2, [&](int customer) { return -tables.covers[customer].least_round_trip; });
  add(1, [&](int customer) { return tables.covers[customer].least_round_trip; });
  if (problem.has(Feature::prizes)) {
    add(4, [&](int customer) { return -problem.customers[customer].prize; });
    add(2, [&](int customer) { return sizes[customer] / (problem.customers[customer].prize + 1 / kLargestQuantity); });
  }
  if (problem.has(Feature::time_windows)) {
    const int share = tuning::kWindowOrderShare;
    add(share, [&](int customer) { return window_of(problem, customer).closes - window_of(problem, customer).opens; });
    add(share, [&](int customer) { return window_of(problem, customer).opens; });
    add(share, [&](int customer) { return -window_of(problem, customer).closes; });
  }
}

void InsertionOrder::add_order(const std::vector<double>& values, int share) {
  std::vector<int> order = first_numbers(count(values));
  std::sort(order.begin(), order.end(), [&](int a, int b) { return values[a] < values[b]; });
  draws_.insert(draws_.end(), share, count(ranks_));
  std::vector<int>& ranks = ranks_.emplace_back(values.size());
  for (int at = 0, first_equal = 0; at < count(order); ++at) {
    if (values[order[at]] != values[order[first_equal]]) first_equal = at;
    ranks[order[at]] = first_equal / (1 + count(order) / kRanks) << kRankShift;
  }
}

void InsertionOrder::sort(std::vector<int>& customers, Random& random) {
  const std::vector<int>& ranks = ranks_[random.pick(draws_)];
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
