#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "search/moves/context.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// An ejection chain (Glover 1996): serves a customer at a stop of a full route, without changing any stop. One of the
// route's customers moves to a stop of another route, which may eject one in turn, until a route has the room. The
// chain makes room for the load (the first rule), and enters only routes that have room under the other rules.
template <typename Rules>
class EjectionChain {
 public:
  explicit EjectionChain(Context<Rules>& context)
      : draft_(context.draft), covers_(context.tables.covers), problem_(context.tables.problem) {}

  // Returns the rise in cover costs, or infinity, with nothing changed, if it finds no chain below the limit.
  double serve(int customer, double limit) {
    if (covers_[customer].size <= kMaskBits && *draft_.open_masks().of(covers_[customer]) == 0) return kInfinity;
    limit_ = limit;
    work_left_ = tuning::kMostChainWork;
    chain_.clear();
    return pass_on(customer, kNone, 0) ? apply() : kInfinity;
  }

 private:
  using Figures = typename Rules::Figures;
  struct Link {
    int customer;
    int entry;    // of its cover, which is to serve it
    int route;    // of a stop at that entry's site
    double lack;  // of room there
  };

  double apply() {
    for (const Link& link : chain_) {
      if (draft_.is_served(link.customer)) draft_.unserve(link.customer);
      draft_.serve(link.customer, link.entry, link.route);
    }
    return limit_;
  }

  Figures uses(int customer) const { return draft_.rules().uses_of(customer); }

  // The room under the first rule that the route lacks for the customer; infinite if something else bars it.
  double lack(int route, int customer, int site, int former_route) const {
    const typename Rules::Segment& total = draft_.segments().total(route);
    const int type = draft_.routes().type(route);
    const Figures used = uses(customer);
    const Figures rooms = draft_.rules().rooms(total, type);
    if constexpr (kScansByRoute<Rules>) {
      const Figures before = draft_.rules().excesses(total, type);
      const Figures after = draft_.rules().excesses(
          draft_.segments().total_with_customer(draft_.stops().at(site, route), customer), type);
      if (!std::equal(after.begin() + 1, after.end(), before.begin() + 1, std::less_equal())) return kInfinity;
    } else {
      for (int rule = 1; rule < Rules::kSize; ++rule) {
        if (used[rule] > std::max(0.0, rooms[rule])) return kInfinity;
      }
    }
    if (Rules::kFlexible && (former_route == kNone || draft_.place_of(customer).site != site) &&
        draft_.ledger().added_site_excess(site, draft_.rules().with({}, customer)) > 0)
      return kInfinity;
    if (draft_.ledger().added_excess(type, total, draft_.rules().with(total, customer)) > 0 &&
        (former_route == kNone || depot_of(former_route) != depot_of(route)))
      return kInfinity;
    return used[0] - rooms[0];
  }
  int depot_of(int route) const { return problem_.types[draft_.routes().type(route)].depot; }

  bool pass_on(int customer, int former_route, double cost) {
    const CoverTable::Cover& cover = covers_[customer];
    if (--work_left_ < 0) return false;
    const std::uint64_t* masks = draft_.open_masks().of(cover);
    for (int first = 0; first < cover.size; first += kMaskBits) {
      for (std::uint64_t open = *masks++; open != 0; open &= open - 1) {
        const int entry = cover.first + first + __builtin_ctzll(open);
        const int site = covers_.sites()[entry];
        const double with_cover = cost + covers_.cover_cost(entry);
        int stop = draft_.stops().at(site);
        do {
          const int route = draft_.stops()[stop].route;
          if (route == former_route) continue;
          if (with_cover >= limit_) return false;
          if (enter({customer, entry, route, lack(route, customer, site, former_route)}, with_cover)) return true;
        } while ((stop = draft_.stops().next_at_site(stop)) != kNone);
      }
    }
    return false;
  }

  bool enter(Link link, double cost) {
    const auto earlier =
        std::find_if(chain_.begin(), chain_.end(), [&](const Link& each) { return each.route == link.route; });
    const bool returns = earlier != chain_.end();
    // A route that the chain has been through has gained one customer and lost another.
    if (returns)
      link.lack += uses(earlier->customer)[0] - uses((earlier + 1 == chain_.end() ? link : earlier[1]).customer)[0];
    if (link.lack > 0 && (returns || link.lack == kInfinity || count(chain_) == tuning::kLongestChain)) return false;
    chain_.push_back(link);
    if (link.lack <= 0) {
      limit_ = cost;
      return true;
    }
    if (eject(link, cost)) return true;
    chain_.pop_back();
    return false;
  }

  // Whether a second site of the customer's cover is open. A cover of more than one mask always counts as having one.
  bool has_other_stop(int customer) const {
    const std::uint64_t open = *draft_.open_masks().of(covers_[customer]);
    return ((open & (open - 1)) != 0) | (covers_[customer].size > kMaskBits);
  }

  bool eject(const Link& link, double cost) {
    const auto& stops = draft_.stops();
    const int* sites = draft_.routes().nodes(link.route);
    for (int at = draft_.routes().size(link.route); at > 0 && work_left_ > 0; --at) {
      const auto& stop = stops[stops.at(sites[at], link.route)];
      if (stop.customer_count < 2) continue;
      const bool has_company = stops.next_at_site(stops.at(stop.site)) != kNone;
      for (int customer = stop.first_customer; customer != kNone; customer = stops.service(customer).next) {
        const bool can_move = has_company || has_other_stop(customer);
        const bool frees_enough = uses(customer)[0] >= link.lack;
        if (can_move && frees_enough && problem_.customers[customer].home != stop.site &&
            pass_on(customer, link.route, cost - draft_.cover_cost_of(customer)))
          return true;
      }
    }
    return false;
  }

  Draft<Rules>& draft_;
  const CoverTable& covers_;
  const Problem& problem_;
  std::vector<Link> chain_;
  double limit_ = 0;   // on the chain's cost; once one is found, its cost
  int work_left_ = 0;  // customers that may still be tried
};

}  // namespace covtour::core
