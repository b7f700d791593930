#pragma once

#include "io/published/tsplib_file.hpp"
#include "model/distances.hpp"

namespace covtour::core {

struct WeightType {
  const char* name;
  Metric metric;
  Rounding rounding;
  int axes;  // 0 for a matrix
};

// The type that gives these distances, with a ROUNDING key if need be; null if there is none.
const WeightType* weight_type_for(const Distances& distances);

// The coordinates or the matrix of a TSPLIB-style file, in any of its weight types and layouts. What EUC_2D
// rounds to differs from set to set.
Distances read_tsplib_distances(TsplibFile& file, Rounding of_euc_2d);

}  // namespace covtour::core
