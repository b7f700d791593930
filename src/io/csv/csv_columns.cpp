#include "io/csv/csv_columns.hpp"

#include <algorithm>

#include "model/amounts.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kShortestStem = 4;
constexpr std::size_t kShortestMisspelling = 6;

bool among(const std::vector<std::string_view>& words, std::string_view word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

// The first spelling of a known unit; else empty.
std::string_view known_unit(std::string_view word) {
  static const std::vector<std::vector<std::string_view>> units{
      {"m", "metre", "metres", "meter", "meters"},
      {"km", "kilometre", "kilometres", "kilometer", "kilometers"},
      {"mi", "mile", "miles"},
      {"ft", "foot", "feet"},
      {"yd", "yard", "yards"},
      {"s", "sec", "secs", "second", "seconds"},
      {"min", "mins", "minute", "minutes"},
      {"h", "hr", "hrs", "hour", "hours"},
      {"kg", "kilo", "kilos", "kilograms"},
      {"g", "grams"},
      {"t", "tonne", "tonnes"},
      {"ton", "tons"},
      {"lb", "lbs", "pounds"},
      {"deg", "degrees"}};
  for (const std::vector<std::string_view>& spellings : units) {
    if (among(spellings, word)) return spellings.front();
  }
  return {};
}

// Brackets may hold a remark that is no unit.
bool states_unit(const Heading& heading) {
  return !among({"", "optional", "required"}, heading.unit);
}

std::string letters_of(std::string_view text) {
  std::string word;
  for (const char letter : text) {
    if (letter >= 'A' && letter <= 'Z') word += static_cast<char>(letter - 'A' + 'a');
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || (letter & 0x80) != 0) word += letter;
  }
  return word;
}

