#pragma once

#include "exact/prices.hpp"

namespace covtour::core {

// The result of enumeration: all routes that a better plan can have. They are priced by inspection. Copies share them.
class RouteList {
 public:
  RouteList(const Variables& variables, std::vector<Bundle> routes);

  int size() const { return count(members_); }
  // The subset-row cuts must have full memory.
  void price(const Prices& prices);
  // The rest uses the last prices. `least` is not above 0.
  double least() const;
  std::vector<Bundle> cheapest(int how_many, double below) const;
  void drop_from(double reduced_cost);

 private:
  struct Member {
    double reduced_cost;
    int route;
  };

  const Variables* variables_;
  std::shared_ptr<const std::vector<Bundle>> routes_;
  std::vector<Member> members_;
};

}  // namespace covtour::core
