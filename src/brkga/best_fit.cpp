#include "brkga/best_fit.hpp"

#include <algorithm>

namespace covtour::core {

BestFit::BestFit(const Problem& problem)
    : problem_(problem),
      first_(problem.customer_count()),
      last_(first_),
      next_(first_),
      load_(problem.customer_count()) {
  for (const Problem::Customer& customer : problem.customers) {
    least_demand_ = std::min(least_demand_, customer.load);
    spare_nodes_.push_back(with_room_.extract(with_room_.emplace().first));
  }
}

void BestFit::pack(const std::vector<int>& order) {
  while (!with_room_.empty()) spare_nodes_.push_back(with_room_.extract(with_room_.begin()));
  vehicles_ = 0;
  for (const int customer : order) {
    const Load demand = problem_.customers[customer].load;
    const auto fitting = with_room_.lower_bound({demand, 0});
    int vehicle = vehicles_;
    if (fitting == with_room_.end()) {
      ++vehicles_;
      first_[vehicle] = customer;
      load_[vehicle] = 0;
    } else {
      vehicle = fitting->second;
      next_[last_[vehicle]] = customer;
      spare_nodes_.push_back(with_room_.extract(fitting));
    }
    last_[vehicle] = customer;
    next_[customer] = kNone;
    load_[vehicle] += demand;
    if (const Load room = problem_.capacity - load_[vehicle]; room >= least_demand_) {
      spare_nodes_.back().value() = {room, vehicle};
      with_room_.insert(std::move(spare_nodes_.back()));
      spare_nodes_.pop_back();
    }
  }
}

}  // namespace covtour::core
