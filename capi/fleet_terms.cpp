#include "fleet_terms.hpp"

#include <array>
#include <cmath>

#include "arguments.hpp"
#include "covtour/covtour.h"

namespace covtour::core {

const TermInfo* find_term(std::int32_t parameter) {
  // In the order of kTerms.
  constexpr std::array kParameters{COVTOUR_VEHICLE_COST,  COVTOUR_VEHICLE_SPEED, COVTOUR_MAX_DURATION,
                                   COVTOUR_DISTANCE_COST, COVTOUR_TIME_COST,     COVTOUR_MAX_DISTANCE,
                                   COVTOUR_MAX_STOPS,     COVTOUR_OPEN_START,    COVTOUR_OPEN_END,
                                   COVTOUR_SHIFT_START,   COVTOUR_SHIFT_END};
  static_assert(kParameters.size() == kTerms.size());
  for (std::size_t at = 0; at < kTerms.size(); ++at) {
    if (kParameters[at] == parameter) return &kTerms[at];
  }
  return nullptr;
}

void require_term(const TermInfo& info, double value, const std::string& type_id) {
  const std::string what = info.words + (type_id.empty() ? "" : " of vehicle type " + type_id);
  if (!(value >= 0 && value <= info.highest))
    fail(ErrorKind::argument, "the {} is {}; it must lie between 0 and {}", what, value, info.highest);
  if (value < info.lowest) fail(ErrorKind::argument, "the {} is {}; it must be at least {}", what, value, info.lowest);
  if (info.whole && value != std::floor(value))
    fail(ErrorKind::argument, "the {} is {}; it must be a whole number", what, value);
}

}  // namespace covtour::core
