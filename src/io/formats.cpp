#include "io/formats.hpp"

#include "io/cordeau.hpp"
#include "io/covers_csv.hpp"
#include "io/csv.hpp"
#include "io/encoding.hpp"
#include "io/instance_csv.hpp"
#include "io/instance_csv_writer.hpp"
#include "io/instance_json.hpp"
#include "io/matrix_csv.hpp"
#include "io/solomon.hpp"
#include "io/solution_csv.hpp"
#include "io/solution_geojson.hpp"
#include "io/solution_json.hpp"
#include "io/solution_sol.hpp"
#include "io/solution_svg.hpp"
#include "io/solution_text.hpp"
#include "io/solution_timeline.hpp"
#include "io/tsplib.hpp"
#include "io/tsplib_writer.hpp"
#include "io/vehicle_types_csv.hpp"

namespace covtour::core {
namespace {

std::string decode_content(std::string_view bytes, const std::string& file) {
  std::string text = decode_text(bytes, file);
  if (trim(text).empty()) fail(ErrorKind::format, "{}: the file is empty", file);
  return text;
}

std::string decode_with_ids(std::string_view bytes, const std::string& file) {
  std::string text = decode_content(bytes, file);
  require_certain_encoding(bytes, file);
  return text;
}

bool looks_like_json(std::string_view text) {
  return trim(text).front() == '{' || trim(text).front() == '[';
}

// A TSPLIB comment can have commas too, so its keywords decide first.
bool looks_like_table(const std::vector<Line>& lines) {
  bool has_delimiter = false;
  for (int at = 0; at < std::min(count(lines), kMostTitleRows + 1); ++at) {
    const std::string_view text = lines[at].text;
    const std::string key = upper_case(trim(text.substr(0, text.find(':'))));
    if (key == "DIMENSION" || key == "EDGE_WEIGHT_TYPE" || key == "NODE_COORD_SECTION") return false;
    has_delimiter = has_delimiter || (key != "COMMENT" && text.find_first_of(",;\t") != std::string_view::npos);
  }
  return has_delimiter;
}

Instance read_any_instance(std::string_view bytes, const std::string& file, const ReadSettings& settings) {
  const std::string text = decode_content(bytes, file);
  const bool is_json = trim(text).front() == '{';
  if (!is_json) {
    const std::vector<Line> lines = split_lines(text, file);
    if (looks_like_solomon(lines)) return read_solomon(lines);
    if (looks_like_cordeau(lines)) return read_cordeau(lines);
    if (!looks_like_table(lines)) return read_tsplib(lines);
  }
  require_certain_encoding(bytes, file);
  return is_json ? read_instance_json(text, file) : read_instance_csv(text, file, settings.time_unit);
}

}  // namespace

void ReadSettings::set(std::string_view setting) {
  const std::size_t equals = setting.find('=');
  if (equals == std::string_view::npos)
    fail(ErrorKind::argument, "expected a setting as name=value, found {}", in_quotes(setting));
  const std::string_view name = setting.substr(0, equals);
  const std::string_view value = setting.substr(equals + 1);
  if (name != "time_unit")
    fail(ErrorKind::argument, "there is no setting {}; there is only time_unit", in_quotes(name));
  if (value != "seconds" && value != "minutes" && value != "hours")
    fail(ErrorKind::argument, "time_unit is {}; it must be seconds, minutes or hours", in_quotes(value));
  time_unit = value == "seconds" ? TimeUnit::seconds : value == "minutes" ? TimeUnit::minutes : TimeUnit::hours;
}

Instance parse_instance(std::string_view bytes, const std::string& file, const ReadSettings& settings) {
  Instance instance = read_any_instance(bytes, file, settings);
  instance.has_own_ids = true;
  if (settings.time_unit != TimeUnit::unknown) instance.time_unit = settings.time_unit;
  if (instance.distances.size() == 0) return instance;  // a table that waits for its matrix
  try {
    validate(instance);
  } catch (const Error& error) {
    fail(error.kind(), "{}: {}", file, error.what());
  }
  return instance;
}

Instance with_matrix(Instance instance, std::string_view bytes, const std::string& file) {
  read_matrix_csv(instance, decode_with_ids(bytes, file), file);
  return instance;
}

Instance with_times(Instance instance, std::string_view bytes, const std::string& file) {
  read_times_csv(instance, decode_with_ids(bytes, file), file);
  return instance;
}

void replace_vehicle_types(Instance& instance, std::string_view bytes, const std::string& file) {
  read_vehicle_types_csv(instance, decode_with_ids(bytes, file), file);
}

void replace_covers(Instance& instance, std::string_view bytes, const std::string& file) {
  read_covers_csv(instance, decode_with_ids(bytes, file), file);
}

Solution parse_solution(const Instance& instance, std::string_view bytes, const std::string& file) {
  const std::string text = decode_content(bytes, file);
  return looks_like_json(text) ? read_solution_json(instance, text, file)
                               : read_solution_sol(instance, split_lines(text, file));
}

std::string format_instance(const Instance& instance, std::string_view format) {
  validate(instance);
  if (format == "json") return write_instance_json(instance);
  if (format == "csv") return write_instance_csv(instance);
  if (format == "vrp") return write_tsplib(instance);
  fail(ErrorKind::argument, "there is no instance format {}; the formats are json, vrp and csv", in_quotes(format));
}

std::string format_solution(const Instance& instance, const Solution& solution, const CheckReport& report,
                            std::string_view format) {
  if (!solution.unknown.empty())
    fail(ErrorKind::state, "the solution cannot be written whole: {}", solution.unknown.front());
  if (format == "text") return write_solution_text(instance, solution, report);
  if (format == "json") return write_solution_json(instance, solution, report);
  if (format == "sol") return write_solution_sol(instance, solution, report);
  if (format == "csv") return write_solution_csv(instance, solution, report);
  if (format == "geojson") return write_solution_geojson(instance, solution, report);
  if (format == "svg") return write_solution_svg(instance, solution, report);
  if (format == "timeline") return write_solution_timeline(instance, solution, report);
  fail(ErrorKind::argument,
       "there is no solution format {}; the formats are text, json, sol, csv, geojson, svg and timeline",
       in_quotes(format));
}

}  // namespace covtour::core
