#pragma once

#include <vector>

#include "search/draft.hpp"

namespace covtour::core {

// Makes room in a route without changing any stop: one of its customers passes to a stop of another route, which may
// pass one on in turn, until a route has the room.
class Passing {
 public:
  explicit Passing(Draft& draft) : draft_(draft), problem_(draft.problem()) {}

  // The rise in cover costs of a chain that takes at least `lack` off the route; infinite if none was found below
  // `limit`. It looks at no more than `work` entries of covers, and counts those off.
  double find(int route, Load lack, double limit, int& work);
  // Carries out the chain last found.
  void apply();
  // Whether a route has the time, and its depot the supplies, for a customer of another route or of none.
  bool could_take(int route, const Problem::Customer& details, int former_route) const;

 private:
  struct Pass {
    int customer;
    CoverEntry to;
  };

  bool extend(int route, Load lack, double cost);
  bool pass_on(int customer, int route, Load lack, double cost);

  Draft& draft_;
  const Problem& problem_;
  std::vector<Pass> chain_;
  std::vector<int> tried_routes_;
  Load first_route_room_ = 0;
  double limit_ = 0;
  int work_left_ = 0;
};

}  // namespace covtour::core
