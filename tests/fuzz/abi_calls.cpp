#include <covtour/covtour.h>

#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "fuzz/targets.hpp"
#include "io/base/encoding.hpp"

namespace covtour::core {
namespace {

constexpr int kMostCalls = 48;
constexpr int kMostSolves = 2;
constexpr int kMostElements = 12;

// Arguments are drawn from small sets of good and bad values. Arrays are exactly as long as the call says.
class Caller {
 public:
  explicit Caller(std::string_view bytes) : bytes_(bytes) {
    covtour_instance_generate_mdctvrp(3, 1, 40, 0.5, 1, instances_.data());
    covtour_instance_create(&instances_[1]);
    covtour_solver_create(&solver_);
    covtour_solver_set_integer(solver_, "threads", 1);
    covtour_solver_set_integer(solver_, "iteration_limit", 5);
    covtour_solver_set_integer(solver_, "population_size", 4);
  }
  ~Caller() {
    for (covtour_instance* each : instances_) covtour_instance_destroy(each);
    for (covtour_solution* each : solutions_) covtour_solution_destroy(each);
    covtour_solver_destroy(solver_);
  }
  Caller(const Caller&) = delete;
  Caller& operator=(const Caller&) = delete;

  void call_all() {
    for (int calls = 0; calls < kMostCalls && !bytes_.empty(); ++calls) {
      covtour_instance*& instance = instances_[draw(3)];
      covtour_solution*& solution = solutions_[draw(2)];
      const auto kind = static_cast<Kind>(draw(6));
      const bool edits = kind == Kind::edit || kind == Kind::edit_vehicles;
      const std::string before = edits ? text_of(instance) : "";
      const covtour_error code = call(kind, instance, solution);
      if (code == COVTOUR_OK) continue;
      require_that(code != COVTOUR_ERROR_INTERNAL, covtour_last_error());
      require_that(*covtour_last_error() != '\0' && is_utf8(covtour_last_error()), "an error has a message");
      require_that(!edits || text_of(instance) == before, "a failed call changes nothing");
    }
  }

 private:
  enum class Kind { edit, look, make, drive, edit_vehicles, look_at_vehicles };

  covtour_error call(Kind kind, covtour_instance*& instance, covtour_solution*& solution) {
    switch (kind) {
      case Kind::edit: return edit(instance);
      case Kind::look: return look(instance, solution);
      case Kind::make: return make(instance, solution);
      case Kind::drive: return drive(instance, solution);
      case Kind::edit_vehicles: return edit_vehicles(instance, solution);
      default: return look_at_vehicles(instance, solution);
    }
  }

  int draw(int choices) {
    if (bytes_.empty()) return 0;
    const int drawn = static_cast<unsigned char>(bytes_.front()) % choices;
    bytes_.remove_prefix(1);
    return drawn;
  }
  template <typename Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[draw(static_cast<int>(values.size()))];
  }
  int index() { return one_of({0, 1, 2, 3, 4, 0, 1, 2, -1, -2, 1000, INT32_MAX, INT32_MIN}); }
  double real() { return one_of<double>({0, 1, 2, 7, 0.1, 30, 90, 1e-300, 1e9, 1e18, 1e300, -1, INFINITY, NAN}); }
  const char* word() {
    return one_of<const char*>(
        {"json", "vrp", "csv", "text", "sol", "svg", "geojson", "1", "<&\"", "", "\xff", nullptr});
  }

  template <typename Value>
  std::vector<Value> several(int size, Value (Caller::*next)()) {
    std::vector<Value> values(std::max(0, size));
    for (Value& value : values) value = (this->*next)();
    return values;
  }
  int small() { return draw(3); }

  static std::string text_of(const covtour_instance* instance) {
    char* text = nullptr;
    std::string copy = covtour_instance_format(instance, "json", &text) == COVTOUR_OK ? text : covtour_last_error();
    covtour_text_destroy(text);
    return copy;
  }

