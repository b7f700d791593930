#pragma once

#include <string>
#include <vector>

#include "model/solution.hpp"

namespace covtour::core {

// Where an instance's locations lie: in a plane, or at a longitude from -180 to 180 and a latitude.
class Map {
 public:
  // Refuses an instance without coordinates; `purpose` is for the message.
  Map(const Instance& instance, const char* purpose);

  bool is_geographic() const;
  Point at(int location) const;

 private:
  const Distances& distances_;
};

// The sites that no route visits, and the customers that none serves.
struct LeftOut {
  LeftOut(const Instance& instance, const Solution& solution);

  std::vector<int> sites;
  std::vector<int> customers;
};

// From the depot and back to it.
std::vector<int> locations_along(const Instance& instance, const SolutionRoute& route);
// "#rrggbb", dark enough for a white ground.
std::string route_colour(int route);

}  // namespace covtour::core
