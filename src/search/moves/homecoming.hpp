#pragma once

#include <algorithm>
#include <vector>

#include "search/state/draft_edits.hpp"

namespace covtour::core {

// The home rule, when a site opens. Its residents that are served elsewhere must move there, or go unserved if the site
// cannot serve them. Those that wait to be served come too, unless they have a prize or the site is shared.
template <typename Rules>
class Homecoming {
 public:
  using Segment = typename Rules::Segment;

  explicit Homecoming(Draft<Rules>& draft)
      : draft_(draft), problem_(draft.tables().problem), covers_(draft.tables().covers) {}

  // Whether opening a site may bring other customers with it.
  bool matters() const { return matters_; }

  // The change in cover costs and prizes if a closed site opened for the customer.
  double cost(int customer, int site) const {
    double cost = 0;
    for_each_bound(customer, site, [&](int resident, int entry) {
      cost += entry == kNone ? problem_.customers[resident].prize : covers_.cover_cost(entry);
      if (draft_.is_served(resident)) cost -= draft_.cover_cost_of(resident);
    });
    return cost;
  }

  // The customer's stop at a closed site, with the residents that the route does not serve already.
  Segment with_residents(Segment stop, int customer, int site, int route) const {
    for_each_bound(customer, site, [&](int resident, int entry) {
      if (entry != kNone && !(draft_.is_served(resident) && draft_.place_of(resident).route == route))
        stop = draft_.rules().with(stop, resident);
    });
    return stop;
  }

  // The most that the customers from `first` on could save by opening the homes of others, detours aside.
  double most_gain(const std::vector<int>& freed, int first) const {
    double gain = 0;
    for (int at = first; at < count(freed); ++at) {
      if (draft_.is_served(freed[at])) continue;
      const CoverTable::Cover& cover = covers_[freed[at]];
      double least = 0;
      for (int entry = cover.first; entry < cover.first + cover.size; ++entry) {
        const int site = covers_.sites()[entry];
        if (!draft_.is_open(site)) least = std::min(least, covers_.opening_costs()[entry] + cost(freed[at], site));
      }
      gain -= least;
    }
    return gain;
  }

  // After a site has opened for the customer.
  void bring_home(int customer) {
    const Place place = draft_.place_of(customer);
    for_each_bound(customer, place.site, [&](int resident, int entry) {
      if (draft_.is_served(resident)) draft_.unserve(resident);
      entry == kNone ? draft_.forgo(resident) : draft_.serve(resident, entry, place.route);
    });
  }

 private:
  // Calls visit(resident, entry) for the other residents that must move. The entry is kNone if the site cannot serve
  // one.
  template <typename Visit>
  void for_each_bound(int customer, int site, Visit visit) const {
    const Problem::Node& node = problem_.nodes[site];
    for (const int resident : node.residents) {
      if (resident == customer) continue;
      if constexpr (Rules::kFlexible) {
        if (!draft_.is_served(resident) && (node.shared || problem_.customers[resident].is_optional())) continue;
        visit(resident, covers_.find_entry(resident, site));
      } else {
        visit(resident, covers_.entry_of(resident, site));
      }
    }
  }

  Draft<Rules>& draft_;
  const Problem& problem_;
  const CoverTable& covers_;
  bool matters_ = (Rules::kFlexible ? problem_.has(Feature::homes) : covers_.has_choices()) &&
                  std::any_of(problem_.nodes.begin(), problem_.nodes.end(),
                              [](const Problem::Node& node) { return !node.residents.empty(); });
};

}  // namespace covtour::core
