#pragma once

#include <vector>

#include "io/csv/csv_columns.hpp"
#include "io/read_settings.hpp"

namespace covtour::core {

// The columns of a table of places, windows aside.
namespace place_column {
enum Column {
  kId,
  kType,
  kDemand,
  kX,
  kY,
  kLat,
  kLon,
  kServiceTime,
  kRadius,
  kVehicles,
  kCapacity,
  kStopCost,
  kStopTime,
  kOpeningCost,
  kPrize,
  // From here on a near miss is not refused, since unrelated headings often start with these words.
  kShared,
  kRequired,
  kHome,
  kVehicleCapacity,
  kCount
};
}  // namespace place_column

// In that order.
std::vector<ColumnNames> place_columns();

// A window has a column for each end, or one for both.
struct WindowColumns {
  explicit WindowColumns(const CsvTable& table);

  int opens;
  int closes;
  int both;
};

// Gives each heading that the settings name its role, in place of any column that had it.
void apply_roles(const ReadSettings& settings, Cells& row);
// Refuses an unknown role, and a heading that the table lacks. A column with the role "ignore" counts as read.
void settle_roles(const ReadSettings& settings, CsvTable& table);

}  // namespace covtour::core
