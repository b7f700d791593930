#pragma once

#include <functional>
#include <vector>

#include "rules/evaluator.hpp"

namespace covtour::core {

// The room at sites that have a capacity, while a first plan gives customers their sites. A customer's room at home is
// kept for it, since it must come there if the site opens.
class SiteRooms {
 public:
  SiteRooms(const Problem& problem, const Plan& plan);

  bool holds(int site, int customer) const;
  void enter(int site, int customer);
  void leave(int site, int customer);

  struct Transfer {
    int customer;
    int site;
  };
  using CanLeave = std::function<bool(int customer)>;
  using CanEnd = std::function<bool(int site, int customer)>;
  // An augmenting path for a customer whose sites are full: it takes the place of another, who takes that of a third,
  // and so on to a site with room that passes `can_end`. The last transfer comes first. Empty if none is found.
  std::vector<Transfer> find_chain(int customer, const std::vector<int>& site_of, const CanLeave& can_leave,
                                   const CanEnd& can_end);

 private:
  bool fits_in_place_of(int site, int customer, int other);

  const Problem& problem_;
  AllRules rules_;
  Ledger ledger_;
  std::vector<int> last_search_;  // by site, that has reached it
  int searches_ = 0;
  double work_left_;  // entries of covers that the searches may read
};

}  // namespace covtour::core
