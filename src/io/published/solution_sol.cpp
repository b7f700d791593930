#include "io/published/solution_sol.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/published/sol_cost_units.hpp"
#include "io/published/sol_vehicles.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

struct Numbering {
  std::vector<int> depot_at;
  std::vector<int> site_at;
  std::vector<int> customer_at;  // if empty, customers go by their index
  std::vector<std::vector<int>> covered;

  explicit Numbering(const Instance& instance)
      : depot_at(index_by_location(instance, instance.depots)),
        site_at(index_by_location(instance, instance.sites)),
        customer_at(index_by_location(instance, instance.customers)),
        covered(instance.sites.size()) {
    if (depot_at.empty() || site_at.empty()) {
      fail(ErrorKind::unsupported,
           "the .sol format names depots and sites by location, and here two share one; use JSON");
    }
    for (int customer = 0; customer < count(instance.customers); ++customer) {
      for (const CoverEntry& entry : instance.customers[customer].cover) covered[entry.site].push_back(customer);
    }
  }
};

// Half a unit of the last digit written.
double precision_of(std::string_view number) {
  if (number.find_first_of("eE") != std::string_view::npos) return 0;
  const std::size_t point = number.find('.');
  return 0.5 * std::pow(0.1, point == std::string_view::npos ? 0 : number.size() - point - 1);
}

class SolReader {
 public:
  explicit SolReader(const Instance& instance) : instance_(instance), numbering_(instance), vehicles_(instance) {
    solution_.sol_numbers = numbering_.customer_at.empty() ? SolNumbers::customers_by_index : SolNumbers::locations;
  }

  Solution read(const std::vector<Line>& lines) && {
    for (const Line& line : lines) read_line(line);
    if (routes_.empty() && !solution_.stated_cost && solution_.claims_plan())
      lines.front().fail("expected a solution: JSON, or lines such as \"Route #1: 4 2 7\"");
    labels_are_vehicles_ = vehicles_.exist() && types_.empty();
    for (const auto& [label, line] : routes_) add_route(label, line);
    if (!depots_.empty()) depots_.begin()->second.fail("there is no route #{}", depots_.begin()->first);
    if (!types_.empty()) types_.begin()->second.fail("there is no route #{}", types_.begin()->first);
    assign_customers();
    if (solution_.stated_cost && instance_.beyond_version_1() != nullptr)
      solution_.stated_cost = in_instance_unit(*solution_.stated_cost, instance_, solution_);
    return std::move(solution_);
  }

 private:
  bool is_shared_location(int location) const {
    const int site = location < count(numbering_.site_at) ? numbering_.site_at[location] : kNone;
    return site != kNone && instance_.sites[site].shared;
  }

  void read_line(Line line) {
    const std::size_t end = std::min(line.text.find_first_of(" \t:#"), line.text.size());
    const std::string key = upper_case(line.text.substr(0, end));
    const std::size_t colon = line.text.find(':');
    // Without a number, or without vehicle types, "Type" begins a remark.
    const bool is_type =
        key == "TYPE" && !instance_.vehicle_types.empty() && !trim(line.text.substr(end, colon - end)).empty();
    if (key == "ROUTE" || key == "DEPOT" || key == "SERVES" || is_type) {
      if (colon == std::string_view::npos) line.fail("expected a colon, as in \"Route #1: 4 2 7\"");
      std::string_view label = trim(line.text.substr(end, colon - end));
      if (!label.empty() && label.front() == '#') label = trim(label.substr(1));
      const int number = line.integer(label, "the number before the colon", 0, kUnlimitedVehicles);
      line.text = trim(line.text.substr(colon + 1));
      if (key == "ROUTE") {
        routes_.emplace_back(number, line);
      } else if (key == "SERVES" && (is_shared_location(number) || serves_.count(number) == 0)) {
        serves_.emplace(number, line);
      } else if (key == "SERVES" || !(key == "TYPE" ? types_ : depots_).emplace(number, line).second) {
        line.fail("there is a line like this for {} already", number);
      }
      return;
    }
    const std::string_view value = trim(line.text.substr(colon == std::string_view::npos ? end : colon + 1));
    if (key == "COST") {
      if (solution_.stated_cost) line.fail("the cost comes twice");
      solution_.stated_cost = {line.real(value, "the cost", 0, std::numeric_limits<double>::max()),
                               precision_of(value)};
    } else if (key == "STATUS" && (value == "infeasible" || value == "not_found")) {
      solution_.status = value == "infeasible" ? Status::infeasible : Status::not_found;
    } else if (key == "REASON") {
      solution_.reason = value;
    } else if (key.empty() || to_number(key) || (colon == std::string_view::npos && key != "TIME")) {
      line.fail("expected \"Route #1: ...\", \"Cost ...\" or \"Key: remark\", found {}", in_quotes(line.text));
    }
  }

