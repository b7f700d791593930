#pragma once

#include "rules/duration.hpp"
#include "rules/load.hpp"
#include "rules/roads.hpp"
#include "rules/rule_set.hpp"

namespace covtour::core {

// Every route rule. The load comes first in this and in every smaller set: an exchange of strings between two routes
// keeps the use of the first rule in balance.
using AllRules = RuleSet<LoadRule, DurationRule, RoadRule>;

}  // namespace covtour::core
