#include "search/passing.hpp"

namespace covtour::core {
namespace {

constexpr int kLongestChain = 3;

}  // namespace

double Passing::find(int route, Load lack, double limit, int& work) {
  limit_ = limit;
  work_left_ = work;
  chain_.clear();
  tried_routes_.clear();
  const bool found = extend(route, lack, 0);
  work = work_left_;
  return found ? limit_ : kInfinity;
}

bool Passing::could_take(int route, const Problem::Customer& details, int former_route) const {
  const Draft::Slot& slot = draft_.slot(route);
  if (details.service_time > 0 && draft_.duration(slot) + details.service_time > problem_.max_duration) return false;
  return draft_.depot_room(slot.depot()) >= details.load ||
         (former_route != kNone && draft_.slot(former_route).depot() == slot.depot());
}

bool Passing::extend(int route, Load lack, double cost) {
  tried_routes_.push_back(route);
  const Draft::Slot& slot = draft_.slot(route);
  for (int at = 1; at <= slot.stop_count() && work_left_ > 0; ++at) {
    const int stop = slot.legs[at].node;
    if (draft_.served_count(stop) == 1) continue;
    for (const int customer : problem_.nodes[stop].covered) {
      const Problem::Customer& details = problem_.customers[customer];
      if (draft_.site_of(customer) != stop || details.load < lack || details.home == stop) continue;
      if (pass_on(customer, route, lack, cost - draft_.cover_cost_of(customer))) return true;
    }
  }
  return false;
}

bool Passing::pass_on(int customer, int route, Load lack, double cost) {
  const Problem::Customer& details = problem_.customers[customer];
  if ((work_left_ -= count(details.cover)) < 0) return false;
  if (chain_.empty()) first_route_room_ = details.load - lack;
  for (const CoverEntry& entry : details.cover) {
    const int next = draft_.route_of(entry.site);
    if (next == kNone || next == route) continue;
    if (cost + entry.cost >= limit_) break;
    const bool tried = std::find(tried_routes_.begin(), tried_routes_.end(), next) != tried_routes_.end();
    if ((tried && next != tried_routes_.front()) || !could_take(next, details, route)) continue;
    const Load room = tried ? first_route_room_ : draft_.room()[next];
    chain_.push_back({customer, entry});
    if (room >= details.load) {
      limit_ = cost + entry.cost;
      return true;
    }
    if (!tried && count(chain_) < kLongestChain && extend(next, details.load - room, cost + entry.cost)) return true;
    chain_.pop_back();
  }
  return false;
}

void Passing::apply() {
  for (const Pass& pass : chain_) {
    draft_.unserve(pass.customer);
    draft_.serve(pass.customer, pass.to);
  }
}

}  // namespace covtour::core
