// The ABI casts these enumerations to its constants, so a new enumerator goes at the end of both.
#include "covtour/covtour.h"
#include "model/checker.hpp"
#include "model/error.hpp"
#include "solve/solve.hpp"

namespace covtour::core {

static_assert(static_cast<int>(ErrorKind::internal) == COVTOUR_ERROR_INTERNAL);
static_assert(static_cast<int>(Rule::vehicle_type) == COVTOUR_RULE_VEHICLE_TYPE);
static_assert(static_cast<int>(StopReason::callback) == COVTOUR_STOP_CALLBACK);
static_assert(static_cast<int>(Status::not_found) == COVTOUR_STATUS_NOT_FOUND - COVTOUR_STATUS_OPTIMAL);
static_assert(static_cast<int>(Rounding::tenths_down) == COVTOUR_ROUNDING_TENTHS_DOWN - COVTOUR_ROUNDING_NONE);
static_assert(static_cast<int>(EventKind::log) == COVTOUR_EVENT_LOG - COVTOUR_EVENT_PROGRESS);

}  // namespace covtour::core
