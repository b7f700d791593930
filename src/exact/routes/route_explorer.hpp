#pragma once

#include "exact/routes/route_finder.hpp"

namespace covtour::core {

// Branch, cut and price on the route relaxation (Pecin et al. 2017). Each node starts from its parent's last LP.
class RouteExplorer : public Explorer {
 public:
  using Explorer::Explorer;

 private:
  // What a node hands down to its children besides its LP.
  struct Knowledge : RouteFinder::Knowledge {
    double gap_when_narrowed = kInfinity;
    double room_when_listed = kInfinity;  // the gap at the last failed enumeration
  };
  struct Parent : Inheritance {
    Parent(Knowledge own_knowledge, Master::Snapshot own_lp);
    Knowledge knowledge;
    Master::Snapshot lp;
  };
  enum class Stage { robust_cuts, all_cuts, branching };

  void enter_node() override;
  void advance(const Relaxed& relaxed) override;
  // When heuristic pricing finds too little: adds cuts, or prices exactly for a bound.
  void cut_or_bound(const Relaxed& relaxed, RouteFinder::Round& round);
  void make_pricing_easier();
  // Narrows, cuts or branches, once pricing cannot lower the LP much. `bound` is the Lagrangian bound of its duals.
  void strengthen(const Relaxed& relaxed, double bound);
  // An estimate, from a few rounds of quick pricing.
  double value_under(const SharedConstraint& arm);
  bool wants_narrowing(const Relaxed& relaxed) const;
  // These three return true if they change the LP. To *narrow* is to fix arcs by reduced cost and then, if few routes
  // are left, to enumerate them.
  bool narrow(double bound);
  bool cut(const Relaxed& relaxed);
  bool add_cuts(const Relaxed& relaxed, bool with_subset_rows);
  std::vector<SharedConstraint> subset_rows() const;
  void remove_cuts(const std::vector<SharedConstraint>& cuts);
  void remove_disallowed();

  RoutePricer& pricer() { return known_->pricer; }

  std::optional<Knowledge> known_;
  std::optional<RouteFinder> finder_;
  Stage stage_ = Stage::robust_cuts;
  std::vector<SharedConstraint> newest_subset_rows_;
  double work_at_last_listing_ = 0;
};

}  // namespace covtour::core
