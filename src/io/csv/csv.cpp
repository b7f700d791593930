#include "io/csv/csv.hpp"

#include <algorithm>
#include <cmath>

#include "model/basics.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

// Such as 1,250 or 12.500, where the mark is at `mark`.
bool could_be_thousands(std::string_view number, std::size_t mark) {
  const std::size_t first = is_digit(number.front()) ? 0 : 1;
  return mark > first && mark - first <= 3 && number[first] != '0' && number.size() == mark + 4 &&
         std::all_of(number.begin() + mark + 1, number.end(), is_digit);
}

}  // namespace

CsvTable::CsvTable(const TableSource& source, const std::function<int(const Cells&)>& likeness,
                   std::string_view expected_header, const std::function<void(Cells&)>& rename)
    : sheet_(source.sheet), line_{&source.file, 1, {}} {
  CsvTable best = *this;
  int most = 0;
  std::optional<Error> trouble;
  for (const char delimiter : {',', ';', '\t'}) {
    if (sheet_ != nullptr && delimiter != ',') break;
    rest_ = source.text;
    next_line_ = 1;
    delimiter_ = delimiter;
    titles_.clear();
    try {
      for (int row = 0; row <= kMostTitleRows && read_record(); ++row) {
        Cells renamed = cells_;
        if (rename) rename(renamed);
        if (const int value = likeness(renamed); value > most) {
          most = value;
          best = *this;
        }
        titles_.emplace_back(line_, cells_);
      }
    } catch (const Error& error) {
      // A wrong delimiter makes quotes look misplaced, so the error is held back. If it is real, next_row meets it
      // again.
      if (!trouble) trouble = error;
    }
  }
  if (most == 0 && trouble) throw Error(*trouble);
  if (most == 0) {
    if (sheet_ != nullptr) refuse_uncomputed_header();
    Line{&source.file, 1, {}}.fail("expected {}{}", expected_header,
                                   sheet_ != nullptr ? "" : ", with commas, semicolons or tabs between them");
  }
  *this = std::move(best);
  for (int column = 0; column < cell_count(); ++column) {
    if (kind_of(column) != SheetCell::Kind::merged) require_value(column);
  }
  // In a sheet, a cell to the right of the header is no sign of a misplaced delimiter.
  for (int row = sheet_rows_taken_; sheet_ != nullptr && row < count(sheet_->rows); ++row)
    cells_.resize(std::max(cells_.size(), sheet_->rows[row].cells.size()));
  header_ = written_ = cells_;
  if (rename) rename(header_);
  header_line_ = line_;
  uses_.resize(header_.size());
}

void CsvTable::add_corner() {
  header_.insert(header_.begin(), "");
  written_.insert(written_.begin(), "");
  uses_.emplace_back();
}

void CsvTable::add_sheet_unit(int column) {
  if (sheet_ == nullptr || sheet_->unit.empty()) return;
  header_[column] =
      fmt::format("{} ({})", header_[column].substr(0, header_[column].find_first_of("([")), sheet_->unit);
}

bool CsvTable::skips_as_totals() {
  if (std::none_of(cells_.begin(), cells_.end(), is_total)) return false;
  if (!first_totals_) first_totals_ = line_;
  return true;
}

void CsvTable::warn_of_omissions(std::string_view advice, std::vector<std::string>& warnings) const {
  constexpr std::size_t kMostNamed = 50;
  if (first_totals_) warnings.push_back(first_totals_->placed("this row of totals is left out, and so is any other"));
  std::vector<std::string> names;
  for (int column = 0; column < count(uses_); ++column) {
    const bool has_heading = !trim(written_[column]).empty();
    if (uses_[column].is_read || !(has_heading || uses_[column].has_content)) continue;
    names.push_back(has_heading ? in_quotes(written_[column]) : fmt::format("number {} (no heading)", column + 1));
  }
  const std::size_t unread = names.size();
  if (unread == 0) return;
  names.resize(std::min(unread, kMostNamed));
  warnings.push_back(header_line_.placed("the column{} {}{} {} not used; {}", unread == 1 ? "" : "s",
                                         joined(names, ", "), unread > kMostNamed ? " and more" : "",
                                         unread == 1 ? "is" : "are", advice));
}

