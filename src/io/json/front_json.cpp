#include "io/json/front_json.hpp"

#include "io/json/json.hpp"
#include "io/json/solution_json.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

std::string status_json(Status status) {
  return json_string(status_names()[static_cast<int>(status)]);
}

// Indents a document. That is safe, since JSON has line breaks only between its values.
std::string nested_document(std::string_view document) {
  std::string json;
  for (const char letter : document.substr(0, document.size() - 1))
    json.append(1, letter).append(letter == '\n' ? 4 : 0, ' ');
  return json;
}

std::string list_of_lines(const std::vector<std::string>& items) {
  return items.empty() ? "[]" : "[\n    " + joined(items, ",\n    ") + "\n  ]";
}

}  // namespace

std::string write_front_json(const Instance& instance, const RadiusFront& front) {
  std::vector<std::string> misses;
  misses.reserve(front.misses.size());
  for (const FrontMiss& miss : front.misses) {
    misses.push_back(fmt::format(R"({{"radius": {}, "status": {}, "reason": {}}})", json_number(miss.radius),
                                 status_json(miss.status), json_string(miss.reason)));
  }
  std::vector<std::string> points;
  points.reserve(front.points.size());
  for (const FrontPoint& point : front.points) {
    points.push_back(fmt::format(R"({{"radius": {}, "cost": {}, "status": {}, "lower_bound": {}, "solution": {}}})",
                                 json_number(point.radius()), json_number(point.cost()), status_json(point.status),
                                 json_number(point.lower_bound),
                                 nested_document(write_solution_json(instance, point.solution, point.report))));
  }
  return fmt::format(R"({{
  "format": "covtour-front",
  "version": 1,
  "stop_reason": {},
  "seconds": {},
  "iterations": {},
  "widest_radius": {},
  "unmeasured_customers": {},
  "misses": {},
  "points": {}
}}
)",
                     json_string(stop_reason_names()[static_cast<int>(front.stop_reason)]), json_number(front.seconds),
                     front.iterations, json_number(front.widest_radius), front.unmeasured_customers,
                     list_of_lines(misses), list_of_lines(points));
}

}  // namespace covtour::core