  // Its cost is an error unless the flags declare it.
  static int32_t at_most_two_stops(const covtour_route_view* route, double* excess, double* cost, void* /*user*/) {
    *excess = std::max(0, route->stop_count - 2);
    *cost = route->customer_count > 2 ? 1 : 0;
    return 0;
  }

  covtour_error edit(covtour_instance* instance) {
    const int size = draw(6) - 1;
    const int first = index();
    const std::vector<int> indices = several(size, &Caller::index);
    const std::vector<double> reals = several(size, &Caller::real);
    const std::vector<int> sizes = several(size, &Caller::small);
    switch (draw(14)) {
      case 0:
        return covtour_instance_set_coordinates(instance, size, reals.data(), several(size, &Caller::real).data(),
                                                600 + first % 4);
      case 1: return covtour_instance_set_matrix(instance, size, several(size * size, &Caller::real).data());
      case 2: return covtour_instance_set_rounding(instance, 700 + draw(6));
      case 3: return covtour_instance_add_depots(instance, size, indices.data());
      case 4: return covtour_instance_add_sites(instance, size, indices.data());
      case 5: return covtour_instance_add_customers(instance, size, first < 0 ? nullptr : indices.data(), reals.data());
      case 6: {
        const std::vector<int> sites = several(2 * size, &Caller::index);
        return covtour_instance_set_covers(instance, first, size, sizes.data(), sites.data(),
                                           several(2 * size, &Caller::real).data());
      }
      case 7: return covtour_instance_cover_by_radius(instance, real());
      case 8: return covtour_instance_cover_by_nearest(instance, first);
      case 9: {
        const int parameter = 100 + draw(16);
        return covtour_instance_set_parameter(instance, parameter, real());
      }
      case 10: return covtour_instance_set_reals(instance, 200 + draw(17), first, size, reals.data());
      case 11: return covtour_instance_set_integers(instance, 300 + draw(11), first, size, indices.data());
      case 13:
        return covtour_instance_set_host_rule(instance, size < 0 ? nullptr : at_most_two_stops, draw(5), nullptr,
                                              nullptr);
      default:
        return covtour_instance_set_ids(instance, 800 + draw(6), first, size, several(size, &Caller::word).data());
    }
  }

  covtour_error look(const covtour_instance* instance, const covtour_solution* solution) {
    const int size = draw(5);
    const int at = index();
    const int other = draw(17);
    std::vector<int> integers(size);
    std::vector<double> reals(size);
    int number = 0;
    double value = 0;
    const char* kept = nullptr;
    char* text = nullptr;
    covtour_error code = COVTOUR_OK;
    switch (draw(16)) {
      case 0: return covtour_instance_get_reals(instance, 200 + other, at, size, reals.data());
      case 1: return covtour_instance_get_integers(instance, 300 + other, at, size, integers.data());
      case 2: return covtour_instance_get_id(instance, 800 + other, at, &kept);
      case 3: return covtour_instance_find_id(instance, 800 + other, word(), &number);
      case 4: return covtour_instance_get_cover(instance, at, size, integers.data(), reals.data(), &number);
      case 5: return covtour_instance_get_coordinates(instance, at, size, reals.data(), reals.data());
      case 6: return covtour_instance_get_distance(instance, at, other, &value);
      case 7: return covtour_instance_get_matrix(instance, size, std::vector<double>(size * size).data());
      case 8: return covtour_solution_get_violation(solution, at, &number, &kept);
      case 9: return covtour_solution_get_figure(solution, 400 + other, &value);
      case 10: return covtour_solution_get_route(solution, at, &number, size, integers.data(), &number);
      case 11: return covtour_solution_get_route_figure(solution, at, 500 + other, &value);
      case 12: return covtour_solution_get_served(solution, at, other, size, integers.data(), &number);
      case 13:
        covtour_solution_get_walks(solution, at, size, reals.data());
        covtour_solution_get_unserved(solution, size, integers.data(), nullptr, &number);
        return covtour_solution_get_assignments(solution, at, size, integers.data(), nullptr);
      case 14:
        code = other == 0 ? covtour_instance_get_warnings(instance, &text)
                          : covtour_instance_format(instance, word(), &text);
        break;
      default: code = covtour_solution_format(solution, word(), &text); break;
    }
    covtour_text_destroy(text);
    return code;
  }

