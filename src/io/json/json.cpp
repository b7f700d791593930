#include "io/json/json.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "io/base/text.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kDeepestNesting = 64;
constexpr double kLargestShortInteger = 1e15;

struct ReadingPlace {
  int line = 1;  // of the last character that was no space
  int line_ends_since = 0;
};

// Counts lines as the parser reads on.
struct LineCounter {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* letter;
  ReadingPlace* place;

  reference operator*() const { return *letter; }
  bool operator==(const LineCounter& other) const { return letter == other.letter; }
  bool operator!=(const LineCounter& other) const { return letter != other.letter; }
  LineCounter& operator++() {
    if (*letter == '\n') ++place->line_ends_since;
    if (*letter != '\n' && *letter != ' ') place->line += std::exchange(place->line_ends_since, 0);
    ++letter;
    return *this;
  }
};

}  // namespace

class JsonDocument::Builder : public nlohmann::json::json_sax_t {
 public:
  explicit Builder(JsonDocument& document) : document_(document) {}

  void parse(std::string_view text) {
    nlohmann::json::sax_parse(LineCounter{text.data(), &place_}, LineCounter{text.data() + text.size(), &place_}, this);
  }

  bool null() override { return add(Kind::null, 0); }
  bool boolean(bool value) override { return add(Kind::boolean, value ? 1 : 0); }
  bool number_integer(number_integer_t value) override { return add_integer(value); }
  bool number_unsigned(number_unsigned_t value) override { return add_integer(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(Kind::real, value); }
  bool string(string_t& value) override { return add_text(Kind::text, 0, value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return enter(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return enter(Kind::array); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!open_.back().keys.insert(name).second) here().fail("the key {} comes twice in one object", in_quotes(name));
    return string(name);
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    std::string_view message = error.what();
    message = message.substr(message.find(' ') + 1);
    if (message.rfind("parse error at", 0) == 0) message.remove_prefix(message.find(':') + 2);
    // The parser quotes what it read last, and may cut a character in half.
    here().fail("this is not valid JSON: {}",
                printable(message.substr(0, std::min<std::size_t>(message.find("; last read"), 200))));
  }

 private:
  struct Container {
    std::size_t node;
    std::set<std::string> keys;
  };

  Line here() const { return {&document_.file_, place_.line, {}}; }
  bool add(Kind kind, double number) {
    document_.nodes_.push_back({number, document_.texts_.size(), place_.line, kind});
    return true;
  }
  bool add_text(Kind kind, double number, const std::string& text) {
    add(kind, number);
    document_.texts_.push_back(text);
    return true;
  }
  template <typename Integer>
  bool add_integer(Integer value) {
    const auto number = static_cast<double>(value);
    return std::abs(number) < kLargestShortInteger ? add(Kind::integer, number)
                                                   : add_text(Kind::integer, number, std::to_string(value));
  }
  bool enter(Kind kind) {
    if (open_.size() == kDeepestNesting) here().fail("the JSON is nested deeper than the limit of {}", kDeepestNesting);
    open_.push_back({document_.nodes_.size(), {}});
    return add(kind, 0);
  }
  bool leave() {
    document_.nodes_[open_.back().node].link = document_.nodes_.size();
    open_.pop_back();
    return true;
  }

  JsonDocument& document_;
  ReadingPlace place_;
  std::vector<Container> open_;
};

JsonDocument::JsonDocument(std::string_view text, std::string file) : file_(std::move(file)) {
  Builder(*this).parse(text);
}

JsonValue JsonDocument::top() const {
  return {*this, 0};
}

std::string JsonValue::path() const {
  std::string path;
  for (std::size_t at = 0; at != node_;) {
    const std::size_t key_size = document_->nodes_[at].kind == Kind::object ? 1 : 0;
    int index = 0;
    for (at += 1 + key_size; document_->after(at) <= node_; at = document_->after(at) + key_size) ++index;
    path += key_size == 0 ? fmt::format("[{}]", index) : (path.empty() ? "" : ".") + printable(text_at(at - 1));
  }
  return path.empty() ? "the top" : path;
}

void JsonValue::refuse(std::string_view cause, ErrorKind kind) const {
  fail(kind, "{}:{}: at {}: {}", document_->file_, node().line, path(), cause);
}

void JsonValue::expected(std::string_view what) const {
  const auto found = [&]() -> std::string {
    switch (node().kind) {
      case Kind::null: return "null";
      case Kind::boolean: return node().number != 0 ? "true" : "false";
      case Kind::text: return in_quotes(text_at(node_));
      case Kind::array: return "an array";
      case Kind::object: return "an object";
      default: return json_number(node().number);
    }
  };
  refuse(fmt::format("expected {}, found {}", what, found()));
}

bool JsonValue::has(std::string_view key) const {
  if (node().kind != Kind::object) expected("an object");
  for (std::size_t at = node_ + 1; at < node().link; at = document_->after(at + 1)) {
    if (text_at(at) == key) return true;
  }
  return false;
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  if (node().kind != Kind::object) expected("an object");
  for (std::size_t at = node_ + 1; at < node().link; at = document_->after(at + 1)) {
    if (const JsonValue value(*document_, at + 1); text_at(at) == key && !value.is_null()) return value;
  }
  return std::nullopt;
}

JsonValue JsonValue::at(std::string_view key) const {
  if (std::optional<JsonValue> found = find(key)) return *found;
  refuse(fmt::format("\"{}\" is missing", key));
}

void JsonValue::allow_keys(const std::vector<std::string_view>& keys) const {
  if (node().kind != Kind::object) expected("an object");
  for (std::size_t at = node_ + 1; at < node().link; at = document_->after(at + 1)) {
    if (std::find(keys.begin(), keys.end(), text_at(at)) != keys.end()) continue;
    JsonValue(*document_, at + 1).refuse("this key is not known; the keys here are " + joined(keys, ", "));
  }
}

std::vector<JsonValue> JsonValue::items() const {
  if (node().kind != Kind::array) expected("an array");
  std::vector<JsonValue> items;
  for (std::size_t at = node_ + 1; at < node().link; at = document_->after(at)) items.emplace_back(*document_, at);
  return items;
}

bool JsonValue::boolean() const {
  if (node().kind != Kind::boolean) expected("true or false");
  return node().number != 0;
}

double JsonValue::number() const {
  if (node().kind != Kind::integer && node().kind != Kind::real) expected("a number");
  return node().number + 0.0;  // which turns -0 into 0
}

double JsonValue::number(double lowest, double highest) const {
  if (number() < lowest || number() > highest) expected(fmt::format("a number between {} and {}", lowest, highest));
  return number();
}

int JsonValue::integer(int lowest, int highest) const {
  if (number(lowest, highest) != std::floor(number())) expected("a whole number");
  return static_cast<int>(number());
}

std::string JsonValue::text() const {
  if (!is_text() || text_at(node_).find('\0') != std::string::npos) expected("text");
  return text_at(node_);
}

std::string JsonValue::id() const {
  if (is_text()) return text();
  const bool is_short = std::abs(node().number) < kLargestShortInteger;
  if (node().kind == Kind::integer && !is_short) return text_at(node_);
  if ((node().kind != Kind::integer && node().kind != Kind::real) || !is_short || number() != std::floor(number()))
    expected("an id, as text or a whole number");
  return json_number(number());
}

int JsonValue::one_of(const std::vector<std::string>& names) const {
  const auto found = std::find(names.begin(), names.end(), text());
  if (found == names.end()) expected((names.size() > 1 ? "one of " : "") + joined(names, ", "));
  return static_cast<int>(found - names.begin());
}

void require_json_format(const JsonValue& top, const std::string& name, int latest_version) {
  if (const auto format = top.find("format")) format->one_of({name});
  const auto version = top.find("version");
  if (!version || version->integer(1, std::numeric_limits<int>::max()) <= latest_version) return;
  version->refuse(fmt::format("this file has format version {}, and this covtour reads up to version {}",
                              version->number(), latest_version),
                  ErrorKind::unsupported);
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump();
}

std::string json_number(double number) {
  return std::isfinite(number) ? fmt::format("{}", number) : "null";
}

std::string json_amounts(const Amounts& amounts) {
  if (amounts.size() == 1) return json_number(amounts[0]);
  std::string list;
  for (const double figure : amounts) list.append(list.empty() ? "[" : ", ").append(json_number(figure));
  return list + ']';
}

}  // namespace covtour::core
