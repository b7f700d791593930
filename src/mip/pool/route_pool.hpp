#pragma once

#include <cstdint>
#include <vector>

#include "model/plan.hpp"

namespace covtour::core {

struct Assignment {
  int customer;
  int site;
};

template <typename Item>
struct Range {
  const Item* first;
  const Item* last;
  const Item* begin() const { return first; }
  const Item* end() const { return last; }
};

// Feasible routes, each with the customers that it serves. Routes with the same depot, sites and customers are one:
// the cheapest is kept.
class RoutePool {
 public:
  struct Entry {
    int depot;
    double cost;
    Load load;
    std::size_t first_stop;
    std::size_t first_served;
    std::uint64_t hash;
  };

  RoutePool(const Problem& problem, std::int64_t limit) : problem_(problem), limit_(limit), table_(1024, kNone) {}

  // Returns the route's index; kNone if it breaks a rule, or is new and the pool is full.
  int add(const Route& route, const std::vector<Assignment>& served);
  // Adds the routes of a sound plan, and returns the indices of those that are in the pool.
  std::vector<int> add(const Plan& plan);

  int size() const { return count(entries_); }
  bool full() const { return size() >= limit_; }
  const Entry& entry(int index) const { return entries_[index]; }
  Range<int> stops(int index) const {
    return {stops_.data() + entries_[index].first_stop,
            stops_.data() + (index + 1 < size() ? entries_[index + 1].first_stop : stops_.size())};
  }
  Range<Assignment> served(int index) const {
    return {served_.data() + entries_[index].first_served,
            served_.data() + (index + 1 < size() ? entries_[index + 1].first_served : served_.size())};
  }

  // A sound plan from routes that share no site. A customer on several is served once, and idle stops are dropped,
  // which can break the host's rule.
  Plan plan_of(const std::vector<int>& indices) const;

 private:
  int& slot_for(std::uint64_t hash);

  const Problem& problem_;
  std::int64_t limit_;
  std::vector<Entry> entries_;
  std::vector<int> stops_;
  std::vector<Assignment> served_;
  std::vector<int> table_;  // open addressing, by hash
};

}  // namespace covtour::core
