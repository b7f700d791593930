#pragma once

#include "model/problem.hpp"

namespace covtour::core {

// Gives an empty problem its depots, its vehicle types and their nodes, and the terms and features that follow from
// them. Types that are alike become one. A type that has no vehicle, or no time in which to drive, is dropped.
// Returns, by type, the instance's sites where it may stop; null for all.
std::vector<const std::vector<int>*> prepare_types(const Instance& instance, const std::vector<LoadScale>& scales,
                                                   Problem& problem);

// The dimensions after the first.
ExtraLoads extra_capacity(const Amounts& capacity, const std::vector<LoadScale>& scales);

}  // namespace covtour::core
