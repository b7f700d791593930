#pragma once

#include <cstdint>

#include "model/instance.hpp"

namespace covtour::core {

// The rule is thread safe.
Instance with_rule(Instance instance, std::function<Verdict(const RouteView&)> function, bool adds_cost = false);

// Each customer has one of three kinds of goods, of which two may not travel together. How many would have to get off.
int mixed_goods(std::uint64_t seed, const RouteView& route);

// A rule on goods, stops, order, sites or vehicles, or one without any pattern.
Instance with_random_rule(Instance instance, std::uint64_t seed, bool adds_cost);

}  // namespace covtour::core
