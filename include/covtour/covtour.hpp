// covtour for C++17: owning handles and exceptions over the C ABI. covtour.h documents the functions and constants.
#ifndef COVTOUR_COVTOUR_HPP
#define COVTOUR_COVTOUR_HPP

#include <array>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "covtour/covtour.h"

namespace covtour {

class Error : public std::runtime_error {
 public:
  Error(covtour_error code, const std::string& message) : std::runtime_error(message), code_(code) {}
  covtour_error code() const { return code_; }
  const char* name() const { return covtour_error_name(code_); }

 private:
  covtour_error code_;
};

using Indices = std::vector<std::int32_t>;
using Reals = std::vector<double>;

namespace detail {

inline void check(covtour_error code) {
  if (code != COVTOUR_OK) throw Error(code, covtour_last_error());
}

// Calls a function whose last argument receives the result.
template <typename Result, typename Function, typename... Args>
Result get(Function function, Args... args) {
  Result result{};
  check(function(args..., &result));
  return result;
}

template <typename Function, typename... Args>
std::string get_text(Function function, Args... args) {
  const std::unique_ptr<char, void (*)(char*)> text(get<char*>(function, args...), covtour_text_destroy);
  return text.get();
}

template <typename Container>
std::int32_t length(const Container& items) {
  return static_cast<std::int32_t>(items.size());
}

inline std::vector<const char*> pointers(const std::vector<std::string>& texts) {
  std::vector<const char*> all;
  all.reserve(texts.size());
  for (const std::string& text : texts) all.push_back(text.c_str());
  return all;
}

inline std::size_t square(std::int32_t count) {
  return static_cast<std::size_t>(count) * static_cast<std::size_t>(count);
}

inline void require_fit(bool fits, const char* arrays) {
  if (!fits) throw Error(COVTOUR_ERROR_ARGUMENT, std::string("the lengths of ") + arrays + " do not fit");
}

}  // namespace detail

inline std::string version() {
  return covtour_version();
}

// Major, minor and patch.
inline std::array<std::int32_t, 3> version_numbers() {
  std::array<std::int32_t, 3> numbers{};
  covtour_get_version(numbers.data(), &numbers[1], &numbers[2]);
  return numbers;
}

struct Cover {
  Indices sites;
  Reals costs = {};  // may be empty
};

class Instance {
 public:
  Instance() : Instance(detail::get<covtour_instance*>(covtour_instance_create)) {}
  // Takes ownership.
  explicit Instance(covtour_instance* handle) : handle_(handle, covtour_instance_destroy) {}
  static Instance read(const std::string& path) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_read, path.c_str()));
  }
  static Instance parse(std::string_view bytes) {
    return Instance(
        detail::get<covtour_instance*>(covtour_instance_parse, bytes.data(), static_cast<std::int64_t>(bytes.size())));
  }
  // Each setting is "name=value".
  static Instance read(const std::string& path, const std::vector<std::string>& settings) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_read_with, path.c_str(), detail::length(settings),
                                                   detail::pointers(settings).data()));
  }
  static Instance parse(std::string_view bytes, const std::vector<std::string>& settings) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_parse_with, bytes.data(),
                                                   static_cast<std::int64_t>(bytes.size()), detail::length(settings),
                                                   detail::pointers(settings).data()));
  }
  static Instance generate_ccsp(const Instance& cvrp, std::int32_t customers, std::int32_t cover_size) {
    return Instance(
        detail::get<covtour_instance*>(covtour_instance_generate_ccsp, cvrp.handle(), customers, cover_size));
  }
  static Instance generate_mdctvrp(std::int32_t customers, std::int32_t depots, double capacity,
                                   double cover_cost_factor, std::int64_t seed) {
    return Instance(detail::get<covtour_instance*>(covtour_instance_generate_mdctvrp, customers, depots, capacity,
                                                   cover_cost_factor, seed));
  }
  // What the readers passed over, and what looks like a mistake.
  std::vector<std::string> warnings() const {
    const std::string text = detail::get_text(covtour_instance_get_warnings, handle());
    std::vector<std::string> lines;
    for (std::size_t start = 0; start < text.size(); start += lines.back().size() + 1)
      lines.push_back(text.substr(start, text.find('\n', start) - start));
    return lines;
  }
  std::string format(const std::string& format) const {
    return detail::get_text(covtour_instance_format, handle(), format.c_str());
  }
  void write(const std::string& format, const std::string& path) const {
    detail::check(covtour_instance_write(handle(), format.c_str(), path.c_str()));
  }
  Instance copy() const { return Instance(detail::get<covtour_instance*>(covtour_instance_copy, handle())); }
  covtour_instance* handle() { return handle_.get(); }
  const covtour_instance* handle() const { return handle_.get(); }

  void set_coordinates(const Reals& x, const Reals& y, std::int32_t metric = COVTOUR_METRIC_EUCLIDEAN) {
    detail::require_fit(x.size() == y.size(), "x and y");
    detail::check(covtour_instance_set_coordinates(handle(), detail::length(x), x.data(), y.data(), metric));
  }
  void set_matrix(std::int32_t count, const Reals& row_major) {
    detail::require_fit(row_major.size() == detail::square(count), "the matrix and its count");
    detail::check(covtour_instance_set_matrix(handle(), count, row_major.data()));
  }
  void read_matrix(const std::string& path) { detail::check(covtour_instance_read_matrix(handle(), path.c_str())); }
  void set_times(std::int32_t count, const Reals& row_major) {
    detail::require_fit(row_major.size() == detail::square(count), "the times and their count");
    detail::check(covtour_instance_set_times(handle(), count, row_major.data()));
  }
  void read_times(const std::string& path) { detail::check(covtour_instance_read_times(handle(), path.c_str())); }
  void read_covers(const std::string& path) { detail::check(covtour_instance_read_covers(handle(), path.c_str())); }
  void set_rounding(std::int32_t rounding) { detail::check(covtour_instance_set_rounding(handle(), rounding)); }
  void add_depots(const Indices& locations) {
    detail::check(covtour_instance_add_depots(handle(), detail::length(locations), locations.data()));
  }
  void add_sites(const Indices& locations) {
    detail::check(covtour_instance_add_sites(handle(), detail::length(locations), locations.data()));
  }
  // `locations` may be empty.
  void add_customers(const Indices& locations, const Reals& demands) {
    detail::require_fit(locations.empty() || locations.size() == demands.size(), "locations and demands");
    detail::check(covtour_instance_add_customers(handle(), detail::length(demands),
                                                 locations.empty() ? nullptr : locations.data(), demands.data()));
  }
  void set_vehicle_types(const Indices& depots) {
    detail::check(covtour_instance_set_vehicle_types(handle(), detail::length(depots), depots.data()));
  }
  void read_vehicle_types(const std::string& path) {
    detail::check(covtour_instance_read_vehicle_types(handle(), path.c_str()));
  }
  void set_type_parameter(std::int32_t type, std::int32_t parameter, double value) {
    detail::check(covtour_instance_set_type_parameter(handle(), type, parameter, value));
  }
  void set_type_sites(std::int32_t type, const Indices& sites) {
    detail::check(covtour_instance_set_type_sites(handle(), type, detail::length(sites), sites.data()));
  }
  // Lets the type stop at every site.
  void clear_type_sites(std::int32_t type) {
    detail::check(covtour_instance_set_type_sites(handle(), type, COVTOUR_NONE, nullptr));
  }
  // `values` holds the loads end to end.
  void set_loads(std::int32_t field, std::int32_t dimensions, const Reals& values, std::int32_t first = 0) {
    detail::require_fit(dimensions > 0 && detail::length(values) % dimensions == 0, "the loads and their dimensions");
    detail::check(covtour_instance_set_loads(handle(), field, first, detail::length(values) / dimensions, dimensions,
                                             values.data()));
  }
  void set_cover(std::int32_t customer, const Cover& cover) {
    detail::require_fit(cover.costs.empty() || cover.costs.size() == cover.sites.size(), "sites and costs");
    const std::int32_t size = detail::length(cover.sites);
    detail::check(covtour_instance_set_covers(handle(), customer, 1, &size, cover.sites.data(),
                                              cover.costs.empty() ? nullptr : cover.costs.data()));
  }
  void cover_by_radius(double radius) { detail::check(covtour_instance_cover_by_radius(handle(), radius)); }
  void cover_by_nearest(std::int32_t sites) { detail::check(covtour_instance_cover_by_nearest(handle(), sites)); }
  void set_parameter(std::int32_t parameter, double value) {
    detail::check(covtour_instance_set_parameter(handle(), parameter, value));
  }
  void set_reals(std::int32_t field, const Reals& values, std::int32_t first = 0) {
    detail::check(covtour_instance_set_reals(handle(), field, first, detail::length(values), values.data()));
  }
  void set_integers(std::int32_t field, const Indices& values, std::int32_t first = 0) {
    detail::check(covtour_instance_set_integers(handle(), field, first, detail::length(values), values.data()));
  }
  void set_ids(std::int32_t part, const std::vector<std::string>& ids, std::int32_t first = 0) {
    detail::check(covtour_instance_set_ids(handle(), part, first, detail::length(ids), detail::pointers(ids).data()));
  }

  std::int32_t count(std::int32_t part) const {
    return detail::get<std::int32_t>(covtour_instance_get_count, handle(), part);
  }
  double parameter(std::int32_t parameter) const {
    return detail::get<double>(covtour_instance_get_parameter, handle(), parameter);
  }
  double real(std::int32_t field, std::int32_t index) const {
    return detail::get<double>(covtour_instance_get_reals, handle(), field, index, 1);
  }
  std::int32_t integer(std::int32_t field, std::int32_t index) const {
    return detail::get<std::int32_t>(covtour_instance_get_integers, handle(), field, index, 1);
  }
  // In the instance's dimensions.
  Reals loads(std::int32_t field, std::int32_t index) const {
    Reals figures(static_cast<std::size_t>(count(COVTOUR_PART_DIMENSION)));
    detail::check(covtour_instance_get_loads(handle(), field, index, 1, detail::length(figures), figures.data()));
    return figures;
  }
  double type_parameter(std::int32_t type, std::int32_t parameter) const {
    return detail::get<double>(covtour_instance_get_type_parameter, handle(), type, parameter);
  }
  // No value if the type may stop at every site.
  std::optional<Indices> type_sites(std::int32_t type) const {
    const auto size = detail::get<std::int32_t>(covtour_instance_get_type_sites, handle(), type, 0, nullptr);
    if (size == COVTOUR_NONE) return std::nullopt;
    Indices sites(static_cast<std::size_t>(size));
    detail::get<std::int32_t>(covtour_instance_get_type_sites, handle(), type, size, sites.data());
    return sites;
  }
  std::string id(std::int32_t part, std::int32_t index) const {
    return detail::get<const char*>(covtour_instance_get_id, handle(), part, index);
  }
  std::int32_t find_id(std::int32_t part, const std::string& id) const {
    return detail::get<std::int32_t>(covtour_instance_find_id, handle(), part, id.c_str());
  }
  std::int32_t metric() const { return detail::get<std::int32_t>(covtour_instance_get_metric, handle()); }
  std::int32_t rounding() const { return detail::get<std::int32_t>(covtour_instance_get_rounding, handle()); }
  Reals matrix() const {
    const std::int32_t size = count(COVTOUR_PART_LOCATION);
    Reals row_major(detail::square(size));
    detail::check(covtour_instance_get_matrix(handle(), size, row_major.data()));
    return row_major;
  }
  Reals times() const {
    const std::int32_t size = count(COVTOUR_PART_LOCATION);
    Reals row_major(detail::square(size));
    detail::check(covtour_instance_get_times(handle(), size, row_major.data()));
    return row_major;
  }
  double distance(std::int32_t from, std::int32_t to) const {
    return detail::get<double>(covtour_instance_get_distance, handle(), from, to);
  }
  std::pair<double, double> coordinates(std::int32_t location) const {
    std::pair<double, double> point;
    detail::check(covtour_instance_get_coordinates(handle(), location, 1, &point.first, &point.second));
    return point;
  }
  Cover cover(std::int32_t customer) const {
    const auto size = detail::get<std::int32_t>(covtour_instance_get_cover, handle(), customer, 0, nullptr, nullptr);
    Cover cover{Indices(static_cast<std::size_t>(size)), Reals(static_cast<std::size_t>(size))};
    detail::get<std::int32_t>(covtour_instance_get_cover, handle(), customer, size, cover.sites.data(),
                              cover.costs.data());
    return cover;
  }

 private:
  std::unique_ptr<covtour_instance, void (*)(covtour_instance*)> handle_;
};

