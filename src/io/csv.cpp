#include "io/csv.hpp"

#include <algorithm>

#include "model/basics.hpp"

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

CsvTable::CsvTable(std::string_view text, const std::string& file, const std::function<int(const Cells&)>& likeness,
                   std::string_view expected_header)
    : line_{&file, 1, {}} {
  CsvTable best = *this;
  int most = 0;
  std::optional<Error> trouble;
  for (const char delimiter : {',', ';', '\t'}) {
    rest_ = text;
    next_line_ = 1;
    delimiter_ = delimiter;
    titles_.clear();
    try {
      for (int row = 0; row <= kMostTitleRows && read_record(); ++row) {
        if (const int value = likeness(cells_); value > most) {
          most = value;
          best = *this;
        }
        titles_.emplace_back(line_, cells_);
      }
    } catch (const Error& error) {
      // Quotes look misplaced under the wrong delimiter. Under the right one, next_row comes to the same place.
      if (!trouble) trouble = error;
    }
  }
  if (most == 0 && trouble) throw Error(*trouble);
  if (most == 0) Line{&file, 1, {}}.fail("expected {}, with commas, semicolons or tabs between them", expected_header);
  *this = std::move(best);
  header_ = cells_;
  header_line_ = line_;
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
    const auto delimiters = std::count(cell.begin() + start, cell.begin() + std::min(end, cell.size()), delimiter_);
    if (!header_.empty() && delimiters >= std::max(1, count(header_) - 1))
      line_.fail("a quote opens here and takes in what looks like the next row; within a cell, write a quote twice");
  }
}

// The next row that has anything in it.
bool CsvTable::read_record() {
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
  // Between commas, a surplus cell may be the half of a number, even if the last cells are empty.
  while (delimiter_ != ',' && cells_.size() > header_.size() && cells_.back().empty()) cells_.pop_back();
  if (cells_.size() > header_.size()) {
    line_.fail("expected at most {} cells, as in the header on line {}, found {}{}", header_.size(),
               header_line_.number, cells_.size(),
               delimiter_ == ',' ? "; a cell with a comma in it, such as a decimal comma, needs quotes" : "");
  }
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
  return column == kNone || column >= count(cells_) ? std::string_view() : cells_[column];
}

double CsvTable::number_in(std::string_view text, std::string_view what, double lowest, double highest) {
  const std::size_t at = text.find_first_of(".,");
  if (at == std::string_view::npos) return line_.real(text, what, lowest, highest);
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

std::string csv_text(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 1);
  const bool looks_like_formula = start.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = looks_like_formula ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string marked_if_not_ascii(std::string csv) {
  if (std::any_of(csv.begin(), csv.end(), [](unsigned char letter) { return letter >= 0x80; }))
    csv.insert(0, "\xEF\xBB\xBF");
  return csv;
}

}  // namespace covtour::core
