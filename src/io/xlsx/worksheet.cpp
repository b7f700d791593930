#include "io/xlsx/worksheet.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "io/base/encoding.hpp"
#include "io/base/text.hpp"
#include "model/basics.hpp"
#include "model/parse_number.hpp"

namespace covtour::core {
namespace {

using CellKind = SheetCell::Kind;

constexpr int kLastSheetColumn = 16'384;

// A control character or an underscore may be written as _x000D_. Line ends become those of a decoded text file.
std::string unescaped(std::string_view written) {
  constexpr std::size_t kEscape = 7;
  std::string text;
  for (std::size_t at = 0; at < written.size(); ++at) {
    const bool has_form = written.substr(at, 2) == "_x" && at + kEscape <= written.size() && written[at + 6] == '_';
    const unsigned code = has_form ? parse_whole<unsigned>(written.substr(at + 2, 4), 16).value_or(0) : 0;
    const bool is_escape = code > 0 && code < 0x80;
    const char letter = is_escape ? static_cast<char>(code) : written[at];
    if (is_escape) at += kEscape - 1;
    if (letter != '\r' || written.substr(at + 1, 1) != "\n") text += letter == '\r' ? '\n' : letter;
  }
  return text;
}

// For a cell of type "d", an ISO 8601 date. A time of day may come with a dummy date, which this removes.
std::string without_day_zero(std::string_view moment) {
  for (const std::string_view day : {"1899-12-30T", "1899-12-31T", "1904-01-01T", "T"}) {
    if (moment.substr(0, day.size()) == day) moment.remove_prefix(day.size());
  }
  return std::string(moment);
}

class WorksheetReader {
 public:
  WorksheetReader(std::string label, SheetContext& context) : context_(context) { sheet_.label = std::move(label); }

  Sheet read(pugi::xml_node worksheet) && {
    const pugi::xml_node rows = child_named(worksheet, "sheetData");
    if (!rows) refuse("it has no sheetData");
    for (const pugi::xml_node row : rows) {
      if (is_named(row, "row")) read_row(row);
    }
    for (const pugi::xml_node range : child_named(worksheet, "mergeCells")) {
      if (is_named(range, "mergeCell")) merge(attribute_named(range, "ref"));
    }
    return std::move(sheet_);
  }

 private:
  struct Address {
    int column;  // from 0
    int row;     // from 1
  };

  [[noreturn]] void refuse(const std::string& cause) const {
    context_.package.refuse_as_damaged(fmt::format("in {}, {}", sheet_.label, cause));
  }

  void spend(std::int64_t cells) {
    context_.cells_left -= cells;
    if (context_.cells_left < 0)
      fail(ErrorKind::format, "{}: the workbook has more cells than the limit of {}", sheet_.label, kMostWorkbookCells);
  }

  int row_number(std::string_view digits) const {
    const unsigned number = parse_whole<unsigned>(digits).value_or(0);
    if (number == 0 || number > kMostNodes) refuse(in_quotes(digits) + " is no number of a row");
    return static_cast<int>(number);
  }

  Address address(std::string_view name) const {
    int column = 0;
    std::size_t at = 0;
    for (; at < name.size() && name[at] >= 'A' && name[at] <= 'Z' && column <= kLastSheetColumn; ++at)
      column = 26 * column + name[at] - 'A' + 1;
    if (column == 0 || column > kLastSheetColumn) refuse(in_quotes(name) + " is no name of a cell");
    return {column - 1, row_number(name.substr(at))};
  }

  // A row or a cell without an address follows the one before.
  void read_row(pugi::xml_node row) {
    const std::string_view stated = attribute_named(row, "r");
    const int number = stated.empty() ? at_.row + 1 : row_number(stated);
    if (number <= at_.row) refuse(fmt::format("row {} follows row {}", number, at_.row));
    at_ = {kNone, number};
    std::vector<SheetCell> cells;
    for (const pugi::xml_node node : row) {
      if (!is_named(node, "c")) continue;
      const std::string_view name = attribute_named(node, "r");
      const Address next = name.empty() ? Address{at_.column + 1, number} : address(name);
      if (next.row != number || next.column <= at_.column || next.column >= kLastSheetColumn)
        refuse(fmt::format("cell {} is out of place in row {}", cell_name(next.column, next.row), number));
      at_ = next;
      SheetCell cell = read_cell(node);
      if (cell.text.empty()) continue;
      if (!is_utf8(cell.text)) refuse_cell("is not UTF-8");
      spend(at_.column + 1 - count(cells));
      cells.resize(at_.column);
      cells.push_back(std::move(cell));
    }
    if (cells.empty()) return;
    sheet_.hidden_rows += is_true(attribute_named(row, "hidden")) ? 1 : 0;
    sheet_.rows.push_back({number, std::move(cells)});
  }

