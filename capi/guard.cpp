#include "guard.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <new>

#include "io/base/encoding.hpp"
#include "model/basics.hpp"

namespace covtour::core {
namespace {

// Of fixed size, so that running out of memory can be reported too.
thread_local std::array<char, 1024> last_error{};

covtour_error remember(covtour_error code, std::string_view message) {
  std::size_t length = std::min(message.size(), last_error.size() - 1);
  while (length < message.size() && length > 0 && continues_character(message[length])) --length;
  std::memmove(last_error.data(), message.data(), length);  // it may be the last message, or a part of it
  last_error[length] = '\0';
  // A message may quote a path or a name in any encoding, and a binding must be able to decode it.
  for (std::size_t at = 0; (at += length_in_utf8({&last_error[at], length - at})) < length;) last_error[at++] = '?';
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

}  // namespace covtour::core

const char* covtour_last_error() {
  return covtour::core::last_error.data();
}

covtour_error covtour_set_last_error(covtour_error code, const char* message) {
  return covtour::core::remember(code, message == nullptr ? "" : message);
}

const char* covtour_error_name(covtour_error code) {
  constexpr std::array kNames{
      "COVTOUR_OK",           "COVTOUR_ERROR_ARGUMENT", "COVTOUR_ERROR_INSTANCE",    "COVTOUR_ERROR_OPTION",
      "COVTOUR_ERROR_FILE",   "COVTOUR_ERROR_FORMAT",   "COVTOUR_ERROR_UNSUPPORTED", "COVTOUR_ERROR_STATE",
      "COVTOUR_ERROR_MEMORY", "COVTOUR_ERROR_INTERNAL", "COVTOUR_ERROR_HOST_RULE"};
  return code >= 0 && code < covtour::core::count(kNames) ? kNames[code] : "unknown";
}
