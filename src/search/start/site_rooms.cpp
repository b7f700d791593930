#include "search/start/site_rooms.hpp"

namespace covtour::core {

SiteRooms::SiteRooms(const Problem& problem, const Plan& plan)
    : problem_(problem),
      rules_(problem),
      ledger_(problem),
      last_search_(problem.site_limits.size()),
      work_left_(2e7 + 20 * problem.service_count()) {
  book_sites(problem, plan, ledger_);
  for (int customer = 0; customer < problem.customer_count(); ++customer) {
    const int home = problem.customers[customer].home;
    if (home != kNone && home != plan.site_of[customer]) ledger_.book_site(home, {}, rules_.with({}, customer));
  }
}

bool SiteRooms::holds(int site, int customer) const {
  if (problem_.customers[customer].home == site) return !ledger_.is_site_overloaded(site);
  return ledger_.added_site_excess(site, rules_.with({}, customer)) == 0;
}

void SiteRooms::enter(int site, int customer) {
  if (problem_.customers[customer].home != site) ledger_.book_site(site, {}, rules_.with({}, customer));
  ledger_.commit();
}

void SiteRooms::leave(int site, int customer) {
  if (problem_.customers[customer].home != site) ledger_.book_site(site, rules_.with({}, customer), {});
}

bool SiteRooms::fits_in_place_of(int site, int customer, int other) {
  leave(site, other);
  const bool fits = holds(site, customer);
  enter(site, other);
  return fits;
}

std::vector<SiteRooms::Transfer> SiteRooms::find_chain(int customer, const std::vector<int>& site_of,
                                                       const CanLeave& can_leave, const CanEnd& can_end) {
  if (!problem_.has(Feature::site_capacity)) return {};
  ++searches_;
  std::vector<std::pair<Transfer, int>> queue;  // each with the place in it of the transfer that it makes room for
  const auto reach = [&](int mover, int cause) {
    for (const CoverEntry& entry : problem_.customers[mover].cover) {
      --work_left_;
      if (std::exchange(last_search_[entry.site], searches_) != searches_)
        queue.push_back({{mover, entry.site}, cause});
    }
  };
  reach(customer, kNone);
  for (int at = 0; at < count(queue) && work_left_ > 0; ++at) {
    const auto [mover, site] = queue[at].first;
    if (holds(site, mover) && can_end(site, mover)) {
      std::vector<Transfer> chain;
      for (int link = at; link != kNone; link = queue[link].second) chain.push_back(queue[link].first);
      return chain;
    }
    for (const int other : problem_.nodes[site].covered) {
      --work_left_;
      if (site_of[other] == site && problem_.customers[other].home != site && can_leave(other) &&
          fits_in_place_of(site, mover, other))
        reach(other, at);
    }
  }
  return {};
}

}  // namespace covtour::core
