#pragma once

#include <string>
#include <vector>

#include "io/xlsx/number_formats.hpp"
#include "io/xlsx/package.hpp"

namespace covtour::core {

// Empty cells to the left of a filled one count too.
constexpr std::int64_t kMostWorkbookCells = 20'000'000;

// What the sheets of a workbook share.
struct SheetContext {
  Package& package;
  std::vector<std::string> strings = {};
  NumberFormats formats = {};
  bool awaits_calculation = false;  // its writer asks for one on loading, and may have stored 0 for each formula
  std::int64_t cells_left = kMostWorkbookCells;
};

// The plain text of a shared or an inline string.
std::string string_of(pugi::xml_node item);

Sheet read_worksheet(pugi::xml_node worksheet, std::string label, SheetContext& context);

}  // namespace covtour::core
