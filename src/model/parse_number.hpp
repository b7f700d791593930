#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>  // libc++ has no std::from_chars for doubles before LLVM 20
#endif

namespace covtour::core {

// The nearest double, in any locale. Empty unless the whole text is a number within the range of doubles.
inline std::optional<double> parse_double(std::string_view text) {
  const char* last = text.data() + text.size();
  double number = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), last, number);
#else
  const auto [end, error] = fast_float::from_chars(text.data(), last, number);
  // Older releases report neither overflow nor underflow.
  const bool has_nonzero_digit = text.find_first_of("123456789") < text.find_first_of("eE");
  if (has_nonzero_digit && (number == 0 || std::isinf(number))) return std::nullopt;
#endif
  if (error != std::errc() || end != last) return std::nullopt;
  return number;
}

// The same for an integer.
template <typename Whole>
std::optional<Whole> parse_whole(std::string_view text, int base = 10) {
  const char* last = text.data() + text.size();
  Whole number = 0;
  const auto [end, error] = std::from_chars(text.data(), last, number, base);
  return error == std::errc() && end == last ? std::optional(number) : std::nullopt;
}

}  // namespace covtour::core
