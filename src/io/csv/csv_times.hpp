#pragma once

#include <string_view>
#include <vector>

#include "io/csv/csv.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// That of a heading such as "service time (min)" or "seconds"; else unknown.
TimeUnit heading_time_unit(std::string_view heading);

// Reads the cells of a table that hold times, as numbers or clock times, in one unit.
class TimeCells {
 public:
  // The unit is the instance's, or else the one that the headings of `columns` agree on. A column may be kNone.
  TimeCells(CsvTable& table, const Instance& instance, const std::vector<int>& columns);

  TimeUnit unit() const { return unit_; }
  // Of the current row. The cell must not be empty.
  double time(int column, std::string_view what, double highest);
  // The same for any text, read as if it stood in the column.
  double time_in(std::string_view text, int column, std::string_view what, double highest);
  // From two columns, or from one that holds both ends, such as 8:00-9:30. An empty cell leaves its end open.
  Window window(int opens, int closes, int both);
  // Tells the instance its unit, for the tables that follow. After a clock time, results show clock times too.
  void pass_unit_to(Instance& instance) const;

 private:
  Window range(int column);

  CsvTable& table_;
  TimeUnit unit_;
  std::vector<TimeUnit> stated_;  // by column
  bool saw_clock_ = false;
};

}  // namespace covtour::core