  int load_field() {
    return one_of<int>({COVTOUR_CUSTOMER_DEMAND, COVTOUR_DEPOT_CAPACITY, COVTOUR_TYPE_CAPACITY,
                        COVTOUR_VEHICLE_CAPACITY, COVTOUR_SITE_OPENS, COVTOUR_SITE_CAPACITY});
  }

  covtour_error edit_vehicles(covtour_instance* instance, covtour_solution* solution) {
    const int size = draw(6) - 1;
    const int first = index();
    switch (draw(6)) {
      case 0: return covtour_instance_set_vehicle_types(instance, size, several(size, &Caller::index).data());
      case 1: {
        const int parameter = 100 + draw(15);
        return covtour_instance_set_type_parameter(instance, first, parameter, real());
      }
      case 2: return covtour_instance_set_type_sites(instance, first, size, several(size, &Caller::index).data());
      case 3: return covtour_instance_set_times(instance, size, several(size * size, &Caller::real).data());
      case 4: {
        const int field = load_field();
        const int dimensions = draw(11) - 1;
        return covtour_instance_set_loads(instance, field, first, size, dimensions,
                                          several(size * dimensions, &Caller::real).data());
      }
      default: return covtour_solution_set_route_type(solution, first, index());
    }
  }

  covtour_error look_at_vehicles(const covtour_instance* instance, const covtour_solution* solution) {
    const int size = draw(5);
    const int at = index();
    const int other = draw(15);
    std::vector<int> integers(size);
    std::vector<double> reals(size);
    int number = 0;
    double value = 0;
    switch (draw(8)) {
      case 0: return covtour_instance_get_type_parameter(instance, at, 100 + other, &value);
      case 1: return covtour_instance_get_type_sites(instance, at, size, integers.data(), &number);
      case 2: return covtour_instance_get_times(instance, size, std::vector<double>(size * size).data());
      case 3:
        return covtour_instance_get_loads(instance, load_field(), at, size, other,
                                          std::vector<double>(size * other).data());
      case 4: return covtour_solution_get_route_type(solution, at, &number);
      case 5: return covtour_solution_get_route_loads(solution, at, size, reals.data());
      case 6:
        return covtour_solution_get_timetable(solution, at, size, reals.data(), other == 0 ? nullptr : reals.data(),
                                              reals.data());
      default: break;
    }
    char* text = nullptr;
    const covtour_error code = covtour_solution_format(solution, "timeline", &text);
    covtour_text_destroy(text);
    return code;
  }

  const char* setting() {
    return one_of<const char*>({"time_unit=minutes", "time_unit=hours", "time_unit=", "time_unit", "=\xff", nullptr});
  }

  covtour_error make(covtour_instance*& instance, covtour_solution*& solution) {
    covtour_instance* new_instance = nullptr;
    covtour_solution* new_solution = nullptr;
    const int size = draw(4);
    covtour_error code = COVTOUR_OK;
    switch (draw(7)) {
      case 0: code = covtour_instance_copy(instances_[size % 3], &new_instance); break;
      case 1: code = covtour_instance_generate_ccsp(instance, size, index(), &new_instance); break;
      case 2: code = covtour_solution_get_instance(solution, &new_instance); break;
      case 3: code = covtour_solution_create(instance, &new_solution); break;
      case 4: code = covtour_solution_transfer(solution, instance, &new_solution); break;
      case 5: {
        constexpr std::string_view kTable = "id,type,x,y,demand,opens,closes\nd,depot,0,0\na,customer,1,1,1,8:00,9:00";
        code = covtour_instance_parse_with(kTable.data(), kTable.size(), size, several(size, &Caller::setting).data(),
                                           &new_instance);
        break;
      }
      default: {
        const std::vector<int> sites = several(size, &Caller::index);
        const std::vector<int> counts = several(size, &Caller::small);
        const std::vector<int> customers = several(2 * size, &Caller::index);
        return covtour_solution_add_route(solution, index(), size, sites.data(), counts.data(), customers.data());
      }
    }
    if (new_instance != nullptr) covtour_instance_destroy(std::exchange(instance, new_instance));
    if (new_solution != nullptr) covtour_solution_destroy(std::exchange(solution, new_solution));
    return code;
  }

