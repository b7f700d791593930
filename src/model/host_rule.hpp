#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace covtour::core {

// A route as the host sees it: in the instance's indices, with at least one stop.
struct RouteView {
  int depot = kNone;
  int type = kNone;                    // kNone if the instance has no vehicle types
  std::vector<int> sites;              // in the order of the visits
  std::vector<int> first_customer{0};  // stop i serves customers[first_customer[i] .. first_customer[i + 1])
  std::vector<int> customers;          // in rising order within each stop

  void start(int new_depot, int new_type);
  // The stop serves the customers that were appended since the last one.
  void end_stop(int site);
};

struct Verdict {
  double excess = 0;  // above 0, and perhaps infinite, if the route is forbidden
  double cost = 0;

  double cost_or_infinity() const { return excess > 0 ? kInfinity : cost; }
};

// A rule of the host's own, which judges whole routes. The function is pure, and may throw.
struct HostRule {
  std::function<Verdict(const RouteView&)> function;
  bool adds_cost = false;
  bool thread_safe = false;  // else only the thread that called the library may call it

  // Throws an Error that names the route if the verdict breaks the contract.
  Verdict judge(const RouteView& route) const;
};

// For a message, such as "the route from depot 0 through sites 4, 2 (by index)".
std::string describe(const RouteView& route);

}  // namespace covtour::core
