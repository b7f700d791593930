#pragma once

#include "model/plan.hpp"

namespace covtour::core {

// Serves whoever a sound plan leaves unserved: picks stops greedily and joins them into new routes by the savings rule
// of Clarke and Wright. It needs no matrix. It keeps to the number of vehicles, and passes other limits if it must.
void complete_by_savings(const Problem& problem, Plan& plan);

}  // namespace covtour::core
