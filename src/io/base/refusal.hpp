#pragma once

#include "model/error.hpp"

namespace covtour::core {

// A writer refuses an instance, and drops no part of it.
inline void refuse_to_lose(bool lost, const char* format, const char* feature) {
  if (lost) fail(ErrorKind::unsupported, "the {} format cannot hold {}; json can", format, feature);
}

}  // namespace covtour::core
