#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "model/amounts.hpp"
#include "model/time.hpp"

namespace covtour::core {

// The figures of a Fleet besides its capacity, for code that treats them all alike.
enum class Term {
  vehicle_cost,
  speed,
  max_duration,
  distance_cost,
  time_cost,
  max_distance,
  max_stops,
  open_start,
  open_end,
  shift_start,
  shift_end
};

struct TermInfo {
  Term term;
  const char* key;    // its name in the enumeration
  const char* words;  // for a message
  double lowest;
  double highest;
  bool whole;  // whether a finite value must be a whole number
};

// In the order of the enumeration.
constexpr std::array<TermInfo, 11> kTerms{{
    {Term::vehicle_cost, "vehicle_cost", "vehicle cost", 0, kLargestQuantity, false},
    {Term::speed, "speed", "speed", 1 / kLargestQuantity, kLargestQuantity, false},
    {Term::max_duration, "max_duration", "longest duration", 0, kInfinity, false},
    {Term::distance_cost, "distance_cost", "distance cost", 0, kLargestQuantity, false},
    {Term::time_cost, "time_cost", "time cost", 0, kLargestQuantity, false},
    {Term::max_distance, "max_distance", "longest distance", 0, kInfinity, false},
    {Term::max_stops, "max_stops", "largest number of stops", 0, kInfinity, true},
    {Term::open_start, "open_start", "open start flag", 0, 1, true},
    {Term::open_end, "open_end", "open end flag", 0, 1, true},
    {Term::shift_start, "shift_start", "start of the shift", 0, kLargestQuantity, false},
    {Term::shift_end, "shift_end", "end of the shift", 0, kInfinity, false},
}};

constexpr bool is_flag_term(Term term) {
  return term == Term::open_start || term == Term::open_end;
}

// What a vehicle can do, and what it costs.
struct Fleet {
  Amounts capacity = kInfinity;
  double vehicle_cost = 0;          // for each route
  double speed = 1;                 // it divides the travel times
  double max_duration = kInfinity;  // of a route, waiting included
  double distance_cost = 1;         // for each unit of distance
  double time_cost = 0;             // for each unit of duration
  double max_distance = kInfinity;  // of a route
  double max_stops = kInfinity;     // of a route
  bool open_start = false;          // the route begins with its first stop
  bool open_end = false;            // the route ends with its last stop
  Window shift = {};                // it holds the whole route

  double get(Term term) const;
  void set(Term term, double value);
};

struct VehicleType {
  std::string id;
  int depot = kNone;
  int count = kUnlimitedVehicles;
  int end_depot = kNone;                       // kNone for the same as `depot`
  std::optional<std::vector<int>> sites = {};  // the only ones where it may stop
  // What it has of its own. The instance's fleet gives the rest.
  std::optional<Amounts> capacity = {};
  std::array<std::optional<double>, kTerms.size()> terms = {};

  std::optional<double>& own(Term term) { return terms[static_cast<int>(term)]; }
  const std::optional<double>& own(Term term) const { return terms[static_cast<int>(term)]; }
};

// What holds for the routes of one kind of vehicle.
struct Vehicle : Fleet {
  int depot = kNone;
  int end_depot = kNone;
};

}  // namespace covtour::core