// A Damerau-Levenshtein distance of 1: one letter added, dropped or changed, or two swapped.
bool one_slip_apart(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  return (a.size() <= 1 && b.size() <= 1) || (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

int only_column(const CsvTable& table, const std::vector<std::string_view>& words, std::string_view name) {
  const Cells& header = table.header();
  int found = kNone;
  for (int column = 0; column < count(header); ++column) {
    if (!among(words, Heading(header[column]).word)) continue;
    if (found != kNone) {
      table.header_line().fail("the columns {} and {} could both be the column {}; rename or remove one",
                               in_quotes(header[found]), in_quotes(header[column]), name);
    }
    found = column;
  }
  return found;
}

}  // namespace

Heading::Heading(std::string_view text) {
  text = trim(text);
  std::size_t cut = text.find_first_of("([");
  if (const std::size_t gap = text.find_last_of(" _/"); cut == std::string_view::npos && gap != std::string_view::npos)
    cut = known_unit(letters_of(text.substr(gap))).empty() ? cut : gap;
  if (letters_of(text) == "openinghours") cut = std::string_view::npos;
  word = letters_of(trim(text.substr(0, cut)));
  if (cut != std::string_view::npos) unit = letters_of(text.substr(cut));
  if (unit.rfind("in", 0) == 0 && !known_unit(unit.substr(2)).empty()) unit.erase(0, 2);
  if (const std::string_view known = known_unit(unit); !known.empty()) unit = known;
}

bool is_known_unit(std::string_view word) {
  return !known_unit(word).empty();
}

int columns_named(const Cells& row, const std::vector<ColumnNames>& columns) {
  std::vector<bool> named(columns.size());
  for (const std::string& cell : row) {
    const std::string word = Heading(cell).word;
    for (std::size_t at = 0; at < columns.size(); ++at)
      named[at] = named[at] || among(columns[at].sure, word) || among(columns[at].loose, word) ||
                  among(columns[at].last_resort, word);
  }
  return static_cast<int>(std::count(named.begin(), named.end(), true));
}

int find_column(const CsvTable& table, const ColumnNames& names) {
  const std::string_view name = names.sure.front();
  int found = only_column(table, names.sure, name);
  if (found == kNone) found = only_column(table, names.loose, name);
  if (found == kNone) found = only_column(table, names.last_resort, name);
  if (found != kNone) return found;
  for (const std::string& heading : table.header()) {
    const std::string word = Heading(heading).word;
    const auto is_near = [&](std::string_view wanted) {
      if (wanted.size() < (wanted == name ? kShortestStem : kShortestMisspelling)) return false;
      return word.rfind(wanted, 0) == 0 || (wanted.size() >= kShortestMisspelling && one_slip_apart(word, wanted));
    };
    if (std::none_of(names.sure.begin(), names.sure.end(), is_near)) continue;
    table.header_line().fail("the column {} is nearly named {}; spell it so, or give it a name less alike",
                             in_quotes(heading), name);
  }
  return kNone;
}

int require_column(const CsvTable& table, const ColumnNames& names) {
  const int found = find_column(table, names);
  if (found == kNone) {
    table.header_line().fail("expected a column named {}; the header is {}", names.sure.front(),
                             in_quotes(joined(table.header(), ", ")));
  }
  return found;
}

int find_exact_column(const CsvTable& table, const std::vector<std::string_view>& words) {
  return only_column(table, words, words.front());
}

std::vector<int> numbered_columns(const CsvTable& table, const ColumnNames& names) {
  const auto numbered = [&](int number) {
    int found = kNone;
    for (const std::vector<std::string_view>* stems : {&names.sure, &names.loose}) {
      std::vector<std::string> words;
      words.reserve(stems->size());
      for (const std::string_view stem : *stems) words.push_back(fmt::format("{}{}", stem, number));
      if (found == kNone && !words.empty()) found = find_exact_column(table, {words.begin(), words.end()});
    }
    return found;
  };
  std::vector<int> columns;
  for (int number = 1; number <= kMostDimensions + 1; ++number) {
    int column = numbered(number);
    if (number == 1) {
      const int plain = column == kNone ? find_column(table, names) : find_exact_column(table, names.sure);
      if (plain != kNone && column != kNone) {
        table.header_line().fail("the columns {} and {} could both be the first dimension; the second has the number 2",
                                 in_quotes(table.header()[plain]), in_quotes(table.header()[column]));
      }
      if (column == kNone) column = plain;
    }
    if (column == kNone) continue;
    const std::string heading = in_quotes(table.header()[column]);
    if (number > kMostDimensions)
      table.header_line().fail("the column {} is beyond the limit of {} dimensions", heading, kMostDimensions);
    if (count(columns) + 1 != number)
      table.header_line().fail("there is a column {}, but none for dimension {}", heading, columns.size() + 1);
    columns.push_back(column);
  }
  return columns;
}

void require_one_unit(const CsvTable& table, std::initializer_list<int> columns) {
  const std::string* stated = nullptr;
  for (const int column : columns) {
    if (column == kNone || known_unit(Heading(table.header()[column]).unit).empty()) continue;
    const std::string& heading = table.header()[column];
    if (stated != nullptr && Heading(*stated).unit != Heading(heading).unit)
      table.header_line().fail("the columns {} and {} must have one unit", in_quotes(*stated), in_quotes(heading));
    stated = &heading;
  }
}

bool read_yes_or_no(const CsvTable& table, int column) {
  const std::string word = upper_case(trim(table.cell(column)));
  if (word == "YES" || word == "Y" || word == "TRUE" || word == "1") return true;
  if (word == "NO" || word == "N" || word == "FALSE" || word == "0") return false;
  table.line().fail("expected yes or no for {}, found {}", in_quotes(table.header()[column]),
                    in_quotes(table.cell(column)));
}

double metres_in(std::string_view unit) {
  for (const auto& [name, metres] :
       {std::pair("m", 1.0), {"km", 1e3}, {"mi", 1609.344}, {"ft", .3048}, {"yd", .9144}}) {
    if (unit == name) return metres;
  }
  return 0;
}

void require_metres(const CsvTable& table, int column) {
  if (column == kNone) return;
  if (const Heading heading(table.header()[column]); !states_unit(heading) || heading.unit == "m") return;
  table.header_line().fail("the column {} must be in metres, like the distances between latitudes and longitudes",
                           in_quotes(table.header()[column]));
}

}  // namespace covtour::core
