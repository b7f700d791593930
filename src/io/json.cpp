#include "io/json.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "io/text.hpp"

namespace covtour::core {
namespace {

using Json = nlohmann::json;

constexpr std::size_t kDeepestNesting = 64;

// A first pass, because the parser itself lets the last of two equal keys win, and has no limit on depth.
class StructureCheck : public Json::json_sax_t {
 public:
  explicit StructureCheck(const std::string& file) : file_(file) {}

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second)
      fail(ErrorKind::format, "{}: the key {} comes twice in one object", file_, in_quotes(name));
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    const std::string_view message = error.what();
    fail(ErrorKind::format, "{}: this is not valid JSON: {}", file_, message.substr(message.find(' ') + 1, 200));
  }

 private:
  bool enter() {
    if (keys_.size() == kDeepestNesting)
      fail(ErrorKind::format, "{}: the JSON is nested deeper than the limit of {}", file_, kDeepestNesting);
    keys_.emplace_back();
    return true;
  }
  bool leave() {
    keys_.pop_back();
    return true;
  }

  const std::string& file_;
  std::vector<std::set<std::string>> keys_;
};

}  // namespace

Json parse_json(std::string_view text, const std::string& file) {
  StructureCheck structure(file);
  Json::sax_parse(text, &structure);
  return Json::parse(text);
}

std::string json_string(std::string_view text) {
  return Json(text).dump();
}

std::string json_number(double number) {
  return std::isfinite(number) ? fmt::format("{}", number) : "null";
}

void JsonValue::expected(std::string_view what) const {
  const std::string found = value_.is_string()      ? in_quotes(value_.get<std::string>())
                            : value_.is_primitive() ? value_.dump()
                                                    : std::string("an ") + value_.type_name();
  fail(ErrorKind::format, "{}: at {}: expected {}, found {}", file_, path_.empty() ? "the top" : path_, what, found);
}

std::optional<JsonValue> JsonValue::find(const char* key) const {
  if (!value_.is_object()) expected("an object");
  const auto found = value_.find(key);
  if (found == value_.end() || found->is_null()) return std::nullopt;
  return JsonValue(*found, file_, path_.empty() ? key : path_ + "." + key);
}

JsonValue JsonValue::at(const char* key) const {
  if (std::optional<JsonValue> found = find(key)) return *found;
  fail(ErrorKind::format, "{}: at {}: \"{}\" is missing", file_, path_.empty() ? "the top" : path_, key);
}

std::vector<JsonValue> JsonValue::items() const {
  if (!value_.is_array()) expected("an array");
  std::vector<JsonValue> items;
  items.reserve(value_.size());
  for (const Json& item : value_) items.emplace_back(item, file_, fmt::format("{}[{}]", path_, items.size()));
  return items;
}

double JsonValue::number() const {
  if (!value_.is_number()) expected("a number");
  return value_.get<double>();
}

std::string JsonValue::text() const {
  if (!value_.is_string() || value_.get_ref<const std::string&>().find('\0') != std::string::npos) expected("text");
  return value_.get<std::string>();
}

std::string JsonValue::id() const {
  if (value_.is_number_integer()) return value_.dump();
  if (value_.is_number() && number() == std::floor(number()) && std::abs(number()) < 1e15)
    return fmt::format("{}", number());
  if (!value_.is_string()) expected("an id, as text or a whole number");
  return text();
}

int JsonValue::one_of(const std::vector<std::string>& names) const {
  const auto found = std::find(names.begin(), names.end(), text());
  if (found != names.end()) return static_cast<int>(found - names.begin());
  std::string choices;
  for (const std::string& name : names) choices += (choices.empty() ? "one of " : ", ") + name;
  expected(choices);
}

}  // namespace covtour::core
