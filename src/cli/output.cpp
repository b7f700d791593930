#include "cli/output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <covtour/covtour.hpp>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "cli/system.hpp"

namespace covtour::cli {
namespace {

using std::filesystem::u8path;

std::filesystem::path resolved(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::filesystem::path target = std::filesystem::absolute(u8path(path));
  std::error_code unresolved;
  // weakly_canonical does not follow a link to a file that is still to be made.
  for (int links = 0; links < kMostLinks && is_symlink(std::filesystem::symlink_status(target, unresolved)); ++links)
    target = target.parent_path() / std::filesystem::read_symlink(target, unresolved);
  return std::filesystem::weakly_canonical(target, unresolved);
}

void require_writable(const std::string& path) {
  std::error_code unreadable;
  const std::filesystem::file_status status = std::filesystem::status(u8path(path), unreadable);
  if (unreadable == std::errc::filename_too_long || unreadable == std::errc::too_many_symbolic_link_levels)
    throw Error(COVTOUR_ERROR_FILE, fmt::format("cannot write {}: {}", path, unreadable.message()));
  // A regular file is replaced, which takes the right to write in its folder.
  if (is_directory(status) || (exists(status) && !os::is_writable(u8path(path))) ||
      (!is_other(status) && !os::is_writable(resolved(path).parent_path()))) {
    throw Error(COVTOUR_ERROR_FILE,
                fmt::format("cannot write {}: it is a folder, is protected, or its folder does not exist", path));
  }
}

}  // namespace

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error(COVTOUR_ERROR_FILE, "cannot write to standard output: " + std::generic_category().message(errno));
  }
}

Output::Output(const std::string& path, const std::vector<std::string>& other_files) {
  // Replacing the file behind standard output would destroy what the shell has appended to it.
  if (path.empty() || os::is_standard_output(u8path(path))) return;
  require_writable(path);
  path_ = path;
  for (const std::string& other : other_files) {
    if (replaces(other))
      throw Error(COVTOUR_ERROR_FILE,
                  fmt::format("cannot write {}: this command uses that file for something else", path));
  }
}

bool Output::replaces(const std::string& file) const {
  return is_file() && !file.empty() && os::is_same_name(resolved(file), resolved(path_)) && !is_other(u8path(path_));
}

std::string format_by_extension(const std::string& path, const std::vector<std::string>& formats) {
  std::string extension = u8path(path).extension().u8string();
  extension.erase(0, 1);
  for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (std::count(formats.begin(), formats.end(), extension) > 0) return extension;
  for (const char* other :
       {"json", "csv", "vrp", "sol", "tour", "svg", "geojson", "xlsx", "xls", "ods", "png", "jpg", "jpeg", "pdf"}) {
    if (extension != other) continue;
    throw Error(COVTOUR_ERROR_ARGUMENT,
                fmt::format("cannot write {} as {}; the formats here are {}", path, other, fmt::join(formats, ", ")));
  }
  return "";
}

std::string picture_format(const std::string& path) {
  return format_by_extension(path, picture_formats()) == "geojson" ? "geojson" : "svg";
}

}  // namespace covtour::cli
