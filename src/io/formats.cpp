#include "io/formats.hpp"

#include "io/base/encoding.hpp"
#include "io/csv/covers_csv.hpp"
#include "io/csv/csv.hpp"
#include "io/csv/instance_csv.hpp"
#include "io/csv/instance_csv_writer.hpp"
#include "io/csv/solution_csv.hpp"
#include "io/csv/solution_csv_reader.hpp"
#include "io/csv/vehicle_types_csv.hpp"
#include "io/json/front_json.hpp"
#include "io/json/instance_json.hpp"
#include "io/json/solution_json.hpp"
#include "io/pictures/front_svg.hpp"
#include "io/pictures/solution_svg.hpp"
#include "io/pictures/solution_timeline.hpp"
#include "io/published/cordeau.hpp"
#include "io/published/solomon.hpp"
#include "io/published/solution_sol.hpp"
#include "io/published/solution_tour.hpp"
#include "io/published/tsplib.hpp"
#include "io/published/tsplib_writer.hpp"
#include "io/results/front_table.hpp"
#include "io/results/solution_geojson.hpp"
#include "io/results/solution_text.hpp"
#include "io/roads/matrix_csv.hpp"
#include "io/roads/routing_reply.hpp"
#include "io/sheet_roles.hpp"
#include "model/covers.hpp"

