// The ABI casts these enumerations to its constants, so a new enumerator goes at the end of both.
#include "covtour/covtour.h"
#include "model/checker.hpp"
#include "model/error.hpp"
#include "solve/solve.hpp"

namespace covtour::core {

static_assert(static_cast<int>(ErrorKind::rule) == COVTOUR_ERROR_HOST_RULE);
static_assert(static_cast<int>(Rule::host) == COVTOUR_RULE_HOST);
static_assert(static_cast<int>(UnservedReason::dearer_than_prize) ==
              COVTOUR_UNSERVED_DEARER_THAN_PRIZE - COVTOUR_UNSERVED_NO_SITE);
static_assert(static_cast<int>(StopReason::callback) == COVTOUR_STOP_CALLBACK);
static_assert(static_cast<int>(Status::not_found) == COVTOUR_STATUS_NOT_FOUND - COVTOUR_STATUS_OPTIMAL);
static_assert(static_cast<int>(Rounding::down) == COVTOUR_ROUNDING_DOWN - COVTOUR_ROUNDING_NONE);
static_assert(static_cast<int>(EventKind::log) == COVTOUR_EVENT_LOG - COVTOUR_EVENT_PROGRESS);

}  // namespace covtour::core
