#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace covtour::core {

constexpr int kMostTitleRows = 50;
constexpr int kMostColumns = 100'000;

using Cells = std::vector<std::string>;

// A table as a spreadsheet saves it: commas, semicolons or tabs, quotes, titles above the header, empty rows, and
// decimal points or commas. It is read row by row.
class CsvTable {
 public:
  // The header is the first row, under any delimiter, to which `likeness` gives the highest value. If that is 0, the
  // message says that `expected_header` was expected. The table refers to `text` and `file`.
  CsvTable(std::string_view text, const std::string& file, const std::function<int(const Cells&)>& likeness,
           std::string_view expected_header);

  const Cells& header() const { return header_; }
  const Line& header_line() const { return header_line_; }
  // Refuses a row above the header whose cell in a column looks like data, as after sorting a sheet with its header.
  void refuse_data_in_titles(int column, const std::function<bool(std::string_view)>& looks_like_data) const;
  // For a header that lacks the cell above the rows' names.
  void add_corner() { header_.insert(header_.begin(), ""); }

  // False at the end, where numbers that the whole table leaves ambiguous are refused.
  bool next_row();
  const Line& line() const { return line_; }
  // Empty beyond the end of the row, and for kNone. Spaces outside quotes are dropped.
  std::string_view cell(int column) const;
  // In a number that stays below 1000, a comma or a point cannot separate thousands.
  double number(int column, std::string_view what, double lowest, double highest) {
    return number_in(trim(cell(column)), what, lowest, highest);
  }
  // The same for a part of a cell.
  double number_in(std::string_view text, std::string_view what, double lowest, double highest);

 private:
  // What the numbers so far say about a decimal point, or a decimal comma.
  struct Mark {
    bool certain = false;
    Line doubt = {};  // the first number that could also be thousands
    std::string doubtful_number = {};
  };

  bool read_record();
  void read_quoted(std::string& cell);
  void settle(const Mark& mark, const Mark& other, bool usual, char letter) const;

  std::string_view rest_;
  int next_line_ = 1;
  char delimiter_ = ',';
  Line line_;
  Cells cells_;
  std::vector<std::pair<Line, Cells>> titles_;
  Line header_line_;
  Cells header_;
  Mark point_;
  Mark comma_;
};

// A cell that a spreadsheet shows as this text, and never runs as a formula.
std::string csv_text(std::string_view text);
// Excel takes a file without a byte order mark for the local code page.
std::string marked_if_not_ascii(std::string csv);

}  // namespace covtour::core
