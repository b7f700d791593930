#pragma once

#include <cfenv>

#include "covtour/covtour.h"
#include "model/error.hpp"

namespace covtour::core {

// Puts the floating-point unit in its default mode, and the caller's mode and flags back afterwards. A host may trap
// on infinities or round another way.
class DefaultFloatingPoint {
 public:
  DefaultFloatingPoint() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultFloatingPoint() { std::fesetenv(&callers_); }
  DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
  DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;

 private:
  std::fenv_t callers_{};
};

// Keeps the message of the exception in flight for covtour_last_error, and returns its code.
covtour_error report_current_exception() noexcept;

// The body of every ABI function that can fail runs in this.
template <typename Body>
covtour_error guarded(Body body) noexcept {
  const DefaultFloatingPoint mode;
  try {
    body();
    return COVTOUR_OK;
  } catch (...) {
    return report_current_exception();
  }
}

}  // namespace covtour::core
