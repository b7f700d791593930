#include "arguments.hpp"

#include "covtour/covtour.h"
#include "model/basics.hpp"

namespace covtour::core {

void require_array(const void* array, std::int64_t count, const char* name) {
  if (count < 0) fail(ErrorKind::argument, "the length of `{}` is {}; it cannot be negative", name, count);
  if (count > 0 && array == nullptr) fail(ErrorKind::argument, "`{}` is a null pointer", name);
}

void require_index(std::int32_t index, int size, const char* what) {
  if (index < 0 || index >= size)
    fail(ErrorKind::argument, "there is no {} with index {}: there are {}, counted from 0", what, index, size);
}

void require_range(std::int32_t first, std::int32_t count, int size, const char* what) {
  if (first < 0 || count < 0 || first > size - count) {
    fail(ErrorKind::argument, "{} {}s from index {} are out of range: there are {}, counted from 0", count, what, first,
         size);
  }
}

void require_room(const void* array, std::int32_t capacity, int needed) {
  if (array != nullptr && capacity < needed)
    fail(ErrorKind::argument, "the array has room for {} elements, but {} are needed", capacity, needed);
}

void require_amount(double value, bool may_be_infinite, const char* what, const std::string& owner) {
  if (value >= 0 && (value <= kLargestQuantity || may_be_infinite)) return;
  fail(ErrorKind::argument, "the {}{}{} is {}; it must lie between 0 and {}", what, owner.empty() ? "" : " ", owner,
       value, may_be_infinite ? kInfinity : kLargestQuantity);
}

char* export_text(const std::string& text) {
  char* copy = new char[text.size() + 1];
  copy[text.copy(copy, text.size())] = '\0';
  return copy;
}

}  // namespace covtour::core

// NOLINTNEXTLINE(readability-non-const-parameter)
void covtour_text_destroy(char* text) {
  delete[] text;
}