struct Stop {
  std::int32_t site;
  Indices serves;
};

struct Route {
  std::int32_t depot;
  std::vector<Stop> stops;
};

// By stop.
struct Timetable {
  Reals arrivals;
  Reals starts;
  Reals departures;
};

struct Unserved {
  std::int32_t customer;
  std::int32_t reason;  // a COVTOUR_UNSERVED constant
};

struct Violation {
  std::int32_t rule;
  std::string message;
};

class Solution {
 public:
  explicit Solution(const Instance& instance)
      : Solution(detail::get<covtour_solution*>(covtour_solution_create, instance.handle())) {}
  // Takes ownership.
  explicit Solution(covtour_solution* handle) : handle_(handle, covtour_solution_destroy) {}
  static Solution read(const Instance& instance, const std::string& path) {
    return Solution(detail::get<covtour_solution*>(covtour_solution_read, instance.handle(), path.c_str()));
  }
  static Solution parse(const Instance& instance, std::string_view bytes) {
    return Solution(detail::get<covtour_solution*>(covtour_solution_parse, instance.handle(), bytes.data(),
                                                   static_cast<std::int64_t>(bytes.size())));
  }
  Solution transfer(const Instance& instance) const {
    return Solution(detail::get<covtour_solution*>(covtour_solution_transfer, handle(), instance.handle()));
  }
  Instance instance() const {
    return Instance(detail::get<covtour_instance*>(covtour_solution_get_instance, handle()));
  }
  covtour_solution* handle() { return handle_.get(); }
  const covtour_solution* handle() const { return handle_.get(); }

