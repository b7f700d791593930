#pragma once

#include <string>
#include <vector>

namespace covtour::cli {

inline std::vector<std::string> instance_formats() {
  return {"json", "vrp", "csv"};
}
inline std::vector<std::string> solution_formats() {
  return {"text", "json", "sol", "csv", "geojson", "svg", "timeline"};
}
inline std::vector<std::string> front_formats() {
  return {"text", "json", "csv", "svg"};
}
inline std::vector<std::string> picture_formats() {
  return {"svg", "geojson", "timeline"};
}

// Throws if standard output does not take the text.
void print(const std::string& text);

// Where a result goes: a file, or without a path standard output.
class Output {
 public:
  // Refuses a file that cannot be written, or is one of the others. That is checked before the work, so that a typing
  // error costs neither the result nor an input.
  Output(const std::string& path, const std::vector<std::string>& other_files);

  bool is_file() const { return !path_.empty(); }
  bool replaces(const std::string& file) const;

  template <typename Result>
  void write(const Result& result, const std::string& format) const {
    is_file() ? result.write(format, path_) : print(result.format(format));
  }

 private:
  std::string path_;
};

// The path's extension, if it is one of the formats; else empty. Refuses one that promises another format.
std::string format_by_extension(const std::string& path, const std::vector<std::string>& formats);
// By the extension, or else SVG.
std::string picture_format(const std::string& path);

}  // namespace covtour::cli
