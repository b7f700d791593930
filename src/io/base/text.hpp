#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"

namespace covtour::core {

// The most nodes that a file may have.
constexpr int kMostNodes = 10'000'000;

std::string_view trim(std::string_view text);
std::string upper_case(std::string_view text);
// Removes the first word from `text` and returns it; empty if there is none.
std::string_view take_word(std::string_view& text);
std::vector<std::string_view> split_words(std::string_view text);
// A finite or infinite number in C's notation, whatever the locale.
std::optional<double> to_number(std::string_view word);
// For people: whole, with two decimals, or with four digits.
std::string rounded(double value);
// With spaces for control characters, which could break a line or steer a terminal.
std::string printable(std::string_view text);
// Printable and shortened, for a message.
std::string in_quotes(std::string_view text);
// The same for an id that nothing has, with a hint if it may look just like one that exists.
std::string unknown_id_in_quotes(std::string_view id);

// A piece of a file, which knows its place for messages.
struct Line {
  const std::string* file = nullptr;
  int number = 0;
  std::string_view text;

  // The message behind the file's name and the line's number.
  template <typename... Args>
  std::string placed(fmt::format_string<Args...> message, Args&&... args) const {
    return fmt::format("{}:{}: {}", *file, number, fmt::format(message, std::forward<Args>(args)...));
  }
  template <typename... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) const {
    throw Error(ErrorKind::format, placed(message, std::forward<Args>(args)...));
  }
  double real(std::string_view word, std::string_view what, double lowest, double highest) const;
  double amount(std::string_view word, std::string_view what) const;
  double coordinate(std::string_view word) const;
  int integer(std::string_view word, std::string_view what, int lowest, int highest) const;
};

// The lines that are not blank, trimmed. They refer to both arguments.
std::vector<Line> split_lines(std::string_view text, const std::string& file);

}  // namespace covtour::core
