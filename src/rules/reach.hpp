#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/all_rules.hpp"

namespace covtour::core {

// Shows that no vehicle can make a stop, even on a route of its own, and says why.
class Reach {
 public:
  Reach(const Instance& instance, const Problem& problem, const std::function<bool()>& should_stop);

  // For a stop with the customers at any one of the sites. The words follow a name, such as "customer 7". Empty if
  // some vehicle might make it.
  std::optional<std::string> obstacle(const std::vector<int>& customers, const std::vector<int>& sites);

 private:
  // In the order of the tests, so a later one means that the trip came nearer to being feasible.
  enum class Hindrance { barred, load, no_road, window, return_time, duration, distance, stops, none };
  struct Trip {
    Hindrance hindrance = Hindrance::barred;
    double figure = kInfinity;  // what passes the limit
    double limit = 0;
    int type = kNone;
  };
  // What a row of shortest paths measures.
  struct Way {
    int location;  // of the depot
    bool outward;
    bool in_time;

    friend bool operator<(const Way& a, const Way& b) {
      return std::tie(a.location, a.outward, a.in_time) < std::tie(b.location, b.outward, b.in_time);
    }
  };

  Trip best_trip(const std::vector<int>& customers, const std::vector<int>& sites, bool by_any_path);
  Trip trip(int type, int site, const AllRules::Segment& stop, bool by_any_path);
  Leg least_leg(int type, int site, bool outward, bool by_any_path);
  const std::vector<double>& shortest_paths(int type, bool outward, bool in_time);
  std::string words(const Trip& trip) const;

  const Instance& instance_;
  const Problem& problem_;
  const std::function<bool()>& should_stop_;
  AllRules rules_;
  std::map<Way, std::vector<double>> paths_;
};

}  // namespace covtour::core
