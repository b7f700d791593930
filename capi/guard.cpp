#include "guard.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <new>

#include "model/basics.hpp"

namespace covtour::core {
namespace {

// Of fixed size, so that running out of memory can be reported too.
thread_local std::array<char, 1024> last_error{};

covtour_error remember(covtour_error code, std::string_view message) {
  std::size_t length = std::min(message.size(), last_error.size() - 1);
  while (length < message.size() && length > 0 && (static_cast<unsigned char>(message[length]) & 0xC0U) == 0x80)
    --length;
  std::memmove(last_error.data(), message.data(), length);  // it may be the last message, or a part of it
  last_error[length] = '\0';
  return code;
}

}  // namespace

covtour_error report_current_exception() noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return remember(static_cast<covtour_error>(error.kind()), error.what());
  } catch (const std::bad_alloc&) {
    return remember(COVTOUR_ERROR_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return remember(COVTOUR_ERROR_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return remember(COVTOUR_ERROR_INTERNAL, error.what());
  } catch (...) {
    return remember(COVTOUR_ERROR_INTERNAL, "an unknown failure");
  }
}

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

#define COVTOUR_TEXT_OF(number) #number
#define COVTOUR_VERSION_TEXT(major, minor, patch) \
  COVTOUR_TEXT_OF(major) "." COVTOUR_TEXT_OF(minor) "." COVTOUR_TEXT_OF(patch)

const char* covtour_last_error() {
  return covtour::core::last_error.data();
}

covtour_error covtour_set_last_error(covtour_error code, const char* message) {
  return covtour::core::remember(code, message == nullptr ? "" : message);
}

const char* covtour_version() {
  return COVTOUR_VERSION_TEXT(COVTOUR_VERSION_MAJOR, COVTOUR_VERSION_MINOR, COVTOUR_VERSION_PATCH);
}

void covtour_get_version(int32_t* major, int32_t* minor, int32_t* patch) {
  covtour::core::set_if_wanted(major, COVTOUR_VERSION_MAJOR);
  covtour::core::set_if_wanted(minor, COVTOUR_VERSION_MINOR);
  covtour::core::set_if_wanted(patch, COVTOUR_VERSION_PATCH);
}

const char* covtour_error_name(covtour_error code) {
  constexpr std::array kNames{
      "COVTOUR_OK",           "COVTOUR_ERROR_ARGUMENT", "COVTOUR_ERROR_INSTANCE",    "COVTOUR_ERROR_OPTION",
      "COVTOUR_ERROR_FILE",   "COVTOUR_ERROR_FORMAT",   "COVTOUR_ERROR_UNSUPPORTED", "COVTOUR_ERROR_STATE",
      "COVTOUR_ERROR_MEMORY", "COVTOUR_ERROR_INTERNAL"};
  return code >= 0 && code < covtour::core::count(kNames) ? kNames[code] : "unknown";
}

// NOLINTNEXTLINE(readability-non-const-parameter)
void covtour_text_destroy(char* text) {
  delete[] text;
}
