#pragma once

// The words that the reader and the writer of JSON instances share.
#include <array>
#include <string>
#include <vector>

#include "model/fleet.hpp"

namespace covtour::core {

constexpr const char* kInstanceFormat = "covtour-instance";

// In the order of the enumeration.
inline std::vector<std::string> metric_names() {
  return {"euclidean",  "great_circle", "manhattan",    "maximum",
          "tsplib_att", "tsplib_geo",   "tsplib_xray1", "tsplib_xray2"};
}

// In the order of kNamedTimeUnits.
inline std::vector<std::string> json_time_unit_names() {
  return {"seconds", "minutes", "hours"};
}
constexpr std::array<TimeUnit, 3> kNamedTimeUnits{TimeUnit::seconds, TimeUnit::minutes, TimeUnit::hours};

// JSON has one key, "shift", for both of these terms.
constexpr bool is_shift_term(Term term) {
  return term == Term::shift_start || term == Term::shift_end;
}
constexpr bool is_flag_term(Term term) {
  return term == Term::open_start || term == Term::open_end;
}

}  // namespace covtour::core
