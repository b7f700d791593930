#include "io/published/tsplib_file.hpp"

#include <algorithm>

#include "model/basics.hpp"

namespace covtour::core {
namespace {

bool is_section_name(std::string_view name) {
  constexpr std::string_view kSuffix = "_SECTION";
  return name.size() > kSuffix.size() && name.substr(name.size() - kSuffix.size()) == kSuffix;
}

bool is_data(std::string_view text) {
  const char first = text.front();
  return (first >= '0' && first <= '9') || first == '-' || first == '+' || first == '.' || to_number(take_word(text));
}

}  // namespace

TsplibFile::TsplibFile(const std::vector<Line>& lines) : file_(*lines.front().file) {
  Section* open = nullptr;
  bool ended = false;
  for (const Line& line : lines) {
    if (line.text.front() == '#') continue;
    if (ended) line.fail("there is more after EOF: {}", in_quotes(line.text));
    if (open != nullptr && is_data(line.text)) {
      open->rows.push_back(line);
      continue;
    }
    const std::size_t name_end = std::min(line.text.find_first_of(": \t"), line.text.size());
    const std::string name = upper_case(trim(line.text.substr(0, name_end)));
    Line value{line.file, line.number, trim(line.text.substr(name_end))};
    const bool has_colon = !value.text.empty() && value.text.front() == ':';
    if (has_colon) value.text = trim(value.text.substr(1));
    open = nullptr;
    if (name == "EOF") {
      ended = true;
    } else if (is_section_name(name)) {
      const auto [entry, is_new] = sections_.emplace(name, Section{line, {}});
      if (!is_new) line.fail("{} comes twice; it was first on line {}", name, entry->second.heading.number);
      open = &entry->second;
      if (!value.text.empty()) open->rows.push_back(value);
    } else if (!has_colon) {
      line.fail("expected \"KEY : value\", a section's name or its data, found {}", in_quotes(line.text));
    } else if (const auto [entry, is_new] = keys_.emplace(name, value); !is_new && name != "COMMENT") {
      line.fail("{} comes twice; it was first on line {}", in_quotes(name), entry->second.number);
    }
  }
  const Line& dimension = required_key("DIMENSION");
  dimension_ = dimension.integer(dimension.text, "DIMENSION", 1, kMostNodes);
}

const Line* TsplibFile::key(const std::string& name) {
  used_.insert(name);
  const auto found = keys_.find(name);
  return found == keys_.end() ? nullptr : &found->second;
}

const TsplibFile::Section* TsplibFile::section(const std::string& name) {
  used_.insert(name);
  const auto found = sections_.find(name);
  return found == sections_.end() ? nullptr : &found->second;
}

bool TsplibFile::has(const std::string& name) const {
  return keys_.count(name) > 0 || sections_.count(name) > 0;
}

const TsplibFile::Section* TsplibFile::section_in_place_of_key(const std::string& name) {
  const Section* found = section(name + "_SECTION");
  if (found != nullptr && keys_.count(name) > 0) found->heading.fail("give {0} or {0}_SECTION, not both", name);
  return found;
}

const Line& TsplibFile::required_key(const std::string& name) {
  if (const Line* value = key(name)) return *value;
  fail(ErrorKind::format, "{}: the key {} is missing", file_, name);
}

const TsplibFile::Section& TsplibFile::required_section(const std::string& name) {
  if (const Section* found = section(name)) return *found;
  fail(ErrorKind::format, "{}: {} is missing", file_, name);
}

std::string TsplibFile::keyword(const Line& value) {
  std::string_view text = value.text;
  return upper_case(take_word(text));
}

void TsplibFile::refuse_unused(const std::string& type) const {
  const auto refuse = [&](const std::string& name, const Line& line) {
    if (used_.count(name) == 0)
      fail(ErrorKind::unsupported, "{}:{}: {} is not supported in this {} file", file_, line.number, in_quotes(name),
           type);
  };
  for (const auto& [name, value] : keys_) refuse(name, value);
  for (const auto& [name, section] : sections_) refuse(name, section.heading);
}

std::vector<Line> TsplibFile::numbered_rows(const Section& section, const char* thing, const char* size_key, int size) {
  if (count(section.rows) < size)
    section.heading.fail("{} has {} rows, but {} is {}", keyword(section.heading), section.rows.size(), size_key, size);
  const std::string what = fmt::format("a {}'s id", thing);
  std::vector<Line> rows(size);
  for (Line row : section.rows) {
    const int index = row.integer(take_word(row.text), what, 1, size) - 1;
    if (rows[index].file != nullptr)
      row.fail("{} {} comes twice; it was first on line {}", thing, index + 1, rows[index].number);
    rows[index] = row;
  }
  return rows;
}

}  // namespace covtour::core
