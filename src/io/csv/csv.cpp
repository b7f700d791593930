#include "io/csv/csv.hpp"

#include <algorithm>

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

CsvTable::CsvTable(std::string_view text, const std::string& file, const std::function<int(const Cells&)>& likeness,
                   std::string_view expected_header, const std::function<void(Cells&)>& rename)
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
        Cells renamed = cells_;
        if (rename) rename(renamed);
        if (const int value = likeness(renamed); value > most) {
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

void CsvTable::warn_of_unread_columns(std::string_view advice, std::vector<std::string>& warnings) const {
  constexpr std::size_t kMostNamed = 50;
  std::vector<std::string> names;
  for (int column = 0; column < count(uses_); ++column) {
    const bool has_heading = !trim(written_[column]).empty();
    if (uses_[column].is_read || !(has_heading || uses_[column].has_content)) continue;
    names.push_back(has_heading ? in_quotes(written_[column]) : fmt::format("number {} (no heading)", column + 1));
  }
  const std::size_t unread = names.size();
  if (unread == 0) return;
  names.resize(std::min(unread, kMostNamed));
  warnings.push_back(fmt::format("{}:{}: the column{} {}{} {} not used; {}", *header_line_.file, header_line_.number,
                                 unread == 1 ? "" : "s", joined(names, ", "), unread > kMostNamed ? " and more" : "",
                                 unread == 1 ? "is" : "are", advice));
}

// As many cells as the header has, and numbers among them: unlike the line of an address or a note.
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
  return column >= count(cells_) ? std::string_view() : cells_[column];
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
  // Under another separator than ours, quotes do not hold, and a cell starts after any of these.
  bool may_start_cell = false;
  for (const char letter : text) {
    if (may_start_cell && std::string_view("=+-@").find(letter) != std::string_view::npos) cell += '\'';
    may_start_cell = std::string_view(",;\t\r\n").find(letter) != std::string_view::npos ||
                     (may_start_cell && (letter == ' ' || letter == '"'));
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return cell + '"';
}

std::string marked_if_not_ascii(std::string csv) {
  if (std::any_of(csv.begin(), csv.end(), [](unsigned char letter) { return letter >= 0x80; }))
    csv.insert(0, "\xEF\xBB\xBF");
  return csv;
}

}  // namespace covtour::core
