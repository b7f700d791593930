#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"
#include "model/instance.hpp"

namespace covtour::core {

class JsonValue;

// Parsed JSON that knows the line of each value. It refuses repeated keys and deep nesting. The parser's own tree would
// let the last of two equal keys win, and allocates while it is destroyed, which cannot be allowed to fail.
class JsonDocument {
 public:
  // `file` is for messages.
  JsonDocument(std::string_view text, std::string file);

  JsonValue top() const;

 private:
  friend class JsonValue;
  class Builder;
  enum class Kind : std::uint8_t { null, boolean, integer, real, text, array, object };
  // A container's content follows it: for an object, each key and then its value.
  struct Node {
    double number;
    std::size_t link;  // for a container, where its content ends; for text or a long integer, its place in `texts_`
    int line;
    Kind kind;
  };

  std::size_t after(std::size_t node) const { return nodes_[node].kind >= Kind::array ? nodes_[node].link : node + 1; }

  std::string file_;
  std::deque<Node> nodes_;
  std::vector<std::string> texts_;
};

// A value in a document, which knows its place for messages.
class JsonValue {
 public:
  JsonValue(const JsonDocument& document, std::size_t node) : document_(&document), node_(node) {}

  bool is_null() const { return node().kind == Kind::null; }
  bool is_text() const { return node().kind == Kind::text; }
  bool is_array() const { return node().kind == Kind::array; }
  bool is_object() const { return node().kind == Kind::object; }
  // Whether the key is there, even with the value null.
  bool has(std::string_view key) const;
  // Empty if the key is absent or null.
  std::optional<JsonValue> find(std::string_view key) const;
  JsonValue at(std::string_view key) const;
  // Refuses an object with any other key.
  void allow_keys(const std::vector<std::string_view>& keys) const;
  std::vector<JsonValue> items() const;
  bool boolean() const;
  double number() const;
  double number(double lowest, double highest) const;
  int integer(int lowest, int highest) const;
  std::string text() const;
  // An id may be text or a whole number.
  std::string id() const;
  // The position of the text among the names.
  int one_of(const std::vector<std::string>& names) const;

  [[noreturn]] void expected(std::string_view what) const;
  [[noreturn]] void refuse(std::string_view cause, ErrorKind kind = ErrorKind::format) const;

 private:
  using Kind = JsonDocument::Kind;

  const JsonDocument::Node& node() const { return document_->nodes_[node_]; }
  const std::string& text_at(std::size_t node) const { return document_->texts_[document_->nodes_[node].link]; }
  std::string path() const;

  const JsonDocument* document_;
  std::size_t node_;
};

constexpr int kLatestJsonVersion = 2;
// Of an instance and its solutions: the earliest that can hold them, so that older programs read what they can.
inline int json_version(const Instance& instance) {
  return instance.beyond_version_1() == nullptr ? 1 : kLatestJsonVersion;
}

// Refuses a document of another format, or of a later version. Either key may be absent.
void require_json_format(const JsonValue& top, const std::string& name, int latest_version);

std::string json_string(std::string_view text);
// null for an infinite number.
std::string json_number(double number);
// A list if there are several dimensions.
std::string json_amounts(const Amounts& amounts);
inline std::string json_id(const Instance& instance, const std::string& id) {
  return instance.numeric_ids ? id : json_string(id);
}

}  // namespace covtour::core
