#pragma once

#include <cfenv>
#include <cstdint>
#include <string>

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

// The body of every ABI function runs in this.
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

template <typename Target>
Target& required(Target* pointer, const char* name) {
  if (pointer == nullptr) fail(ErrorKind::argument, "`{}` is a null pointer", name);
  return *pointer;
}

inline const char* required_text(const char* text, const char* name) {
  return &required(text, name);
}

// An output for a new handle or text, which is null unless the call succeeds.
template <typename Handle>
Handle*& cleared(Handle** output, const char* name) {
  return required(output, name) = nullptr;
}

template <typename Value>
void set_if_wanted(Value* output, Value value) {
  if (output != nullptr) *output = value;
}

void require_array(const void* array, std::int64_t count, const char* name);
void require_index(std::int32_t index, int size, const char* what);
void require_range(std::int32_t first, std::int32_t count, int size, const char* what);
void require_room(const void* array, std::int32_t capacity, int needed);
// From 0 to kLargestQuantity; with `may_be_infinite`, any number from 0.
void require_amount(double value, bool may_be_infinite, const char* what, const std::string& owner = {});

// For covtour_text_destroy to free.
char* export_text(const std::string& text);

}  // namespace covtour::core
