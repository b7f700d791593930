#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/base/text.hpp"
#include "io/csv/sheet.hpp"
#include "model/basics.hpp"

namespace covtour::core {

constexpr int kMostTitleRows = 50;
constexpr int kMostColumns = 100'000;

using Cells = std::vector<std::string>;

// A table as a spreadsheet saves it: commas, semicolons or tabs, quotes, titles above the header, empty rows, and
// decimal points or commas; or a sheet of a workbook, whose rows stand for lines. It is read row by row.
class CsvTable {
 public:
  // The header is the first row, under any delimiter, to which `likeness` gives the highest value. If that is 0, the
  // message says that `expected_header` was expected. The source's data must outlive the table. `rename` may change the
  // cells of any row that could be the header.
  CsvTable(const TableSource& source, const std::function<int(const Cells&)>& likeness,
           std::string_view expected_header, const std::function<void(Cells&)>& rename = {});

  const Cells& header() const { return header_; }
  // Before `rename`.
  const Cells& header_as_written() const { return written_; }
  const Line& header_line() const { return header_line_; }
  // Refuses a row above the header whose cell in a column looks like data, as after sorting a sheet with its header.
  void refuse_data_in_titles(int column, const std::function<bool(std::string_view)>& looks_like_data) const;
  // For a header that lacks the cell above the rows' names.
  void add_corner();
  // Gives a heading the unit that the name of its sheet states.
  void add_sheet_unit(int column);
  // Lets #N/A through as text. Any other error in a sheet's cell is refused when the cell is read.
  void allow_not_available() { allows_not_available_ = true; }

  // False at the end. It then refuses a number such as 1,250 if no other cell has shown which mark is the decimal one.
  bool next_row();
  const Line& line() const { return line_; }
  // Empty beyond the end of the row, and for kNone. Spaces outside quotes are dropped.
  std::string_view cell(int column) const;
  // The same without reading it: the column does not count as used, and the cell may have no value.
  std::string_view peek(int column) const {
    return column == kNone || column >= cell_count() ? std::string_view() : cells_[column];
  }
  int cell_count() const { return count(cells_); }
  // For a row that does not look like data: whether a cell says "Total" or the like. The row then counts as left out.
  bool skips_as_totals();
  // In a number that stays below 1000, a comma or a point cannot separate thousands.
  double number(int column, std::string_view what, double lowest, double highest) {
    return number_in(trim(cell(column)), what, lowest, highest);
  }
  // The same for a part of the cell that was read last.
  double number_in(std::string_view text, std::string_view what, double lowest, double highest);

  // After the last row: warns of rows of totals, and of the columns of which no cell was asked for, with the advice.
  void warn_of_omissions(std::string_view advice, std::vector<std::string>& warnings) const;
  void set_read(int column, bool is_read) { uses_[column].is_read = is_read; }

 private:
  // What the numbers so far say about a decimal point, or a decimal comma.
  struct Mark {
    bool certain = false;
    Line doubt = {};  // the first number that could also be thousands
    std::string doubtful_number = {};
  };

  struct Use {
    bool has_content = false;
    bool is_read = false;
  };

  bool read_record();
  bool take_sheet_row();
  SheetCell::Kind kind_of(int column) const;
  void require_value(int column) const;
  void refuse_uncomputed_header();
  bool looks_like_row(std::string_view line) const;
  void read_quoted(std::string& cell);
  void settle(const Mark& mark, const Mark& other, bool usual, char letter) const;

  const Sheet* sheet_;
  int sheet_rows_taken_ = 0;
  bool allows_not_available_ = false;
  mutable int last_read_ = kNone;  // column
  std::optional<Line> first_totals_;
  std::string_view rest_;
  int next_line_ = 1;
  char delimiter_ = ',';
  Line line_;
  Cells cells_;
  std::vector<std::pair<Line, Cells>> titles_;
  Line header_line_;
  Cells header_;
  Cells written_;
  mutable std::vector<Use> uses_;  // by column
  Mark point_;
  Mark comma_;
};

// Whether a cell is the label of a row or a column of totals.
bool is_total(std::string_view text);

// A cell that a spreadsheet shows as this text, and never runs as a formula, whichever separator it assumes.
std::string csv_text(std::string_view text);
// An empty cell for an infinite number.
std::string finite_cell(double value);
// Excel takes a file without a byte order mark for the local code page.
std::string marked_if_not_ascii(std::string csv);

}  // namespace covtour::core