  void add_route(const Route& route) {
    Indices sites;
    Indices counts;
    Indices customers;
    for (const Stop& stop : route.stops) {
      sites.push_back(stop.site);
      counts.push_back(detail::length(stop.serves));
      customers.insert(customers.end(), stop.serves.begin(), stop.serves.end());
    }
    detail::check(covtour_solution_add_route(handle(), route.depot, detail::length(sites), sites.data(), counts.data(),
                                             customers.data()));
  }
  void set_route_type(std::int32_t route, std::int32_t type) {
    detail::check(covtour_solution_set_route_type(handle(), route, type));
  }

  std::int32_t status() const { return detail::get<std::int32_t>(covtour_solution_get_status, handle()); }
  bool has_plan() const { return status() == COVTOUR_STATUS_OPTIMAL || status() == COVTOUR_STATUS_FEASIBLE; }
  std::int32_t stop_reason() const { return detail::get<std::int32_t>(covtour_solution_get_stop_reason, handle()); }
  std::string reason() const { return detail::get<const char*>(covtour_solution_get_reason, handle()); }
  double figure(std::int32_t figure) const {
    return detail::get<double>(covtour_solution_get_figure, handle(), figure);
  }
  double cost() const { return figure(COVTOUR_FIGURE_COST); }
  double route_figure(std::int32_t route, std::int32_t figure) const {
    return detail::get<double>(covtour_solution_get_route_figure, handle(), route, figure);
  }
  std::int32_t route_count() const { return detail::get<std::int32_t>(covtour_solution_get_route_count, handle()); }
  std::int32_t route_type(std::int32_t route) const {
    return detail::get<std::int32_t>(covtour_solution_get_route_type, handle(), route);
  }
  Reals route_loads(std::int32_t route) const {
    Reals loads(static_cast<std::size_t>(instance().count(COVTOUR_PART_DIMENSION)));
    detail::check(covtour_solution_get_route_loads(handle(), route, detail::length(loads), loads.data()));
    return loads;
  }
  Timetable timetable(std::int32_t route) const {
    const auto stops = detail::get<std::int32_t>(covtour_solution_get_route, handle(), route, nullptr, 0, nullptr);
    const Reals column(static_cast<std::size_t>(stops));
    Timetable table{column, column, column};
    detail::check(covtour_solution_get_timetable(handle(), route, stops, table.arrivals.data(), table.starts.data(),
                                                 table.departures.data()));
    return table;
  }

