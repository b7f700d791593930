#pragma once

#include "model/plan.hpp"

namespace covtour::core {

// Serves whoever a sound plan leaves unserved, by cheapest insertion beside nearby stops. Unlike the savings, it heeds
// windows and vehicles that differ. Where the vehicles run out, a stop goes where it passes the limits least.
void complete_by_insertion(const Problem& problem, Plan& plan);

}  // namespace covtour::core
