#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "model/error.hpp"

namespace covtour::core {

// Refuses repeated keys and deep nesting. `file` is for messages.
nlohmann::json parse_json(std::string_view text, const std::string& file);

std::string json_string(std::string_view text);
// null for an infinite number.
std::string json_number(double number);

// A value in a JSON document, which knows its place for messages.
class JsonValue {
 public:
  JsonValue(const nlohmann::json& value, const std::string& file, std::string path = {})
      : value_(value), file_(file), path_(std::move(path)) {}

  // Empty if the key is absent or null.
  std::optional<JsonValue> find(const char* key) const;
  JsonValue at(const char* key) const;
  std::vector<JsonValue> items() const;
  double number() const;
  std::string text() const;
  // An id may be text or a whole number.
  std::string id() const;
  // The position of the text among the names.
  int one_of(const std::vector<std::string>& names) const;

  [[noreturn]] void expected(std::string_view what) const;

 private:
  const nlohmann::json& value_;
  const std::string& file_;
  std::string path_;
};

}  // namespace covtour::core