  int find(const std::vector<int>& at, const Line& line, std::string_view word, const char* kind) {
    const int number = line.integer(word, "a node's number", 0, kUnlimitedVehicles);
    const int index =
        at.empty() ? (number < count(instance_.customers) ? number : kNone) : (number < count(at) ? at[number] : kNone);
    if (index == kNone)
      solution_.unknown.push_back(fmt::format("line {} names .sol number {} as a {}, but the instance has no such {}",
                                              line.number, number, kind, kind));
    return index;
  }

  int stated_type(const Line& line) {
    const int type = line.integer(line.text, "a vehicle type's number", 0, kUnlimitedVehicles);
    if (type < count(instance_.vehicle_types)) return type;
    solution_.unknown.push_back(
        fmt::format("line {} names .sol number {} as a vehicle type, but the instance has {}, counted from 0",
                    line.number, type, counted(instance_.vehicle_types.size(), "type")));
    return kNone;
  }

  int type_of_vehicle(int label, const Line& line) {
    const int type = vehicles_.type_at(label);
    if (type == kNone) {
      solution_.unknown.push_back(
          fmt::format("line {} gives a route to vehicle {}, but the instance has {}, counted from 1", line.number,
                      label, counted(vehicles_.total(), "vehicle")));
    }
    return type;
  }

  // With its depot and its type, but no stops yet.
  SolutionRoute start_route(int label, const Line& line) {
    SolutionRoute route{0, {}};
    const auto type = types_.extract(label);
    if (type) route.type = stated_type(type.mapped());
    if (const auto depot = depots_.extract(label)) {
      route.depot = find(numbering_.depot_at, depot.mapped(), depot.mapped().text, "depot");
      // A file that names depots may just count its routes, so the number holds only where the two agree.
      const int numbered = labels_are_vehicles_ ? vehicles_.type_at(label) : kNone;
      if (numbered != kNone && instance_.vehicle_types[numbered].depot == route.depot) route.type = numbered;
    } else if (type || labels_are_vehicles_) {
      if (!type) route.type = type_of_vehicle(label, line);
      route.depot = route.type == kNone ? kNone : instance_.vehicle_types[route.type].depot;
    } else if (instance_.depots.size() != 1) {
      line.fail("the instance has {} depots, so this route needs a line \"{} #{}: ...\"", instance_.depots.size(),
                instance_.vehicle_types.empty() ? "Depot" : "Type", label);
    }
    return route;
  }

  void add_route(int label, const Line& line) {
    // Some solvers list their unused vehicles.
    if (line.text.empty() && depots_.count(label) == 0 && types_.count(label) == 0) return;
    SolutionRoute route = start_route(label, line);
    for (const std::string_view word : split_words(line.text)) {
      if (const int site = find(numbering_.site_at, line, word, "site"); site != kNone)
        route.stops.push_back({site, {}});
    }
    solution_.routes.push_back(std::move(route));
    solution_.status = Status::feasible;
  }

  void assign_customers() {
    std::vector<Stop*> unlisted;
    std::vector<bool> listed(instance_.customers.size());
    std::vector<int> visits(instance_.sites.size());
    for (SolutionRoute& route : solution_.routes) {
      for (Stop& stop : route.stops) {
        ++visits[stop.site];
        const int location = instance_.sites[stop.site].location;
        const auto first = serves_.lower_bound(location);
        if (first == serves_.end() || first->first != location) {
          // Two visits are enough for the checker to report. Filling in more would let a short file take any amount of
          // memory.
          if (visits[stop.site] <= 2) unlisted.push_back(&stop);
          continue;
        }
        const auto entry = serves_.extract(first);
        for (const std::string_view word : split_words(entry.mapped().text)) {
          if (const int customer = find(numbering_.customer_at, entry.mapped(), word, "customer"); customer != kNone) {
            stop.serves.push_back(customer);
            listed[customer] = true;
          }
        }
      }
    }
    if (!serves_.empty()) serves_.begin()->second.fail("no route stops at {}", serves_.begin()->first);
    serve_the_rest(unlisted, listed, visits);
  }

