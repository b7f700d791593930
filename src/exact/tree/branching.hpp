#pragma once

#include <optional>
#include <unordered_map>

#include "exact/tree/master.hpp"

namespace covtour::core {

// Picks what to branch on: the number of routes, a site, the number of times that routes enter a set of sites, a link,
// or a service. The most promising few are tried on the LP.
class Branching {
 public:
  using Arms = std::pair<SharedConstraint, SharedConstraint>;

  explicit Branching(const Variables& variables) : variables_(variables) {}

  // An LP without the columns that an arm would bring overrates it. So the best few candidates can get a closer look,
  // which estimates the LP's value under an arm.
  struct CloserLook {
    int candidates = 0;
    std::function<double(const SharedConstraint&)> estimate;
  };

  // The arm with the lower estimate first; empty if the point is integer.
  std::optional<Arms> choose(Master& master, const FractionalPlan& point, double cutoff, const CloserLook& closer);

 private:
  struct Candidate {
    SharedConstraint expression;
    double value;
    double promise;
  };
  using Candidates = std::vector<Candidate>;

  std::vector<Candidates> candidates_by_kind(const Master& master, const FractionalPlan& point) const;
  Candidates shortlist(std::vector<Candidates> kinds) const;

  const Variables& variables_;
  std::unordered_map<std::uint64_t, double> past_scores_;
};

}  // namespace covtour::core
