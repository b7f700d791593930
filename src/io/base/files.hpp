#pragma once

#include <string>
#include <string_view>

namespace covtour::core {

// Paths are in UTF-8.
std::string read_file(const std::string& path);

// Writes beside the file and renames, so that a failure leaves the old file as it was.
void write_file(const std::string& path, std::string_view content);

}  // namespace covtour::core
