#pragma once

// Checks of what a caller passes in, and the ways to hand results out.
#include <cstdint>
#include <string>

#include "model/error.hpp"

namespace covtour::core {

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
