#pragma once

#include <string>
#include <string_view>

namespace covtour::core {

template <typename Words>
std::string joined(const Words& words, std::string_view separator) {
  std::string text;
  std::string_view between;
  for (const auto& word : words) {
    text.append(between).append(word);
    between = separator;
  }
  return text;
}

// "1 route", "2 routes".
inline std::string counted(std::size_t number, const std::string& noun) {
  return std::to_string(number) + ' ' + noun + (number == 1 ? "" : "s");
}

}  // namespace covtour::core