  Route route(std::int32_t index) const {
    Route route{};
    Indices sites(static_cast<std::size_t>(
        detail::get<std::int32_t>(covtour_solution_get_route, handle(), index, nullptr, 0, nullptr)));
    detail::get<std::int32_t>(covtour_solution_get_route, handle(), index, &route.depot, detail::length(sites),
                              sites.data());
    for (const std::int32_t site : sites) {
      const std::int32_t stop = detail::length(route.stops);
      Indices serves(static_cast<std::size_t>(
          detail::get<std::int32_t>(covtour_solution_get_served, handle(), index, stop, 0, nullptr)));
      detail::get<std::int32_t>(covtour_solution_get_served, handle(), index, stop, detail::length(serves),
                                serves.data());
      route.stops.push_back({site, std::move(serves)});
    }
    return route;
  }

  // By customer, the routes and the sites that serve them, or COVTOUR_NONE.
  std::pair<Indices, Indices> assignments() const {
    const std::int32_t customers = instance().count(COVTOUR_PART_CUSTOMER);
    std::pair<Indices, Indices> places(Indices(static_cast<std::size_t>(customers)),
                                       Indices(static_cast<std::size_t>(customers)));
    detail::check(covtour_solution_get_assignments(handle(), 0, customers, places.first.data(), places.second.data()));
    return places;
  }

