#include "io/json/solution_json.hpp"

#include <algorithm>
#include <cmath>

#include "io/json/json.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr const char* kFormatName = "covtour-solution";

// Nothing if there are no walks to show.
std::string walks_member(const Stop& stop, const std::vector<double>& walks) {
  if (walks.empty()) return {};
  std::vector<std::string> figures;
  figures.reserve(stop.serves.size());
  for (const int customer : stop.serves) figures.push_back(json_number(walks[customer]));
  return R"(, "walks": [)" + joined(figures, ", ") + ']';
}

template <typename Text>
std::string unserved_list(const CheckReport& report, Text text) {
  std::vector<std::string> items(report.unserved.size());
  std::transform(report.unserved.begin(), report.unserved.end(), items.begin(), text);
  return '[' + joined(items, ", ") + ']';
}

std::string route_json(const Instance& instance, const SolutionRoute& route, const RouteFigures& figures,
                       const std::vector<double>& walks, bool with_times) {
  const auto id = [&](const std::string& text) { return json_id(instance, text); };
  const auto moment = [&](const char* key, double value) {
    return with_times ? json_moment(key, value, instance.time_unit) : std::string();
  };
  const int type = type_of(instance, route);
  std::string json = fmt::format(
      R"(    {{"depot": {}{}, "cost": {}, "distance": {}, "load": {}, "duration": {}{}{}, "stops": [)",
      id(instance.depots[route.depot].id),
      type == kNone ? "" : R"(, "vehicle_type": )" + id(instance.vehicle_types[type].id), json_number(figures.cost),
      json_number(figures.distance), json_amounts(figures.load), json_number(figures.duration),
      moment("departure", figures.departure), moment("arrival", figures.arrival));
  for (int at = 0; at < count(route.stops); ++at) {
    const Stop& stop = route.stops[at];
    std::string serves;
    for (const int customer : stop.serves) serves += (serves.empty() ? "" : ", ") + id(instance.customers[customer].id);
    json += fmt::format(
        "{}\n      {{\"site\": {}{}, \"serves\": [{}]{}}}", at == 0 ? "" : ",", id(instance.sites[stop.site].id),
        with_times ? json_call_times(figures.stops[at], instance.time_unit) : "", serves, walks_member(stop, walks));
  }
  return json + "]}";
}

}  // namespace

std::string json_moment(const char* key, double moment, TimeUnit unit) {
  std::string json = fmt::format(R"(, "{}": {})", key, json_number(moment));
  if (unit == TimeUnit::unknown) return json;
  return json + fmt::format(R"(, "{}_clock": {})", key,
                            std::isfinite(moment) ? json_string(clock_text(moment, unit)) : "null");
}

std::string json_call_times(const CallTimes& times, TimeUnit unit) {
  return json_moment("arrival", times.arrival, unit) + json_moment("start", times.start, unit) +
         json_moment("departure", times.departure, unit);
}

std::string write_solution_json(const Instance& instance, const Solution& solution, const CheckReport& report) {
  const int version = json_version(instance);
  const bool has_plan = solution.claims_plan();
  const double cost = has_plan ? report.cost() : kInfinity;
  const double bound = solution.lower_bound.value_or(-kInfinity);
  std::string json = "{\n";
  const auto add = [&](const char* key, const std::string& value) {
    json += fmt::format("  \"{}\": {},\n", key, value);
  };
  add("format", json_string(kFormatName));
  add("version", json_number(version));
  add("status", json_string(status_names()[static_cast<int>(checked_status(solution, report))]));
  add("stop_reason", json_string(stop_reason_names()[static_cast<int>(solution.stop_reason)]));
  if (!solution.reason.empty()) add("reason", json_string(solution.reason));
  add("cost", json_number(cost));
  add("lower_bound", json_number(bound));
  add("gap", json_number(relative_gap(cost, bound)));
  if (has_plan) {
    add("distance", json_number(report.distance));
    if (version > 1) {
      add("distance_cost", json_number(report.distance_cost));
      add("time_cost", json_number(report.time_cost));
    }
    add("cover_cost", json_number(report.cover_cost));
    add("stop_cost", json_number(report.stop_cost));
    add("vehicle_cost", json_number(report.vehicle_cost));
    if (version > 1) {
      add("opening_cost", json_number(report.opening_cost));
      add("lost_prizes", json_number(report.lost_prizes));
      add("unserved", unserved_list(report, [&](const Unserved& each) {
            return json_id(instance, instance.customers[each.customer].id);
          }));
      add("unserved_reasons", unserved_list(report, [](const Unserved& each) {
            return json_string(unserved_reason_names()[static_cast<int>(each.reason)]);
          }));
    }
    if (instance.host_rule && instance.host_rule->adds_cost) add("host_cost", json_number(report.host_cost));
    if (report.longest_walk > 0) {
      add("mean_walk", json_number(report.mean_walk));
      add("longest_walk", json_number(report.longest_walk));
    }
  }
  add("seconds", json_number(solution.seconds));
  add("iterations", std::to_string(solution.iterations));
  json += "  \"routes\": [";
  const std::vector<double> walks = report.longest_walk > 0 ? report.walks : std::vector<double>();
  for (int route = 0; route < count(solution.routes); ++route) {
    json += (route == 0 ? "\n" : ",\n") +
            route_json(instance, solution.routes[route], report.routes[route], walks, version > 1);
  }
  return json + (solution.routes.empty() ? "]\n}\n" : "\n  ]\n}\n");
}

Solution read_solution_json(const Instance& instance, std::string_view text, const std::string& file) {
  const JsonDocument parsed(text, file);
  const JsonValue document = parsed.top();
  require_json_format(document, kFormatName, kLatestJsonVersion);
  Solution solution;
  SolutionBuilder builder(instance, solution);
  for (const JsonValue& route : document.at("routes").items()) {
    const auto type = route.find("vehicle_type");
    builder.add_route(route.at("depot").id(), type ? type->id() : std::string());
    for (const JsonValue& stop : route.at("stops").items()) {
      std::vector<std::string> serves;
      for (const JsonValue& customer : stop.at("serves").items()) serves.push_back(customer.id());
      builder.add_stop(stop.at("site").id(), serves);
    }
  }
  if (const auto status = document.find("status"))
    solution.status = static_cast<Status>(status->one_of(status_names()));
  if (!solution.routes.empty() && !solution.claims_plan()) solution.status = Status::feasible;  // the checker decides
  if (const auto reason = document.find("stop_reason"))
    solution.stop_reason = static_cast<StopReason>(reason->one_of(stop_reason_names()));
  if (const auto reason = document.find("reason")) solution.reason = reason->text();
  if (const auto cost = document.find("cost")) solution.stated_cost = {cost->number(), 1e-6};
  if (const auto bound = document.find("lower_bound")) solution.lower_bound = bound->number();
  if (const auto seconds = document.find("seconds")) solution.seconds = seconds->number();
  if (const auto iterations = document.find("iterations"))
    solution.iterations = static_cast<std::int64_t>(iterations->number(0, kLargestQuantity));
  return solution;
}

}  // namespace covtour::core