  static int32_t on_event(const covtour_event* event, void* /*user*/) {
    covtour_solution* so_far = nullptr;
    const covtour_error code = covtour_event_get_solution(event, &so_far);
    covtour_solution_destroy(so_far);
    return code;
  }

  covtour_error drive(const covtour_instance* instance, covtour_solution*& solution) {
    switch (draw(9)) {
      case 0:
        return covtour_solver_set_option(
            solver_, "method",
            one_of({"auto", "exact", "brkga", "matheuristic", "ccsp1", "ccsp2", "ccsp1s", "mdctvrp", ""}));
      case 1: {
        const char* name = one_of({"time_limit", "target_cost", "target_gap", "seed", "elite_share", "mutant_share",
                                   "pool_limit", "memory_limit", ""});
        return covtour_solver_set_real(solver_, name, real());
      }
      case 2: return covtour_solver_set_warm_start(solver_, solution);
      case 3: return covtour_solver_set_callback(solver_, 900 + draw(4), on_event, nullptr);
      case 4: return covtour_solver_cancel(solver_);
      case 5: return covtour_solver_clear_cancel(solver_);
      case 8: return solve_front(instance, solution);
      default: return solve(instance, solution);
    }
  }

  bool may_solve(const covtour_instance* instance) {
    int customers = 0;
    covtour_instance_get_count(instance, COVTOUR_PART_CUSTOMER, &customers);
    return customers <= kMostElements && solves_++ < kMostSolves;
  }

  covtour_error solve_front(const covtour_instance* instance, covtour_solution*& solution) {
    if (!may_solve(instance)) return COVTOUR_OK;
    const int size = draw(5) - 1;
    const std::vector<double> radii = several(size, &Caller::real);
    const double most = draw(2) == 0 ? double{COVTOUR_NONE} : real();
    covtour_front* front = nullptr;
    covtour_error code =
        covtour_solve_front(solver_, instance, most, size, draw(2) == 0 ? nullptr : radii.data(), &front);
    if (code != COVTOUR_OK) return code;
    char* text = nullptr;
    require_that(covtour_front_format(front, one_of({"text", "json", "csv", "svg"}), &text) == COVTOUR_OK,
                 "a front can be written");
    covtour_text_destroy(text);
    covtour_solution_destroy(solution);
    code = covtour_front_get_point(front, index(), nullptr, nullptr, nullptr, &solution);
    covtour_front_destroy(front);
    return code;
  }

  covtour_error solve(const covtour_instance* instance, covtour_solution*& solution) {
    if (!may_solve(instance)) return COVTOUR_OK;
    covtour_solution_destroy(solution);
    const covtour_error code = covtour_solve(solver_, instance, &solution);
    if (code != COVTOUR_OK) return code;
    int routes = 0;
    int violations = 0;
    covtour_solution_get_route_count(solution, &routes);
    covtour_solution_check(solution, &violations);
    require_that(routes == 0 || violations == 0, "a plan is valid");
    return code;
  }

  std::string_view bytes_;
  std::array<covtour_instance*, 3> instances_{};
  std::array<covtour_solution*, 2> solutions_{};
  covtour_solver* solver_ = nullptr;
  int solves_ = 0;
};

}  // namespace

void fuzz_abi_calls(std::string_view bytes) {
  Caller(bytes).call_all();
}

}  // namespace covtour::core
