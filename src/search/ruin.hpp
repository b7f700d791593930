#pragma once

#include <vector>

#include "run/random.hpp"
#include "search/draft.hpp"
#include "search/neighbours.hpp"

namespace covtour::core {

// Removes short strings of stops from a few routes near a site (Christiaens and Vanden Berghe 2020).
class Ruin {
 public:
  Ruin(Draft& draft, Neighbours& neighbours, Random& random)
      : draft_(draft), neighbours_(neighbours), random_(random) {}

  // Appends the customers that lose their stop to `freed`.
  void around(int site, std::vector<int>& freed);

 private:
  std::pair<int, int> unpinned_run(int route, int position) const;
  void remove_string(int site, double longest, std::vector<int>& freed);
  void free_guests(int centre, std::vector<int>& freed);

  Draft& draft_;
  Neighbours& neighbours_;
  Random& random_;
  std::vector<int> ruined_;
};

}  // namespace covtour::core
