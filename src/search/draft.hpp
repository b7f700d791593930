#pragma once

#include <algorithm>
#include <vector>

#include "model/plan.hpp"
#include "search/roads.hpp"

namespace covtour::core {

// What a search pays for each unit beyond a limit.
struct Penalties {
  double load = 1;
  double duration = 1;
};

// A cost, and how far it passes the limits.
struct Score {
  double cost = 0;
  Load overload = 0;  // of vehicles and of depots
  double overtime = 0;
  int late_routes = 0;
  int roadless_routes = 0;

  bool feasible() const { return overload == 0 && late_routes == 0 && roadless_routes == 0; }
  double penalized(const Penalties& penalties) const {
    return cost + penalties.load * static_cast<double>(overload) + penalties.duration * overtime;
  }
};

// A sound plan being edited. It may pass the limits on load and duration, never the number of vehicles. Edits since
// the last commit can be undone in a time that depends only on the routes that they touched.
class Draft {
 public:
  struct Leg {
    int node;
    double onward;  // the distance to the next node
  };
  // Routes keep their slot. A slot without stops is free.
  struct Slot {
    std::vector<Leg> legs;  // the depot, the stops, the depot again
    double length = 0;
    Service service;

    int depot() const { return legs.front().node; }
    int stop_count() const { return count(legs) - 2; }
    bool empty() const { return legs.size() == 2; }
    int position_of(int site) const {
      return static_cast<int>(std::find_if(legs.begin(), legs.end(), [&](const Leg& leg) { return leg.node == site; }) -
                              legs.begin());
    }
  };

  struct Assignment {
    int customer;
    int site;
    double cover_cost;
  };

  Draft(const Problem& problem, const Roads& roads);

  void load(const Plan& plan);
  void store(Plan& plan) const;

  const Problem& problem() const { return problem_; }
  const Roads& roads() const { return roads_; }
  int slot_count() const { return count(slots_); }
  const Slot& slot(int route) const { return slots_[route]; }
  int route_of(int site) const { return route_of_[site]; }
  int site_of(int customer) const { return site_of_[customer]; }
  double cover_cost_of(int customer) const { return cover_cost_of_[customer]; }
  Load load_at(int site) const { return load_at_[site]; }
  int served_count(int site) const { return served_count_[site]; }
  // By slot, the load that still fits: negative if overloaded, and far below any demand for a free slot.
  const std::vector<Load>& room() const { return room_; }
  Load depot_room(int depot) const { return depot_room_[depot]; }
  bool has_vehicle(int depot) const { return vehicles_left_[depot] > 0; }
  double duration(const Slot& route) const { return route.length * pace_ + route.service.time; }
  int route_count() const { return route_count_; }
  int stop_count() const { return stop_count_; }
  // The routes edited since the last commit.
  const std::vector<int>& touched() const { return touched_; }
  bool is_touched(int route) const { return is_touched_[route] != 0; }
  const Slot& committed_slot(int touched_route) const { return saved_[touched_route]; }
  // What each edit since the last commit replaced.
  const std::vector<Assignment>& journal() const { return journal_; }

  // Returns a free slot, set to start at the depot.
  int start_route(int depot);
  void open(int site, int route, int after_position);
  void serve(int customer, const CoverEntry& entry);
  // Closes the customer's stop if that leaves it idle.
  void unserve(int customer);
  // Closes `length` stops from a position on, and appends their customers to `freed`.
  void close(int route, int position, int length, std::vector<int>& freed);
  // Gives a route other open stops, which keep their customers. Each stop must end up in exactly one route.
  void reroute(int route, int depot, const std::vector<int>& stops);
  // Moves a stop and its customers to a site that covers them all: a closed one, or a stop of the same route.
  void move_stop(int route, int position, int site);

  const Score& committed_score() const { return score_; }
  Score score() const;
  void commit();
  void undo();
  // Adds everything up afresh, which clears the rounding errors of many edits. There must be no open edits.
  void recount();

 private:
  Slot& touch(int route);
  void add_slot();
  void assign(int customer, int site, double cover_cost);
  void release(int customer, Slot& route);
  void drop_stops(int route, int position, int length);
  void relink(Slot& route, int position) const;
  void enter_totals(const Slot& route, int sign);
  void update_room(int route);
  void add_to(Score& score, const Slot& route, int sign) const;

  const Problem& problem_;
  const Roads& roads_;
  double pace_;
  bool depots_limited_;

  std::vector<Slot> slots_;
  std::vector<Load> room_;
  std::vector<int> route_of_;
  std::vector<int> served_count_;
  std::vector<Load> load_at_;
  std::vector<int> site_of_;
  std::vector<double> cover_cost_of_;
  std::vector<Load> depot_room_;
  std::vector<int> vehicles_left_;
  int route_count_ = 0;
  int stop_count_ = 0;

  Score score_;
  Load depot_overload_ = 0;  // as committed
  std::vector<Slot> saved_;
  std::vector<int> touched_;
  std::vector<char> is_touched_;
  std::vector<Assignment> journal_;
};

}  // namespace covtour::core