  // By customer, the distance to its stop; infinite without a stop, a location or a road.
  Reals walks() const {
    Reals distances(static_cast<std::size_t>(instance().count(COVTOUR_PART_CUSTOMER)));
    detail::check(covtour_solution_get_walks(handle(), 0, detail::length(distances), distances.data()));
    return distances;
  }

  // The customers that have a prize and are not served.
  std::vector<Unserved> unserved() const {
    const auto count = detail::get<std::int32_t>(covtour_solution_get_unserved, handle(), 0, nullptr, nullptr);
    Indices customers(static_cast<std::size_t>(count));
    Indices reasons = customers;
    detail::get<std::int32_t>(covtour_solution_get_unserved, handle(), count, customers.data(), reasons.data());
    std::vector<Unserved> list(customers.size());
    for (std::size_t at = 0; at < list.size(); ++at) list[at] = {customers[at], reasons[at]};
    return list;
  }

  // The broken rules: none if the solution is valid.
  std::vector<Violation> check() const {
    std::vector<Violation> violations(
        static_cast<std::size_t>(detail::get<std::int32_t>(covtour_solution_check, handle())));
    std::int32_t index = 0;
    for (Violation& violation : violations)
      violation.message = detail::get<const char*>(covtour_solution_get_violation, handle(), index++, &violation.rule);
    return violations;
  }

  std::string format(const std::string& format) const {
    return detail::get_text(covtour_solution_format, handle(), format.c_str());
  }
  void write(const std::string& format, const std::string& path) const {
    detail::check(covtour_solution_write(handle(), format.c_str(), path.c_str()));
  }

 private:
  std::unique_ptr<covtour_solution, void (*)(covtour_solution*)> handle_;
};

struct OptionInfo {
  const char* name;
  std::int32_t type;
  const char* default_value;
  const char* range;
  const char* help;
};