namespace covtour::core {
namespace {

// Such a file would be taken for a table, and refused for its columns.
void refuse_wrapped_json(std::string_view text, const std::string& file) {
  const std::string_view start = trim(text).substr(0, 2);
  if ((start == "//" || start == "/*" || start == "``") && text.find("\n{") != std::string_view::npos)
    fail(ErrorKind::format, "{}:1: JSON can have no comment or other text before its first {{", file);
}

std::string decode_content(std::string_view bytes, const std::string& file) {
  std::string text = decode_text(bytes, file);
  if (trim(text).empty()) fail(ErrorKind::format, "{}: the file is empty", file);
  refuse_wrapped_json(text, file);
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

void finish_matrix(Instance& instance) {
  instance.distances.set_rounding(Rounding::none);
  cover_by_own_radii(instance);
}

void require_distances(const Instance& instance, const std::string& file) {
  if (instance.distances.size() == 0)
    fail(ErrorKind::state, "{}: travel times need distances beside them; give coordinates or a matrix first", file);
}

// A speed also divides given travel times, though one such as 30 km/h was probably meant for the distances.
void warn_of_speeds(Instance& instance, const std::string& file) {
  const auto has_speed = [](const VehicleType& type) { return type.own(Term::speed).value_or(1) != 1; };
  if (std::any_of(instance.vehicle_types.begin(), instance.vehicle_types.end(), has_speed))
    instance.reading_warnings.push_back(file + ": the speeds of the vehicle types now divide these travel times");
}

void read_times_sheet(Instance& instance, SheetRoles& sheets) {
  const std::optional<Sheet> sheet = sheets.take(SheetRole::times);
  if (!sheet) return;
  require_distances(instance, sheet->label);
  read_times_csv(instance, TableSource(*sheet));
}

// In the order in which the command reads such tables from files of their own.
Instance read_workbook(std::string_view bytes, const std::string& file, const ReadSettings& settings) {
  SheetRoles sheets(bytes, file, settings);
  Instance instance = read_instance_csv(TableSource(sheets.take_places(settings)), settings);
  if (const std::optional<Sheet> sheet = sheets.take(SheetRole::distances)) {
    read_matrix_csv(instance, TableSource(*sheet));
    finish_matrix(instance);
  }
  read_times_sheet(instance, sheets);
  if (const std::optional<Sheet> sheet = sheets.take(SheetRole::vehicle_types))
    read_vehicle_types_csv(instance, TableSource(*sheet));
  if (const std::optional<Sheet> sheet = sheets.take(SheetRole::covers)) read_kept_covers(instance, *sheet);
  sheets.warn("--sheet ROLE=NAME gives a sheet a role: places, distances, times, vehicle_types, covers or ignore",
              instance.reading_warnings);
  return instance;
}

// From a CSV file or a workbook.
void replace_table(void (*read)(Instance&, const TableSource&), SheetRole role, Instance& instance,
                   std::string_view bytes, const std::string& file) {
  if (!looks_like_workbook(bytes)) return read(instance, {decode_with_ids(bytes, file), file});
  SheetRoles sheets(bytes, file);
  const Sheet sheet = sheets.take_sole(role);
  Instance changed = instance;
  read(changed, TableSource(sheet));
  sheets.warn("this file gives only " + sheet.label, changed.reading_warnings);
  instance = std::move(changed);
}

Instance read_any_instance(std::string_view bytes, const std::string& file, const ReadSettings& settings) {
  if (looks_like_workbook(bytes)) return read_workbook(bytes, file, settings);
  if (!settings.sheets.empty()) fail(ErrorKind::argument, "{}: only a workbook has sheets to give roles to", file);
  const std::string text = decode_content(bytes, file);
  const bool is_json = trim(text).front() == '{';
  const std::vector<Line> lines = is_json ? std::vector<Line>() : split_lines(text, file);
  const auto read_lines = is_json                     ? nullptr
                          : looks_like_solomon(lines) ? read_solomon
                          : looks_like_cordeau(lines) ? read_cordeau
                          : looks_like_table(lines)   ? nullptr
                                                      : read_tsplib;
  if ((is_json || read_lines != nullptr) && !(settings.columns.empty() && settings.depots.empty()))
    fail(ErrorKind::argument, "{}: only a spreadsheet has columns to give roles to, or rows to make depots of", file);
  if (read_lines != nullptr) return read_lines(lines);
  require_certain_encoding(bytes, file);
  return is_json ? read_instance_json(text, file) : read_instance_csv({text, file}, settings);
}

}  // namespace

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
  const bool had_times = instance.distances.has_times();
  if (looks_like_workbook(bytes)) {
    SheetRoles sheets(bytes, file);
    read_matrix_csv(instance, TableSource(sheets.take_sole(SheetRole::distances)));
    read_times_sheet(instance, sheets);
    sheets.warn("this file gives only the distances and the times", instance.reading_warnings);
  } else if (const std::string text = decode_with_ids(bytes, file); trim(text).front() == '{') {
    read_reply_distances(instance, text, file);
  } else {
    read_matrix_csv(instance, {text, file});
  }
  finish_matrix(instance);
  if (!had_times && instance.distances.has_times()) warn_of_speeds(instance, file);
  return instance;
}

Instance with_times(Instance instance, std::string_view bytes, const std::string& file) {
  require_distances(instance, file);
  if (!instance.distances.has_times()) warn_of_speeds(instance, file);
  if (looks_like_workbook(bytes)) {
    replace_table(read_times_csv, SheetRole::times, instance, bytes, file);
  } else if (const std::string text = decode_with_ids(bytes, file); trim(text).front() == '{') {
    read_reply_times(instance, text, file);
  } else {
    read_times_csv(instance, {text, file});
  }
  return instance;
}

void replace_vehicle_types(Instance& instance, std::string_view bytes, const std::string& file) {
  replace_table(read_vehicle_types_csv, SheetRole::vehicle_types, instance, bytes, file);
}

void replace_covers(Instance& instance, std::string_view bytes, const std::string& file) {
  replace_table(read_covers_csv, SheetRole::covers, instance, bytes, file);
}

Solution parse_solution(const Instance& instance, std::string_view bytes, const std::string& file) {
  if (looks_like_workbook(bytes))
    return read_solution_csv(instance, TableSource(SheetRoles(bytes, file).take_sole(SheetRole::plan)));
  const std::string text = decode_content(bytes, file);
  if (looks_like_json(text)) return read_solution_json(instance, text, file);
  const std::vector<Line> lines = split_lines(text, file);
  if (looks_like_plan_table(lines)) return read_solution_csv(instance, {text, file});
  return looks_like_tour(lines) ? read_solution_tour(instance, lines) : read_solution_sol(instance, lines);
}

std::string format_instance(const Instance& instance, std::string_view format) {
  validate(instance);
  if (instance.host_rule)
    fail(ErrorKind::unsupported,
         "no file can hold the host's rule; remove it from a copy of the instance, and write that");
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

std::string format_front(const Instance& instance, const RadiusFront& front, std::string_view format) {
  if (format == "text") return write_front_text(instance, front);
  if (format == "json") return write_front_json(instance, front);
  if (format == "csv") return write_front_csv(front);
  if (format == "svg") return write_front_svg(instance, front);
  fail(ErrorKind::argument, "there is no front format {}; the formats are text, json, csv and svg", in_quotes(format));
}

}  // namespace covtour::core
