#pragma once

#include <vector>

#include "model/instance.hpp"

namespace covtour::core {

// The most locations for which a table may leave some out. The matrix in memory is still square, so without a limit a
// short file could take any amount of memory.
constexpr std::size_t kMostWithLeftOut = 10'000;

// By location, whether a depot or a site is there.
std::vector<bool> driven_locations(const Instance& instance, int size);

// For a matrix that leaves out a location to which nobody drives: fills its row and its column with straight-line
// distances, by which covers are then made, or with infinity for times and where there are no coordinates.
void fill_left_out(const Instance& instance, const std::vector<bool>& is_left_out, bool holds_times,
                   std::vector<double>& matrix);

}  // namespace covtour::core
