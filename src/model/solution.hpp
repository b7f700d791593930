#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/id_index.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// Both are in the order of the C ABI's constants.
enum class Status { optimal, feasible, infeasible, not_found };
enum class StopReason {
  none,
  finished,
  time_limit,
  iteration_limit,
  stagnation_limit,
  target_cost,
  target_gap,
  cancelled,
  callback
};

const std::vector<std::string>& status_names();
const std::vector<std::string>& stop_reason_names();

struct Stop {
  int site = kNone;
  std::vector<int> serves;
};

struct SolutionRoute {
  int depot = kNone;  // kNone if a file named a depot that the instance lacks
  std::vector<Stop> stops;
  int type = kNone;  // of its vehicle; kNone if that is not said
};

// The route's vehicle type: its own, or else the only one of its depot. kNone if there is no such type.
int type_of(const Instance& instance, const SolutionRoute& route);

// The cost that a file gives for its plan.
struct StatedCost {
  double value = 0;
  double precision = 0;  // how far the true cost may be from it, given the digits written

  bool matches(double cost) const { return std::abs(value - cost) <= precision + 1e-9 * std::abs(value); }
};

// How a .sol file numbers the nodes, if the solution came from one. The checker's messages then give those numbers too.
enum class SolNumbers { none, locations, customers_by_index };

// Routes in an Instance's own indices, and what is claimed about them. It may break any rule: check() tells.
struct Solution {
  std::vector<SolutionRoute> routes;
  Status status = Status::feasible;
  StopReason stop_reason = StopReason::none;
  std::string reason;  // why there are no routes
  std::optional<StatedCost> stated_cost;
  std::optional<double> lower_bound;
  double seconds = 0;
  std::int64_t iterations = 0;
  std::vector<std::string> unknown;  // a message for each depot, site or customer left out as not in the instance
  SolNumbers sol_numbers = SolNumbers::none;

  bool claims_plan() const { return status == Status::optimal || status == Status::feasible; }
};

// (cost - bound) / cost.
double relative_gap(double cost, double lower_bound);

// Appends routes and stops given by id to a solution, noting the ids that the instance lacks.
class SolutionBuilder {
 public:
  SolutionBuilder(const Instance& instance, Solution& solution);

  // The type is empty if it is not said.
  void add_route(const std::string& depot, const std::string& type = {});
  void add_stop(const std::string& site, const std::vector<std::string>& serves);

 private:
  int find(const IdIndex& indices, const std::string& id, const char* kind);

  Solution& solution_;
  IdIndex depots_;
  IdIndex sites_;
  IdIndex customers_;
  IdIndex types_;
};

// The same routes in another instance, matched by id.
Solution transfer(const Solution& solution, const Instance& from, const Instance& to);

}  // namespace covtour::core
