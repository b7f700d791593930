#pragma once

#include <functional>

#include "search/tuning.hpp"

namespace covtour::core {

// How the regions of one round are searched.
struct Heat {
  tuning::Cooling cooling;  // of each visit
  double visit_steps;       // for each customer of a region
  bool keeps_best;          // a visit returns its best plan; else its last feasible one, for the next to go on from
};

// From a budget's steps for each customer, and the share of it that is used. With few steps, a schedule starts cooler.
using Schedule = std::function<Heat(double steps_per_customer, double used)>;

// One cooling for the whole plan: each visit is at the temperature of its moment. It finds a layout.
Schedule one_cooling(tuning::Cooling whole);

// Each visit heats its region, cools it and keeps the best plan that it meets, so the plan never gets worse. The visits
// get cooler. `skipped` is the share of that course, at its hot end, that is left out.
Schedule reheating(double skipped);

}  // namespace covtour::core
