// The host's own rule for routes.
#include "handles.hpp"

using namespace covtour::core;

namespace {

// Owns `user`, once it has been given the function that releases it.
struct RuleOwner {
  RuleOwner(covtour_host_rule given_rule, void* given_user) : rule(given_rule), user(given_user) {}
  ~RuleOwner() {
    if (release != nullptr) release(user);
  }
  RuleOwner(const RuleOwner&) = delete;
  RuleOwner& operator=(const RuleOwner&) = delete;

  covtour_host_rule rule;
  void* user;
  covtour_release release = nullptr;
};

struct RuleCall {
  Verdict operator()(const RouteView& route) const {
    const covtour_route_view view{route.depot,           route.type,
                                  count(route.sites),    count(route.customers),
                                  route.sites.data(),    route.first_customer.data(),
                                  route.customers.data()};
    Verdict verdict;
    if (const int32_t code = owner->rule(&view, &verdict.excess, &verdict.cost, owner->user); code != 0)
      fail(ErrorKind::rule, "the host's rule failed with code {} for {}", code, describe(route));
    return verdict;
  }

  std::shared_ptr<const RuleOwner> owner;
};

}  // namespace

covtour_error covtour_instance_set_host_rule(covtour_instance* instance, covtour_host_rule rule, int32_t flags,
                                             void* user, covtour_release release) {
  return guarded([&] {
    if ((flags & ~(COVTOUR_HOST_ADDS_COST | COVTOUR_HOST_THREAD_SAFE)) != 0)
      fail(ErrorKind::argument, "the flags are {}, which is no sum of COVTOUR_HOST constants", flags);
    Instance& data = required(instance, "instance").edit();
    if (rule == nullptr) return data.host_rule.reset();
    const auto owner = std::make_shared<RuleOwner>(rule, user);
    data.host_rule = std::make_shared<const HostRule>(
        HostRule{RuleCall{owner}, (flags & COVTOUR_HOST_ADDS_COST) != 0, (flags & COVTOUR_HOST_THREAD_SAFE) != 0});
    owner->release = release;  // last, since `user` stays the caller's if the call fails
  });
}

covtour_error covtour_instance_get_host_rule(const covtour_instance* instance, covtour_host_rule* rule, int32_t* flags,
                                             void** user) {
  return guarded([&] {
    const HostRule* set = required(instance, "instance").view().host_rule.get();
    const RuleOwner* owner = set == nullptr ? nullptr : set->function.target<RuleCall>()->owner.get();
    set_if_wanted(rule, owner == nullptr ? nullptr : owner->rule);
    set_if_wanted(user, owner == nullptr ? nullptr : owner->user);
    set_if_wanted(flags, (set != nullptr && set->adds_cost ? COVTOUR_HOST_ADDS_COST : 0) |
                             (set != nullptr && set->thread_safe ? COVTOUR_HOST_THREAD_SAFE : 0));
  });
}
