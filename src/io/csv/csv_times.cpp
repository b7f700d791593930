#include "io/csv/csv_times.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "io/csv/csv_columns.hpp"

namespace covtour::core {
namespace {

enum class HalfDay { unsaid, am, pm };

// Removes "am" or "pm", in any case and with or without points, from the end of the text.
HalfDay take_half_day(std::string_view& text) {
  const std::size_t start = text.find_first_of("aApP");
  if (start == std::string_view::npos || start == 0) return HalfDay::unsaid;
  const std::string suffix = upper_case(text.substr(start));
  if (suffix.substr(1) != "M" && suffix.substr(1) != ".M." && suffix.substr(1) != ".M") return HalfDay::unsaid;
  text = trim(text.substr(0, start));
  constexpr std::string_view kNarrowSpace = "\xE2\x80\xAF";  // recent spreadsheets put it before AM and PM
  if (const std::size_t space = text.find(kNarrowSpace); space != std::string_view::npos && space + 3 == text.size())
    text = text.substr(0, space);
  return suffix[0] == 'A' ? HalfDay::am : HalfDay::pm;
}

bool looks_like_clock(std::string_view text) {
  return text.find(':') != std::string_view::npos || take_half_day(text) != HalfDay::unsaid;
}

// Empty if the text is no clock time.
std::optional<double> clock_seconds(std::string_view text) {
  const HalfDay half = take_half_day(text);
  std::array<double, 3> parts{};
  for (int at = 0;; ++at) {
    const std::size_t colon = text.find(':');
    std::string part(text.substr(0, colon));
    std::replace(part.begin(), part.end(), ',', '.');
    const std::size_t digits = std::min(part.find_first_not_of("0123456789"), part.size());
    const bool has_fraction = at == 2 && part.find_first_not_of("0123456789.") == std::string::npos;
    const std::optional<double> value = to_number(part);
    if (at == count(parts) || !value || (digits < part.size() && !has_fraction)) return std::nullopt;
    if (at > 0 && (digits != 2 || *value >= 60)) return std::nullopt;
    parts[at] = *value;
    if (colon == std::string_view::npos) break;
    text.remove_prefix(colon + 1);
  }
  if (half != HalfDay::unsaid) {
    if (parts[0] < 1 || parts[0] > 12) return std::nullopt;
    parts[0] = (parts[0] == 12 ? 0 : parts[0]) + (half == HalfDay::pm ? 12 : 0);
  }
  return 3600 * parts[0] + 60 * parts[1] + parts[2];
}

}  // namespace

TimeUnit heading_time_unit(std::string_view heading) {
  std::string unit = Heading(heading).unit;
  if (unit == "m") return TimeUnit::minutes;
  if (unit.empty() && trim(heading).size() > 1) unit = Heading(fmt::format("({})", heading)).unit;
  if (unit == "s") return TimeUnit::seconds;
  if (unit == "min") return TimeUnit::minutes;
  return unit == "h" ? TimeUnit::hours : TimeUnit::unknown;
}

TimeCells::TimeCells(CsvTable& table, const Instance& instance, const std::vector<int>& columns)
    : table_(table),
      unit_(instance.time_unit != TimeUnit::unknown ? instance.time_unit : instance.implied_time_unit),
      stated_(table.header().size(), TimeUnit::unknown) {
  const bool is_known = unit_ != TimeUnit::unknown;
  int first = kNone;
  for (const int column : columns) {
    if (column == kNone) continue;
    const std::string& heading = table.header()[column];
    const std::string other = Heading(heading).unit;
    if (is_known && (other == "d" || other == "day" || other == "days" || other == "ms" || other == "milliseconds"))
      table.header_line().fail("the column {} must be in seconds, minutes or hours", in_quotes(heading));
    stated_[column] = heading_time_unit(heading);
    if (is_known || stated_[column] == TimeUnit::unknown) continue;
    if (first != kNone && stated_[column] != unit_) {
      table.header_line().fail("the columns {} and {} must have one unit, unless --time-unit gives one to convert to",
                               in_quotes(table.header()[first]), in_quotes(heading));
    }
    first = column;
    unit_ = stated_[column];
  }
}

double TimeCells::time(int column, std::string_view what, double highest) {
  return time_in(trim(table_.cell(column)), column, what, highest);
}

double TimeCells::time_in(std::string_view text, int column, std::string_view what, double highest) {
  const Line& line = table_.line();
  double value = 0;
  if (looks_like_clock(text)) {
    // A workbook's time of five and a half minutes comes as 0:05:30.
    const bool has_zero_hours = text.substr(0, 2) == "0:" && std::count(text.begin(), text.end(), ':') == 2;
    const bool lacks_hours = Heading(table_.header()[column]).unit == "mmss" && !has_zero_hours;
    const std::optional<double> seconds = clock_seconds(text);
    if (!seconds || (lacks_hours && std::count(text.begin(), text.end(), ':') != 1))
      line.fail("expected a number or a clock time such as 8:30 for {}, found {}", what, in_quotes(text));
    if (unit_ == TimeUnit::unknown) {
      line.fail("the clock time {} needs the unit of the other times: give --time-unit (the setting time_unit)",
                in_quotes(text));
    }
    saw_clock_ = true;
    value = *seconds / (lacks_hours ? 60 : 1) / static_cast<int>(unit_);
  } else {
    value = table_.number_in(text, what, 0, highest);
    if (stated_[column] != TimeUnit::unknown && stated_[column] != unit_)
      value = value * static_cast<int>(stated_[column]) / static_cast<int>(unit_);
  }
  if (value > kLargestQuantity && value < kInfinity)
    line.fail("{} is {}; it must be at most {}", what, value, kLargestQuantity);
  return value;
}

Window TimeCells::range(int column) {
  const std::string what = in_quotes(table_.header()[column]);
  const std::string_view text = trim(table_.cell(column));
  for (const std::string_view dash : {"–", "—", " to ", "-"}) {
    const std::size_t at = text.find(dash);
    if (at == std::string_view::npos || at == 0) continue;
    std::string_view from = trim(text.substr(0, at));
    std::string_view to = trim(text.substr(at + dash.size()));
    const Window window{time_in(from, column, what, kLargestQuantity),
                        to.empty() ? kInfinity : time_in(to, column, what, kInfinity)};
    // Ambiguous ranges are refused: the 9 of 9-17:00 would be nine minutes, and 1:00-3:00 pm would start at night.
    const bool is_mixed = looks_like_clock(from) != looks_like_clock(to) && window.closes < kInfinity;
    const bool may_be_pm = take_half_day(to) == HalfDay::pm && take_half_day(from) == HalfDay::unsaid &&
                           (window.closes - window.opens) * static_cast<int>(unit_) >= 12 * 3600;
    if (is_mixed || may_be_pm) table_.line().fail("{} is ambiguous; write both ends in the same way", in_quotes(text));
    return window;
  }
  table_.line().fail("expected two times such as 8:00-9:30 for {}, found {}", what, in_quotes(text));
}

Window TimeCells::window(int opens, int closes, int both) {
  const auto is_given = [&](int column) { return !trim(table_.cell(column)).empty(); };
  const auto name = [&](int column) { return in_quotes(table_.header()[column]); };
  if (is_given(both) && (is_given(opens) || is_given(closes)))
    table_.line().fail("{} and {} are both filled; keep one", name(both), name(is_given(opens) ? opens : closes));
  Window window = is_given(both) ? range(both) : Window();
  if (is_given(opens)) window.opens = time(opens, name(opens), kLargestQuantity);
  if (is_given(closes)) window.closes = time(closes, name(closes), kInfinity);
  if (window.is_empty()) {
    table_.line().fail("the time in {} ends at {}, before it starts at {}{}", name(is_given(both) ? both : closes),
                       clock_text(window.closes, unit_), clock_text(window.opens, unit_),
                       saw_clock_ ? "; past midnight, count the hours on, as in 25:30" : "");
  }
  return window;
}

void TimeCells::pass_unit_to(Instance& instance) const {
  instance.implied_time_unit = unit_;
  if (saw_clock_) instance.time_unit = unit_;
}

}  // namespace covtour::core
