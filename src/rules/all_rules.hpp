#pragma once

#include "rules/access.hpp"
#include "rules/extra_loads.hpp"
#include "rules/roads.hpp"
#include "rules/rule_set.hpp"
#include "rules/stop_count.hpp"

namespace covtour::core {

// Every route rule; DurationRule is a part of TimeRule. The load comes first in this and in every smaller set: an
// exchange of strings between two routes keeps the use of the first rule in balance.
using AllRules = RuleSet<LoadRule, TimeRule, DistanceRule, StopCountRule, AccessRule, RoadRule, ExtraLoadsRule>;

}  // namespace covtour::core