  // A stop without a "Serves" line serves all others that it covers. That must leave no choice.
  void serve_the_rest(const std::vector<Stop*>& stops, const std::vector<bool>& listed,
                      const std::vector<int>& visits) {
    std::vector<int> site_of(instance_.customers.size(), kNone);
    for (Stop* stop : stops) {
      const std::vector<int>& covered = numbering_.covered[stop->site];
      for (const int customer : covered) {
        const int home = instance_.customers[customer].home;
        if (covered.size() > 1 && (listed[customer] || (home != kNone && home != stop->site && visits[home] > 0)))
          continue;
        const int rival = std::exchange(site_of[customer], stop->site);
        if (rival != kNone && rival != stop->site && covered.size() + numbering_.covered[rival].size() > 2) {
          routes_.front().second.fail(
              "the file does not say whether site {} or {} serves customer {}; add \"Serves\" lines, or use JSON",
              instance_.sites[rival].id, instance_.sites[stop->site].id, instance_.customers[customer].id);
        }
        stop->serves.push_back(customer);
      }
    }
  }

  const Instance& instance_;
  Numbering numbering_;
  VehicleNumbers vehicles_;
  bool labels_are_vehicles_ = false;
  Solution solution_;
  std::vector<std::pair<int, Line>> routes_;
  std::map<int, Line> depots_;
  std::map<int, Line> types_;
  std::multimap<int, Line> serves_;  // a shared site has one for each of its stops, in the order of the routes
};

// What a route's number does not tell of its vehicle.
std::string vehicle_lines(const Instance& instance, const SolutionRoute& route, int label) {
  std::string depot = fmt::format("Depot #{}: {}\n", label, instance.depots[route.depot].location);
  if (instance.vehicle_types.empty()) return instance.depots.size() > 1 ? depot : "";
  const int type = type_of(instance, route);
  if (type == kNone)
    fail(ErrorKind::unsupported, "the .sol format cannot hold route {}, which has no vehicle type; use JSON", label);
  return fmt::format("{}Type #{}: {}\n", route.depot == instance.vehicle_types[type].depot ? "" : depot, label, type);
}

}  // namespace

std::string write_solution_sol(const Instance& instance, const Solution& solution, const CheckReport& report) {
  if (!solution.claims_plan())
    return fmt::format("Status: {}\nReason: {}\n", status_names()[static_cast<int>(solution.status)],
                       printable(solution.reason));
  const Numbering numbering(instance);
  std::string routes;
  std::string vehicles;
  std::string serves;
  const std::vector<int> numbers = VehicleNumbers(instance).of_routes(solution);
  std::vector<int> order = first_numbers(count(solution.routes));
  if (!numbers.empty()) std::sort(order.begin(), order.end(), [&](int a, int b) { return numbers[a] < numbers[b]; });
  int label = 0;
  for (const int index : order) {
    const SolutionRoute& route = solution.routes[index];
    while (!numbers.empty() && label + 1 < numbers[index]) routes += fmt::format("Route #{}:\n", ++label);
    routes += fmt::format("Route #{}:", ++label);
    if (numbers.empty()) vehicles += vehicle_lines(instance, route, label);
    for (const Stop& stop : route.stops) {
      routes += fmt::format(" {}", instance.sites[stop.site].location);
      if (!instance.sites[stop.site].shared && stop.serves.size() == 1 && stop.serves == numbering.covered[stop.site])
        continue;
      serves += fmt::format("Serves {}:", instance.sites[stop.site].location);
      for (const int customer : stop.serves)
        serves += fmt::format(" {}", numbering.customer_at.empty() ? customer : instance.customers[customer].location);
      serves += '\n';
    }
    routes += '\n';
  }
  return routes + vehicles + serves + fmt::format("Cost {}\n", report.cost());
}

Solution read_solution_sol(const Instance& instance, const std::vector<Line>& lines) {
  return SolReader(instance).read(lines);
}

}  // namespace covtour::core