// Tells a row that a runaway quote has swallowed from a line of an address or a note: a row has as many cells as the
// header, and numbers among them.
bool CsvTable::looks_like_row(std::string_view line) const {
  int cells = 0;
  int numbers = 0;
  for (std::size_t start = 0, end = 0; start <= line.size(); start = end + 1, ++cells) {
    end = std::min(line.find(delimiter_, start), line.size());
    numbers += to_number(trim(line.substr(start, end - start))) ? 1 : 0;
  }
  return cells >= std::max(2, count(header_)) && numbers >= (count(header_) > 4 ? 2 : 1);
}

void CsvTable::refuse_data_in_titles(int column, const std::function<bool(std::string_view)>& looks_like_data) const {
  for (const auto& [line, cells] : titles_) {
    if (column < count(cells) && looks_like_data(cells[column]))
      line.fail("this row looks like data, but it stands above the header on line {}", header_line_.number);
  }
}

void CsvTable::read_quoted(std::string& cell) {
  for (bool first = true; !rest_.empty() && rest_.front() == '"'; first = false) {
    const std::size_t end = rest_.find('"', 1);
    if (end == std::string_view::npos) line_.fail("a quote opens here and never closes");
    cell.append(first ? "" : "\"").append(rest_.substr(1, end - 1));
    rest_.remove_prefix(end + 1);
  }
  for (std::size_t start = cell.find('\n'), end = 0; start != std::string::npos; start = end, ++next_line_) {
    end = cell.find('\n', start + 1);
    if (!header_.empty() && looks_like_row(std::string_view(cell).substr(start + 1, end - start - 1)))
      line_.fail("a quote opens here and takes in what looks like the next row; within a cell, write a quote twice");
  }
}

bool CsvTable::take_sheet_row() {
  if (sheet_rows_taken_ == count(sheet_->rows)) return false;
  const SheetRow& row = sheet_->rows[sheet_rows_taken_++];
  line_.number = row.number;
  cells_.clear();
  for (const SheetCell& cell : row.cells) cells_.push_back(cell.text);
  return true;
}

SheetCell::Kind CsvTable::kind_of(int column) const {
  if (sheet_ == nullptr || column == kNone) return SheetCell::Kind::text;
  const std::vector<SheetCell>& cells = sheet_->rows[sheet_rows_taken_ - 1].cells;
  return column < count(cells) ? cells[column].kind : SheetCell::Kind::text;
}

void CsvTable::require_value(int column) const {
  const SheetCell::Kind kind = kind_of(column);
  if (kind == SheetCell::Kind::merged)
    line_.fail("cell {} is merged with another; unmerge them, and fill each", cell_name(column, line_.number));
  if (kind == SheetCell::Kind::error && !(allows_not_available_ && cells_[column] == "#N/A"))
    line_.fail("cell {} holds the error {}", cell_name(column, line_.number), in_quotes(cells_[column]));
  if (kind == SheetCell::Kind::uncomputed) {
    line_.fail(
        "cell {} holds the formula {}, but not its value; recalculate the workbook in Excel or LibreOffice, and save "
        "it",
        cell_name(column, line_.number), in_quotes(cells_[column]));
  }
}

// If no header is found, the reason may be that its cells are formulas without a stored value.
void CsvTable::refuse_uncomputed_header() {
  sheet_rows_taken_ = 0;
  while (sheet_rows_taken_ <= kMostTitleRows && take_sheet_row()) {
    for (int column = 0; column < cell_count(); ++column) {
      if (kind_of(column) == SheetCell::Kind::uncomputed) require_value(column);
    }
  }
}

// The next row that has anything in it.
bool CsvTable::read_record() {
  if (sheet_ != nullptr) return take_sheet_row();
  while (!rest_.empty()) {
    line_.number = next_line_++;
    cells_.clear();
    for (bool more = true; more;) {
      if (count(cells_) == kMostColumns) line_.fail("the row has more cells than the limit of {}", kMostColumns);
      std::string& cell = cells_.emplace_back();
      rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
      const bool quoted = !rest_.empty() && rest_.front() == '"';
      if (quoted) read_quoted(cell);
      std::size_t end = 0;
      while (end < rest_.size() && rest_[end] != delimiter_ && rest_[end] != '\n') ++end;
      const std::string_view bare = trim(rest_.substr(0, end));
      // A title may start with a quotation.
      if (quoted && !bare.empty() && !header_.empty())
        line_.fail("{} follows a closing quote; within quotes, write a quote twice", in_quotes(bare));
      cell += bare;
      more = end < rest_.size() && rest_[end] == delimiter_;
      rest_.remove_prefix(std::min(end + 1, rest_.size()));
    }
    if (std::any_of(cells_.begin(), cells_.end(), [](const std::string& cell) { return !trim(cell).empty(); }))
      return true;
  }
  return false;
}

