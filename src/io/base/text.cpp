#include "io/base/text.hpp"

#include <algorithm>
#include <cmath>

#include "io/base/encoding.hpp"
#include "model/basics.hpp"
#include "model/parse_number.hpp"

namespace covtour::core {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

bool is_space(char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

// The length of the space that the text starts with, or 0.
std::size_t leading_space(std::string_view text) {
  if (text.empty()) return 0;
  if (is_space(text.front())) return 1;
  return text.front() == kNoBreakSpace.front() && text.substr(0, 2) == kNoBreakSpace ? 2 : 0;
}

void skip_spaces(std::string_view& text) {
  while (const std::size_t length = leading_space(text)) text.remove_prefix(length);
}

}  // namespace

std::string_view trim(std::string_view text) {
  skip_spaces(text);
  while (!text.empty()) {
    const bool no_break = text.size() >= 2 && text.substr(text.size() - 2) == kNoBreakSpace;
    if (!no_break && !is_space(text.back())) break;
    text.remove_suffix(no_break ? 2 : 1);
  }
  return text;
}

std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  return upper;
}

std::string_view take_word(std::string_view& text) {
  skip_spaces(text);
  std::size_t length = 0;
  while (length < text.size() && leading_space(text.substr(length)) == 0) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
  return words;
}

std::optional<double> to_number(std::string_view word) {
  if (word.size() > 1 && word[0] == '+' && word[1] != '-') word.remove_prefix(1);
  const std::optional<double> number = parse_double(word);
  if (!number || std::isnan(*number)) return std::nullopt;
  return *number + 0.0;  // which turns -0 into 0
}

std::string rounded(double value) {
  if (value == std::floor(value)) return fmt::format("{:.0f}", value);
  return std::abs(value) < 1 ? fmt::format("{:.4g}", value) : fmt::format("{:.2f}", value);
}

std::string printable(std::string_view text) {
  std::string shown(text);
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
  return shown;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::size_t length = std::min(text.size(), kLongest);
  while (length < text.size() && continues_character(text[length])) ++length;
  return '"' + printable(text.substr(0, length)) + (length < text.size() ? "...\"" : "\"");
}

std::string unknown_id_in_quotes(std::string_view id) {
  const bool is_ascii = std::all_of(id.begin(), id.end(), [](unsigned char letter) { return letter < 0x80; });
  return in_quotes(id) + (is_ascii ? "" : " (ids must match byte for byte; programs encode accents in two ways)");
}

double Line::real(std::string_view word, std::string_view what, double lowest, double highest) const {
  const std::optional<double> value = to_number(word);
  if (!value) {
    const bool comma = word.find(',') != std::string_view::npos;
    fail("expected a number for {}, found {}{}", what, word.empty() ? "nothing" : in_quotes(word),
         comma ? "; write decimals with a point, and no other separator" : "");
  }
  if (*value < lowest || *value > highest)
    fail("{} is {}; it must lie between {} and {}", what, *value, lowest, highest);
  return *value;
}

double Line::amount(std::string_view word, std::string_view what) const {
  return real(word, what, 0, kLargestQuantity);
}

double Line::coordinate(std::string_view word) const {
  return real(word, "a coordinate", -kLargestQuantity, kLargestQuantity);
}

int Line::integer(std::string_view word, std::string_view what, int lowest, int highest) const {
  const double value = real(word, what, lowest, highest);
  if (value != std::floor(value)) fail("{} is {}; it must be a whole number", what, value);
  return static_cast<int>(value);
}

std::vector<Line> split_lines(std::string_view text, const std::string& file) {
  std::vector<Line> lines;
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    if (const std::string_view line = trim(text.substr(0, end)); !line.empty()) lines.push_back({&file, number, line});
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

}  // namespace covtour::core
