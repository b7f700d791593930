#pragma once

// The words that the reader and the writer of JSON instances share.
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

// JSON has one key, "shift", for both of these terms.
constexpr bool is_shift_term(Term term) {
  return term == Term::shift_start || term == Term::shift_end;
}

}  // namespace covtour::core
