#pragma once

#include <array>
#include <vector>

#include "model/plan.hpp"
#include "search/flow/bit_set.hpp"

namespace covtour::core {

// Who rides which route, where all customers take one seat: a maximum flow from the customers to the routes that stop
// in their covers, repaired by augmenting paths (Ford and Fulkerson 1956) when stops change. Customers with the same
// cover flow as one group. Changes since the last commit can be undone.
class Seating {
 public:
  using Sites = BitSet<4>;
  using Routes = BitSet<2>;

  // Full routes that hold every seat within the reach of some waiting customers: a violator of Hall's condition.
  struct Bottleneck {
    Sites sites;  // all that cover its customers
    Routes routes;
  };

  explicit Seating(const Problem& problem);

  // No routes, and everybody waits.
  void clear();
  // Changes a route's stops and seats. Riders that it can no longer carry wait.
  void set_route(int route, const Sites& stops, int seats);
  // Seats as many as can be.
  void fill();

  int waiting() const { return waiting_count_; }
  // Those of them that no stop covers.
  int uncovered() const;
  const Sites& open_sites() const { return open_; }
  const Routes& routes_at(int site) const { return routes_at_[site]; }

  // After fill(), for the waiting party that a number from 0 to 1 picks; one that no stop covers comes first.
  Bottleneck find_bottleneck(double pick);
  // Two upper bounds, capped at `most`, on how many of a bottleneck's customers a new stop can seat: the seats that its
  // route can free, and the customers that its site covers.
  int seats_within_reach(int route, const Bottleneck& bottleneck, int most);
  int takers(int site, const Bottleneck& bottleneck, int most) const;

  // Serves the customers in a plan whose routes are these rows. Those that wait and have no prize overload a route, if
  // one stops for them.
  void assign(const std::vector<int>& rows, Plan& plan) const;

  void commit();
  void undo();

 private:
  struct Group {
    Sites cover;
    std::vector<int> customers;
  };
  // Some customers of one group.
  struct Party {
    int group;
    int size;
  };
  struct Vehicle {
    Sites stops;
    Sites reach;    // the covers of its riders
    int spare = 0;  // seats
    int seats = 0;
    bool is_reach_stale = false;
    std::vector<Party> riders;
  };
  // What a breadth-first search over the routes has seen.
  struct Walk {
    Sites sites;
    Routes routes;
  };

  Vehicle& edit(int route);
  void move_stops(int route, const Sites& from, const Sites& to);
  const Sites& reach(int route);
  static void add(std::vector<Party>& parties, Party party);
  void board(int route, Party party);
  template <typename Arrive>
  int walk(const Sites& from, Walk& seen, Arrive arrive);
  int movable(int from, int to) const;
  void move(int from, int to, int customers);
  int make_room(int last, int wanted);

  const Problem& problem_;
  std::vector<Group> groups_;
  std::vector<std::vector<int>> groups_at_;  // by site, those that it covers

  std::vector<Vehicle> vehicles_;  // by route
  std::vector<Vehicle> committed_;
  Routes touched_;
  std::vector<Party> waiting_;
  std::vector<Party> committed_waiting_;
  int waiting_count_ = 0;
  int committed_waiting_count_ = 0;
  std::vector<Routes> routes_at_;  // by site
  Sites open_;
  std::array<int, Routes::kSize> queue_{};
  std::array<int, Routes::kSize> came_from_{};  // by route, the one before it on the last walk
};

}  // namespace covtour::core
