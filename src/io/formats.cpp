#include "io/formats.hpp"

#include "io/cordeau.hpp"
#include "io/encoding.hpp"
#include "io/solution_json.hpp"
#include "io/solution_sol.hpp"
#include "io/solution_text.hpp"
#include "io/tsplib.hpp"
#include "io/tsplib_writer.hpp"

namespace covtour::core {
namespace {

std::string decode_content(std::string_view bytes, const std::string& file) {
  std::string text = decode_text(bytes, file);
  if (trim(text).empty()) fail(ErrorKind::format, "{}: the file is empty", file);
  return text;
}

bool looks_like_json(std::string_view text) {
  return trim(text).front() == '{' || trim(text).front() == '[';
}

}  // namespace

Instance parse_instance(std::string_view bytes, const std::string& file) {
  const std::string text = decode_content(bytes, file);
  const std::vector<Line> lines = split_lines(text, file);
  Instance instance = looks_like_cordeau(lines) ? read_cordeau(lines) : read_tsplib(lines);
  try {
    validate(instance);
  } catch (const Error& error) {
    fail(error.kind(), "{}: {}", file, error.what());
  }
  return instance;
}

Solution parse_solution(const Instance& instance, std::string_view bytes, const std::string& file) {
  const std::string text = decode_content(bytes, file);
  return looks_like_json(text) ? read_solution_json(instance, text, file)
                               : read_solution_sol(instance, split_lines(text, file));
}

std::string format_instance(const Instance& instance, std::string_view format) {
  validate(instance);
  if (format == "vrp") return write_tsplib(instance);
  fail(ErrorKind::argument, "there is no instance format {}; the format is vrp", in_quotes(format));
}

std::string format_solution(const Instance& instance, const Solution& solution, const CheckReport& report,
                            std::string_view format) {
  if (!solution.unknown.empty())
    fail(ErrorKind::state, "the solution cannot be written whole: {}", solution.unknown.front());
  if (format == "text") return write_solution_text(instance, solution, report);
  if (format == "json") return write_solution_json(instance, solution, report);
  if (format == "sol") return write_solution_sol(instance, solution, report);
  fail(ErrorKind::argument, "there is no solution format {}; the formats are text, json and sol", in_quotes(format));
}

}  // namespace covtour::core
