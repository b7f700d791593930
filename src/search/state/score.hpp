#pragma once

#include <algorithm>
#include <array>

#include "rules/all_rules.hpp"

namespace covtour::core {

// The limits that a search may pass at a penalty: its rules, in the order of their set, then the ledger's and the
// host's.
constexpr int kLedgerLimit = AllRules::kSize;
constexpr int kHostLimit = kLedgerLimit + 1;
constexpr int kLimitCount = kHostLimit + 1;

// By limit, what a search pays for each unit of excess.
using Penalties = std::array<double, kLimitCount>;

// The host's part of a Score.
struct HostScore {
  double cost = 0;
  double excess = 0;
  int broken = 0;
};

// A plan's cost, and how far it passes the limits.
struct Score {
  double cost = 0;
  std::array<double, kLimitCount> excess{};  // summed over the routes
  std::array<int, kLimitCount> broken{};     // how many routes have an excess: exact, unlike the sums

  bool feasible() const {
    return std::all_of(broken.begin(), broken.end(), [](int routes) { return routes == 0; });
  }
  // 0 for a feasible plan.
  double penalty(const Penalties& penalties) const {
    double sum = 0;
    for (int limit = 0; limit < kLimitCount; ++limit) sum += broken[limit] > 0 ? penalties[limit] * excess[limit] : 0;
    return sum;
  }
};

}  // namespace covtour::core