bool CsvTable::next_row() {
  if (!read_record()) {
    settle(point_, comma_, delimiter_ != ';', '.');
    settle(comma_, point_, delimiter_ == ';', ',');
    return false;
  }
  // With commas as the delimiter, a surplus cell may come from a decimal comma, so even empty ones are refused.
  while (delimiter_ != ',' && cells_.size() > header_.size() && cells_.back().empty()) cells_.pop_back();
  if (cells_.size() > header_.size()) {
    line_.fail("expected at most {} cells, as in the header on line {}, found {}{}", header_.size(),
               header_line_.number, cells_.size(),
               delimiter_ == ',' ? "; a cell with a comma in it, such as a decimal comma, needs quotes" : "");
  }
  for (int column = 0; column < count(cells_); ++column) uses_[column].has_content |= !cells_[column].empty();
  return true;
}

void CsvTable::settle(const Mark& mark, const Mark& other, bool usual, char letter) const {
  if (mark.doubtful_number.empty() || (!other.certain && (mark.certain || usual))) return;
  mark.doubt.fail(
      "{} is ambiguous: its \"{}\" may mark decimals or thousands; write no thousands separators, and one "
      "kind of decimal mark",
      in_quotes(mark.doubtful_number), letter);
}

std::string_view CsvTable::cell(int column) const {
  if (column == kNone) return {};
  if (column < count(uses_)) uses_[column].is_read = true;
  if (sheet_ != nullptr) require_value(column);
  last_read_ = column;
  return peek(column);
}

double CsvTable::number_in(std::string_view text, std::string_view what, double lowest, double highest) {
  const std::size_t at = text.find_first_of(".,");
  // A sheet's own numbers have no thousands separators, and say nothing of the marks in its text.
  if (at == std::string_view::npos || kind_of(last_read_) == SheetCell::Kind::number)
    return line_.real(text, what, lowest, highest);
  if (at != text.find_last_of(".,"))
    line_.fail("expected a number for {}, found {}; write it without thousands separators", what, in_quotes(text));
  std::string pointed(text);
  pointed[at] = '.';
  if (!to_number(pointed)) line_.fail("expected a number for {}, found {}", what, in_quotes(text));
  Mark& mark = text[at] == '.' ? point_ : comma_;
  if (highest < 1000 || !could_be_thousands(text, at)) {
    mark.certain = true;
  } else if (mark.doubtful_number.empty()) {
    mark.doubt = line_;
    mark.doubtful_number = text;
  }
  return line_.real(pointed, what, lowest, highest);
}

bool is_total(std::string_view text) {
  std::string word = upper_case(trim(text));
  if (!word.empty() && word.back() == ':') word.pop_back();
  return word == "TOTAL" || word == "TOTALS" || word == "SUM" || word == "GRAND TOTAL";
}

std::string csv_text(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 1);
  const bool looks_like_formula = start.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = looks_like_formula ? "\"'" : "\"";
  // A spreadsheet that assumes another separator ignores our quotes, and may start a cell after any of these.
  bool may_start_cell = false;
  for (const char letter : text) {
    if (may_start_cell && std::string_view("=+-@").find(letter) != std::string_view::npos) cell += '\'';
    may_start_cell = std::string_view(",;\t\r\n").find(letter) != std::string_view::npos ||
                     (may_start_cell && (letter == ' ' || letter == '"'));
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return cell + '"';
}

std::string finite_cell(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "";
}

std::string marked_if_not_ascii(std::string csv) {
  if (std::any_of(csv.begin(), csv.end(), [](unsigned char letter) { return letter >= 0x80; }))
    csv.insert(0, "\xEF\xBB\xBF");
  return csv;
}

}  // namespace covtour::core
