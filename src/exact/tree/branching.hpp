#pragma once

#include <optional>
#include <unordered_map>

#include "exact/tree/master.hpp"

namespace covtour::core {

// Strong branching with pseudo-costs, on the number of routes, a site, the number of times that routes enter a set of
// sites, a link, or a service. An *arm* is the constraint of one child.
class Branching {
 public:
  using Arms = std::pair<SharedConstraint, SharedConstraint>;

  explicit Branching(const Variables& variables) : variables_(variables) {}

  // A child's LP looks too high until pricing has added its columns. So the best few candidates can get a second phase,
  // which estimates it with heuristic pricing.
  struct CloserLook {
    int candidates = 0;
    std::function<double(const SharedConstraint&)> estimate;
  };

  // The arm with the lower estimate first; empty if the point is integer.
  std::optional<Arms> choose(Master& master, const FractionalPlan& point, double cutoff, const CloserLook& closer);

 private:
  struct Candidate {
    SharedConstraint expression;
    double value;    // of the expression, at the point
    double promise;  // ranks it for the shortlist
  };
  using Candidates = std::vector<Candidate>;

  std::vector<Candidates> candidates_by_kind(const Master& master, const FractionalPlan& point) const;
  Candidates shortlist(std::vector<Candidates> kinds) const;

  const Variables& variables_;
  std::unordered_map<std::uint64_t, double> past_scores_;  // pseudo-costs, by the hash of an expression
};

}  // namespace covtour::core
