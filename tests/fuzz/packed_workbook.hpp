#pragma once

#include <string>
#include <string_view>

namespace covtour::core {

// An .xlsx file with true checksums, from its parts as text, so that a mutation reaches the XML. Form feeds separate
// the parts, and the first line of each is its name. A name without a point is a sheet's, and the rest is its sheetData
// and what follows. The workbook's own parts are made to match, unless they are given.
std::string packed_workbook(std::string_view parts);

}  // namespace covtour::core
