#include "io/csv/solution_csv_reader.hpp"

#include <map>
#include <unordered_map>

#include "io/csv/csv_columns.hpp"

namespace covtour::core {
namespace {

// The ids that the writer has put an apostrophe before, so that no spreadsheet runs them as formulas.
class WrittenIds {
 public:
  template <typename Element>
  explicit WrittenIds(const std::vector<Element>& elements) {
    for (const Element& element : elements) {
      std::string cell = csv_text(element.id);
      if (cell.find('\'') == std::string::npos) continue;
      index_.add(element.id);
      by_cell_.emplace(std::move(cell), &element.id);
    }
  }

  std::string id_of(std::string_view cell) const {
    if (by_cell_.empty() || index_.find(cell) != kNone) return std::string(cell);
    const auto found = by_cell_.find(csv_text(cell));
    return found == by_cell_.end() ? std::string(cell) : *found->second;
  }

 private:
  IdIndex index_;  // of those that are written with an apostrophe
  std::unordered_map<std::string, const std::string*> by_cell_;
};

class PlanTableReader {
 public:
  PlanTableReader(const Instance& instance, const TableSource& source)
      : instance_(instance),
        table_(
            source, [&](const Cells& row) { return columns_named(row, names_); },
            "a header with the columns depot, route, order, stop and customer") {}

  Solution read() && {
    table_.refuse_data_in_titles(route_, [](std::string_view cell) { return to_number(trim(cell)).has_value(); });
    while (table_.next_row()) {
      if (trim(table_.peek(stop_)).empty() && table_.skips_as_totals()) continue;
      // An unserved customer has neither.
      if (!trim(table_.cell(order_)).empty() || !trim(table_.cell(stop_)).empty()) read_row();
    }
    Solution solution;
    SolutionBuilder builder(instance_, solution);
    for (const auto& [number, route] : routes_) {
      builder.add_route(route.depot, route.type);
      for (const auto& [order, stop] : route.stops) builder.add_stop(stop.site, stop.serves);
    }
    return solution;
  }

 private:
  struct StopRows {
    std::string site;
    std::vector<std::string> serves;
  };
  struct RouteRows {
    std::string depot;
    std::string type;
    std::map<double, StopRows> stops;  // by order, in which a planner may have slipped one in as 2.5
  };

  void read_row() {
    const Line& line = table_.line();
    const int number = line.integer(trim(table_.cell(route_)), "the route's number", 0, kUnlimitedVehicles);
    const RouteRows told{depots_.id_of(table_.cell(depot_)), types_.id_of(table_.cell(type_)), {}};
    RouteRows& route = routes_.try_emplace(number, told).first->second;
    if (route.depot != told.depot || route.type != told.type)
      line.fail("route {} has another depot or vehicle type here than in an earlier row", number);
    const double order = table_.number(order_, "the stop's order", 0, kLargestQuantity);
    const std::string site = sites_.id_of(table_.cell(stop_));
    StopRows& stop = route.stops.try_emplace(order, StopRows{site, {}}).first->second;
    if (stop.site != site)
      line.fail("stop {} of route {} is at {} here, and at {} in an earlier row", order, number, in_quotes(site),
                in_quotes(stop.site));
    if (!table_.cell(customer_).empty()) stop.serves.push_back(customers_.id_of(table_.cell(customer_)));
  }

  int column(std::size_t name) const { return require_column(table_, names_[name]); }

  const Instance& instance_;
  std::vector<ColumnNames> names_{{{"depot"}}, {{"route"}}, {{"order"}}, {{"stop"}}, {{"customer"}}};
  CsvTable table_;
  int depot_ = column(0);
  int route_ = column(1);
  int order_ = column(2);
  int stop_ = column(3);
  int customer_ = column(4);
  int type_ = find_exact_column(table_, {"vehicletype"});
  WrittenIds depots_{instance_.depots};
  WrittenIds sites_{instance_.sites};
  WrittenIds customers_{instance_.customers};
  WrittenIds types_{instance_.vehicle_types};
  std::map<int, RouteRows> routes_;  // by number
};

}  // namespace

bool looks_like_plan_table(const std::vector<Line>& lines) {
  for (int at = 0; at < std::min(count(lines), kMostTitleRows + 1); ++at) {
    const std::string text = upper_case(lines[at].text);
    const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
    if (has("ROUTE") && has("STOP") && has("CUSTOMER") && !has(":") && text.find_first_of(",;\t") != std::string::npos)
      return true;
  }
  return false;
}

Solution read_solution_csv(const Instance& instance, const TableSource& source) {
  return PlanTableReader(instance, source).read();
}

}  // namespace covtour::core
