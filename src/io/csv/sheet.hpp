#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace covtour::core {

struct SheetCell {
  // The last three have no value to read.
  enum class Kind { text, number, time, error, uncomputed, merged };

  std::string text;  // as a CSV file would hold it
  Kind kind = Kind::text;
};

struct SheetRow {
  int number;                    // from 1
  std::vector<SheetCell> cells;  // from column A on
};

// A sheet of a workbook.
struct Sheet {
  std::string label;           // for messages, such as day.xlsx[Places]
  std::string unit;            // that its name states, as in "Times (min)"
  std::vector<SheetRow> rows;  // in order, without the empty ones
  int hidden_rows = 0;
};

// Such as C7 for column 2 and row 7.
inline std::string cell_name(int column, int row) {
  std::string name = std::to_string(row);
  for (++column; column > 0; column = (column - 1) / 26)
    name.insert(name.begin(), static_cast<char>('A' + (column - 1) % 26));
  return name;
}

// Where the rows of a table come from. Its arguments must outlive it.
struct TableSource {
  TableSource(std::string_view csv, const std::string& name) : text(csv), file(name) {}
  explicit TableSource(const Sheet& rows) : sheet(&rows), file(rows.label) {}

  std::string_view text;
  const Sheet* sheet = nullptr;
  const std::string& file;  // for messages
};

}  // namespace covtour::core
