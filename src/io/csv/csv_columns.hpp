#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/csv/csv.hpp"

namespace covtour::core {

// The headings that a column may have, in lower case without spaces or punctuation. The first is its name.
struct ColumnNames {
  std::vector<std::string_view> sure;
  std::vector<std::string_view> loose = {};  // they count only where no sure one is there
  std::vector<std::string_view> last_resort = {};
};

// "Service Time (min)" is the word "servicetime" with the unit "min". A known unit has one spelling here.
struct Heading {
  explicit Heading(std::string_view text);

  std::string word;
  std::string unit;
};

bool is_known_unit(std::string_view word);
// For a Heading's unit; 0 if it is no unit of length.
double metres_in(std::string_view unit);

// How many of the columns a row names.
int columns_named(const Cells& row, const std::vector<ColumnNames>& columns);

// kNone if the header lacks it. Refuses two headings for it, and without it a heading that starts with its
// name or misses that by one letter.
int find_column(const CsvTable& table, const ColumnNames& names);
int require_column(const CsvTable& table, const ColumnNames& names);
// The same as find_column for words that other headings may well start with: it refuses no near miss.
int find_exact_column(const CsvTable& table, const std::vector<std::string_view>& words);
// The columns for the dimensions of a load, such as demand (or demand_1), demand_2 and demand_3. Refuses a gap.
std::vector<int> numbered_columns(const CsvTable& table, const ColumnNames& names);
// Of the table's current row.
bool read_yes_or_no(const CsvTable& table, int column);
// Refuses a heading with a unit other than metres.
void require_metres(const CsvTable& table, int column);
// Units are not converted, so those that the headings state must agree.
void require_one_unit(const CsvTable& table, std::initializer_list<int> columns);

}  // namespace covtour::core