  [[noreturn]] void refuse_cell(const char* cause) const {
    refuse(fmt::format("cell {} {}", cell_name(at_.column, at_.row), cause));
  }

  SheetCell read_cell(pugi::xml_node node) {
    const std::string_view type = attribute_named(node, "t");
    const pugi::xml_node stored = child_named(node, "v");
    const std::string_view value = trim(stored.child_value());
    if (const pugi::xml_node formula = child_named(node, "f")) {
      // A formula whose result is empty text has a value, of the type "str".
      const bool lacks_value = type == "str" ? !stored : value.empty() && type != "inlineStr";
      if (lacks_value || (context_.awaits_calculation && type != "s" && to_number(value) == 0.0))
        return {std::string("=") + formula.child_value(), CellKind::uncomputed};
    }
    if (type == "inlineStr") return {string_of(child_named(node, "is"))};
    if (value.empty()) return {};
    if (type == "s") return {shared_string(value)};
    if (type == "str") return {std::string(trim(unescaped(value)))};
    if (type == "b") return {is_true(value) ? "TRUE" : "FALSE"};
    if (type == "e") return {std::string(value), CellKind::error};
    if (type == "d") return {without_day_zero(value), CellKind::time};
    const std::optional<double> number = to_number(value);
    if (!number || !(type.empty() || type == "n")) refuse_cell("has no value of a known type");
    const std::size_t style = node.attribute("s").as_uint();
    if (!context_.formats.has_style(style)) refuse_cell("has a style that does not exist");
    return context_.formats.cell(*number, style);
  }

  const std::string& shared_string(std::string_view digits) {
    const std::optional<unsigned> index = parse_whole<unsigned>(digits);
    if (!index || *index >= context_.strings.size()) refuse_cell("names a shared string that does not exist");
    context_.package.charge(context_.strings[*index].size());
    return context_.strings[*index];
  }

  // Text that spans rows holds for each of them. A number might as well be their sum, so it is not handed down.
  void merge(std::string_view range) {
    const std::size_t colon = range.find(':');
    const Address first = address(range.substr(0, colon));
    const Address last = address(range.substr(colon + 1));
    if (last.column < first.column || last.row < first.row) refuse(in_quotes(range) + " is no range of cells");
    auto row = std::partition_point(sheet_.rows.begin(), sheet_.rows.end(),
                                    [&](const SheetRow& each) { return each.number < first.row; });
    if (row == sheet_.rows.end() || row->number != first.row || first.column >= count(row->cells)) return;
    context_.package.charge(row->cells[first.column].text.size());
    const SheetCell shown = row->cells[first.column];
    if (shown.text.empty()) return;
    for (; row != sheet_.rows.end() && row->number <= last.row; ++row) {
      spend(last.column + 1);
      if (count(row->cells) <= last.column) row->cells.resize(last.column + 1);
      std::fill(row->cells.begin() + first.column, row->cells.begin() + last.column + 1,
                SheetCell{"", CellKind::merged});
      if (row->number > first.row && shown.kind != CellKind::text) continue;
      context_.package.charge(shown.text.size());
      row->cells[first.column] = shown;
    }
  }

  SheetContext& context_;
  Sheet sheet_;
  Address at_{kNone, 0};
};

}  // namespace

std::string string_of(pugi::xml_node item) {
  std::string text = child_named(item, "t").child_value();
  for (const pugi::xml_node run : item) {
    if (is_named(run, "r")) text += child_named(run, "t").child_value();
  }
  return std::string(trim(unescaped(text)));
}

Sheet read_worksheet(pugi::xml_node worksheet, std::string label, SheetContext& context) {
  return WorksheetReader(std::move(label), context).read(worksheet);
}

}  // namespace covtour::core
