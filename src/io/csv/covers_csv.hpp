#pragma once

#include "io/csv/sheet.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// Rows of customer, site and an optional cost, by id. They replace the covers of the customers that they name. Such a
// customer keeps its home, and the site of its own id and location, at no cost unless a row gives one.
// A failure changes nothing.
void read_covers_csv(Instance& instance, const TableSource& source);
// For the covers sheet of an instance's own workbook. It is read before any rule such as a radius is applied, so those
// rules leave its covers alone.
void read_kept_covers(Instance& instance, const Sheet& sheet);

}  // namespace covtour::core
