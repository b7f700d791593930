#pragma once

#include <atomic>

#include "exact/edges/edge_explorer.hpp"
#include "exact/routes/route_explorer.hpp"

namespace covtour::core {

// Bounds and proves with two trees at once, one on the edge relaxation and, where it suits, one on the route
// relaxation. The run gets the better of their bounds, and any plans that they find. The problem has no shared sites.
class Prover {
 public:
  enum class Trees { edges, routes, both };  // only tests ask for the routes alone

  // Bytes, for one worker. It can grow when the run finds a plan, whose routes may be short enough for labeling.
  static double memory_needed(const Problem& problem, const Run& run, Trees trees);

  // `give_up` ends all work for good, inside an LP too; once true, it must stay true.
  Prover(const Problem& problem, Run& run, int workers, Trees trees, std::function<bool()> give_up);

  // Until it is finished, or `pause` ends the call between two LPs. A single worker shares its work between the trees
  // in a repeatable way.
  void work(const std::function<bool()>& pause);
  // The run's best plan is optimal; or, without one, there is no plan.
  bool proven() const { return proven_; }
  // Proven, or nothing more can be done.
  bool finished() const;
  std::string summary() const;

 private:
  struct Worker {
    EdgeExplorer on_edges;
    RouteExplorer on_routes;
    double lead_of_routes = 0;  // the work that the route tree has had beyond its share
  };

  // False if there was nothing to work on.
  bool step(int worker);
  double share_of_routes(int worker) const;
  bool should_stop() const { return proven() || failed_ || give_up_(); }

  Run& run_;
  std::function<bool()> give_up_;
  Variables variables_;
  Cutoff cutoff_;
  Crew crew_;
  Proof proof_{variables_, cutoff_, run_, crew_, 1, [this] { return should_stop(); }};
  Tree edge_tree_;
  Tree route_tree_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::atomic<int> started_{0};  // workers that have got a thread
  std::atomic<bool> proven_{false};
  std::atomic<bool> failed_{false};
};

}  // namespace covtour::core
