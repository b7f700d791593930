#pragma once

#include <cstdint>
#include <vector>

#include "search/draft.hpp"

namespace covtour::core {

// Moves stops, with their customers, to the sites that make their route cheapest: a shortest path through each stop's
// alternatives. Insertion picks a site before the stops around it are known; this picks again, when they are.
class SitePicker {
 public:
  explicit SitePicker(Draft& draft);

  // Around the stops that have other neighbours, or have lost a customer, since the last commit.
  void repick_edits();

 private:
  // A site, and the nearest sites that share a customer with it.
  struct Kin {
    std::vector<int> sites;
    std::vector<std::uint64_t> covering;  // for each customer that the site covers, a bit for each of them that does
  };
  struct Option {
    int site;
    int previous;  // the option for the stop before, on the cheapest way here
    double cost;   // of that way
  };

  const Kin& kin_of(int site);
  double service_change(int stop, int site) const;
  void add_options(int stop);
  void reach(int first_before, int first, int end);
  bool makes_late(int route, int first, int last) const;
  void repick(int route, int first, int last);

  Draft& draft_;
  const Problem& problem_;
  bool sites_differ_;  // in more than their place
  std::vector<Kin> kin_;
  std::vector<int> beside_;  // by site: the sum of its neighbours' numbers at the last commit
  std::vector<Option> options_;
};

}  // namespace covtour::core
