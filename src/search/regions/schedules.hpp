#pragma once

#include <functional>

#include "search/tuning.hpp"

namespace covtour::core {

// How the regions of one round are searched.
struct Heat {
  tuning::Cooling cooling;  // of each visit
  double visit_steps;       // for each customer of a region
  bool keeps_best;          // plan of a visit; else its last feasible one, so that the next visit goes on from there
};

// From a budget's steps for each customer, and the share of it that is used. With few steps, a schedule starts cooler.
using Schedule = std::function<Heat(double steps_per_customer, double used)>;

// One cooling for the whole plan: each visit is at the temperature of its moment. It finds a layout.
Schedule one_cooling(tuning::Cooling whole);

// Each visit heats its region, cools it and keeps the best plan that it meets, so the plan never gets worse. The visits
// get cooler. It begins with a share of that course behind it.
Schedule reheating(double skipped);

}  // namespace covtour::core
