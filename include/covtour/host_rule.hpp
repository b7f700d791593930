// The host's own rule for routes. Include covtour.hpp.
#ifndef COVTOUR_HOST_RULE_HPP
#define COVTOUR_HOST_RULE_HPP

#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <utility>

#include "covtour/basics.hpp"

namespace covtour {

using RouteView = covtour_route_view;

struct Verdict {
  double excess = 0;  // above 0 if the route is forbidden
  double cost = 0;
};

// An exception ends the call that ran the rule, and comes out of it.
using HostRule = std::function<Verdict(const RouteView&)>;

namespace detail {

// The `user` of a rule. It carries an exception past the C ABI: on the thread that threw it, and for a solve also from
// the library's other threads.
class RuleHolder {
 public:
  explicit RuleHolder(HostRule rule) : rule_(std::move(rule)) {}

  static std::int32_t call(const RouteView* route, double* excess, double* cost, void* user) noexcept {
    RuleHolder& holder = *static_cast<RuleHolder*>(user);
    try {
      const Verdict verdict = holder.rule_(*route);
      *excess = verdict.excess;
      *cost = verdict.cost;
      return 0;
    } catch (...) {
      const std::lock_guard lock(holder.mutex_);
      holder.thrown_ = thrown_by_rule() = std::current_exception();
      ++holder.failures_;
      return 1;
    }
  }
  static void release(void* user) noexcept { delete static_cast<RuleHolder*>(user); }

  // Null if the instance has no rule of this wrapper's.
  static RuleHolder* of(const covtour_instance* instance) {
    covtour_host_rule rule = nullptr;
    void* user = nullptr;
    covtour_instance_get_host_rule(instance, &rule, nullptr, &user);
    return rule == &call ? static_cast<RuleHolder*>(user) : nullptr;
  }
  // The latest on any thread, and how many there have been.
  std::pair<std::exception_ptr, std::int64_t> thrown() {
    const std::lock_guard lock(mutex_);
    return {thrown_, failures_};
  }

 private:
  HostRule rule_;
  std::mutex mutex_;
  std::exception_ptr thrown_;
  std::int64_t failures_ = 0;
};

}  // namespace detail

}  // namespace covtour

#endif