inline std::vector<OptionInfo> options() {
  std::vector<OptionInfo> all(static_cast<std::size_t>(covtour_option_count()));
  std::int32_t index = 0;
  for (OptionInfo& info : all)
    detail::check(
        covtour_option_describe(index++, &info.name, &info.type, &info.default_value, &info.range, &info.help));
  return all;
}

// Valid only during its callback.
class Event {
 public:
  explicit Event(const covtour_event* handle) : handle_(handle) {}
  double figure(std::int32_t figure) const { return detail::get<double>(covtour_event_get_figure, handle_, figure); }
  std::string message() const { return detail::get<const char*>(covtour_event_get_message, handle_); }
  Solution solution() const { return Solution(detail::get<covtour_solution*>(covtour_event_get_solution, handle_)); }

 private:
  const covtour_event* handle_;
};

class Solver {
 public:
  // Returns true to stop the solve. An exception stops it too, and comes out of solve().
  using Callback = std::function<bool(const Event&)>;

  Solver() : handle_(detail::get<covtour_solver*>(covtour_solver_create), covtour_solver_destroy) {}
  covtour_solver* handle() { return handle_.get(); }

  template <typename Value>
  Solver& set(const std::string& name, const Value& value) {
    if constexpr (std::is_integral_v<Value>) {
      detail::check(covtour_solver_set_integer(handle(), name.c_str(), static_cast<std::int64_t>(value)));
    } else if constexpr (std::is_floating_point_v<Value>) {
      detail::check(covtour_solver_set_real(handle(), name.c_str(), static_cast<double>(value)));
    } else {
      detail::check(covtour_solver_set_option(handle(), name.c_str(), std::string(value).c_str()));
    }
    return *this;
  }
  std::string get(const std::string& name) const {
    return detail::get_text(covtour_solver_get_option, handle_.get(), name.c_str());
  }

  // An empty callback removes it.
  Solver& on(std::int32_t event_kind, Callback callback) {
    auto listener = std::make_unique<Listener>(Listener{std::move(callback), nullptr});
    detail::check(covtour_solver_set_callback(handle(), event_kind, listener->callback ? &Listener::call : nullptr,
                                              listener.get()));
    listeners_.at(static_cast<std::size_t>(event_kind - COVTOUR_EVENT_PROGRESS)) = std::move(listener);
    return *this;
  }
  Solver& set_warm_start(const Solution& start) {
    detail::check(covtour_solver_set_warm_start(handle(), start.handle()));
    return *this;
  }
  void clear_warm_start() { detail::check(covtour_solver_set_warm_start(handle(), nullptr)); }

  Solution solve(const Instance& instance) {
    covtour_solution* made = nullptr;
    const covtour_error code = covtour_solve(handle(), instance.handle(), &made);
    Solution solution(made);
    std::exception_ptr thrown;
    for (const std::unique_ptr<Listener>& listener : listeners_) {
      if (listener && listener->thrown) thrown = std::exchange(listener->thrown, nullptr);
    }
    if (thrown) std::rethrow_exception(thrown);
    detail::check(code);
    return solution;
  }
  void cancel() noexcept { covtour_solver_cancel(handle()); }
  void clear_cancel() { detail::check(covtour_solver_clear_cancel(handle())); }

 private:
  struct Listener {
    Callback callback;
    std::exception_ptr thrown;

    static std::int32_t call(const covtour_event* event, void* user) noexcept {
      Listener& listener = *static_cast<Listener*>(user);
      try {
        return listener.thrown || listener.callback(Event(event)) ? 1 : 0;
      } catch (...) {
        listener.thrown = std::current_exception();
        return 1;
      }
    }
  };

  std::unique_ptr<covtour_solver, void (*)(covtour_solver*)> handle_;
  std::array<std::unique_ptr<Listener>, COVTOUR_EVENT_LOG - COVTOUR_EVENT_PROGRESS + 1> listeners_;
};

}  // namespace covtour

#endif
