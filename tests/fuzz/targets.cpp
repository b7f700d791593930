#include "fuzz/targets.hpp"

#include "fuzz/packed_workbook.hpp"
#include "io/base/encoding.hpp"
#include "io/csv/instance_csv.hpp"
#include "io/formats.hpp"
#include "io/json/instance_json.hpp"
#include "io/published/cordeau.hpp"
#include "io/published/solomon.hpp"
#include "io/published/tsplib.hpp"
#include "io/sheet_roles.hpp"
#include "solve/solve.hpp"

namespace covtour::core {
namespace {

constexpr int kLargestSolved = 12;
constexpr int kLargestWritten = 100;

// False if the action refuses its input, as it may.
template <typename Action>
bool accepted(Action action) {
  try {
    action();
    return true;
  } catch (const Error& error) {
    require_that(error.kind() != ErrorKind::internal, error.what());
    require_that(is_utf8(error.what()), "a message is UTF-8");
    return false;
  }
}

void write_in_every_format(const Instance& instance, const Solution& solution) {
  const CheckReport report = check(instance, solution);
  for (const char* format : {"text", "json", "sol", "csv", "geojson", "svg", "timeline"}) {
    std::string text;
    if (!accepted([&] { text = format_solution(instance, solution, report, format); })) continue;
    require_that(is_utf8(text), "a result is UTF-8");
    if (format == std::string_view("sol")) accepted([&] { parse_solution(instance, text, "written"); });
    if (format == std::string_view("csv")) accepted([&] { parse_solution(instance, text, "written"); });
    if (format != std::string_view("json")) continue;
    const Solution again = parse_solution(instance, text, "written");
    require_that(check(instance, again).cost() == report.cost(), "a solution reads back");
  }
}

// Whatever a reader accepts can be written, read back and solved.
template <typename Read>
void use_instance(Read read) {
  Instance instance;
  if (!accepted([&] { validate(instance = read()); }) || instance.distances.size() > kLargestWritten) return;
  const std::string json = format_instance(instance, "json");
  require_that(format_instance(parse_instance(json, "written"), "json") == json, "JSON round-trips");
  for (const char* format : {"vrp", "csv"}) {
    std::string text;
    if (accepted([&] { text = format_instance(instance, format); }))
      require_that(parse_instance(text, "written").customers.size() == instance.customers.size(),
                   "a conversion reads back");
  }
  if (instance.distances.size() > kLargestSolved) return;
  Options options;
  options.iteration_limit = 5;
  options.threads = 1;
  write_in_every_format(instance, solve(instance, {options, nullptr, nullptr, {}}));
}

using LineReader = Instance (*)(const std::vector<Line>&);

LineReader reader_for(const std::vector<Line>& lines) {
  if (looks_like_solomon(lines)) return read_solomon;
  return looks_like_cordeau(lines) ? read_cordeau : read_tsplib;
}

template <LineReader read>
void fuzz_lines(std::string_view bytes) {
  use_instance([&] {
    const std::string file = "fuzz";
    const std::string text = decode_text(bytes, file);
    const std::vector<Line> lines = split_lines(text, file);
    if (lines.empty() || reader_for(lines) != read) fail(ErrorKind::format, "another format");
    return read(lines);
  });
}

void fuzz_json(std::string_view bytes) {
  accepted([&] { parse_instance(bytes, "fuzz"); });
  use_instance([&] { return read_instance_json(decode_text(bytes, "fuzz"), "fuzz"); });
}

// Clock times are read only where the unit is known.
void fuzz_csv(std::string_view bytes) {
  const std::string file = "fuzz";
  accepted([&] { parse_instance(bytes, "fuzz"); });
  for (const TimeUnit unit : {TimeUnit::unknown, TimeUnit::minutes})
    use_instance([&] { return read_instance_csv({decode_text(bytes, file), file}, {unit}); });
  use_instance([&] {
    return read_instance_csv({decode_text(bytes, file), file}, {{}, {{"x", "y"}, {"y", "x"}}, {"D"}});
  });
}

void fuzz_vehicle_types(std::string_view bytes) {
  for (const char* text : {"id,type,x,y,demand\n1,depot,0,0\n2,customer,1,1,1\na,customer,2,0,2",
                           "id,type,lat,lon,demand 1,demand 2,opens,closes\n1,depot,0,0\n2,depot,0,0.1\n"
                           "a,customer,0.1,0,1,2,8:00,9:30\nb,customer,0.1,0.1,2,0"}) {
    for (const TimeUnit unit : {TimeUnit::seconds, TimeUnit::hours}) {
      Instance instance = parse_instance(text, "", {unit});
      use_instance([&] {
        replace_vehicle_types(instance, bytes, "fuzz");
        return instance;
      });
    }
  }
}

void fuzz_tables(std::string_view bytes) {
  const Instance places =
      parse_instance("id,type,lat,lon,demand,radius\n1,depot,0,0\n2,customer,1,1,1\na,stop,2,0\nb,remote,0,2,1,5", "");
  use_instance([&] { return with_matrix(places, bytes, "fuzz"); });
  use_instance([&] { return with_times(places, bytes, "fuzz"); });
  use_instance([&] {
    Instance covered = places;
    replace_covers(covered, bytes, "fuzz");
    return covered;
  });
}

void fuzz_solution(std::string_view bytes) {
  const std::string nodes =
      "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 2\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 5 0\n4 0 7\n";
  for (const std::string& text :
       {"TYPE: CVRP\n" + nodes + "DEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nDEPOT_SECTION\n1\n-1",
        "TYPE: MDCTVRP\n" + nodes + "DEMAND_SECTION\n1 0\n2 0\n3 1\n4 1\nCOVER_SECTION\n3 3 4\nDEPOT_SECTION\n1\n2\n-1",
        "TYPE: MDVRPTW\nVEHICLES: 3\n" + nodes +
            "DEMAND_SECTION\n1 0\n2 0\n3 1\n4 1\nTIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 9 20\n4 0 30\n"
            "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 2\nVEHICLES_FIXED_COST_SECTION\n1 0\n2 0\n3 5\nDEPOT_SECTION\n1\n2"}) {
    const Instance instance = parse_instance(text, "");
    Solution solution;
    if (!accepted([&] { solution = parse_solution(instance, bytes, "fuzz"); })) continue;
    write_in_every_format(instance, solution);
    Options options;
    options.time_limit = 0;
    options.threads = 1;
    require_that(solve(instance, {options, &solution, nullptr, {}}).status != Status::infeasible,
                 "a warm start is repaired");
  }
}

// The input is an archive, or the parts of one.
void fuzz_workbook(std::string_view input) {
  const std::string bytes = looks_like_workbook(input) ? std::string(input) : packed_workbook(input);
  use_instance([&] { return parse_instance(bytes, "fuzz", {TimeUnit::minutes}); });
  use_instance([&] { return parse_instance(bytes, "fuzz", {{}, {}, {"1"}, {{"places", "A"}}}); });
  Instance places = parse_instance("id,type,x,y,demand\n1,depot,0,0\n2,customer,1,1,1", "", {TimeUnit::minutes});
  accepted([&] { parse_solution(places, bytes, "fuzz"); });
  accepted([&] { with_matrix(places, bytes, "fuzz"); });
  accepted([&] { replace_vehicle_types(places, bytes, "fuzz"); });
}

}  // namespace

void require_that(bool holds, std::string_view property) {
  if (!holds) throw std::logic_error("this does not hold: " + std::string(property));
}

std::map<std::string, FuzzTarget> fuzz_targets() {
  return {{"tsplib", fuzz_lines<read_tsplib>},
          {"cordeau", fuzz_lines<read_cordeau>},
          {"solomon", fuzz_lines<read_solomon>},
          {"csv", fuzz_csv},
          {"json", fuzz_json},
          {"tables", fuzz_tables},
          {"vehicle_types", fuzz_vehicle_types},
          {"solution", fuzz_solution},
          {"workbook", fuzz_workbook},
          {"abi", fuzz_abi_calls}};
}

}  // namespace covtour::core
