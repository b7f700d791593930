#include "support/host_rules.hpp"

#include <algorithm>

#include "run/random.hpp"

namespace covtour::core {
namespace {

using Measure = std::function<double(const RouteView&)>;

int goods_of(std::uint64_t seed, int customer) {
  return Random(seed, customer).below(3);
}

std::uint64_t hash_of_route(std::uint64_t seed, const RouteView& route) {
  std::uint64_t hash = Random::mix(seed + 8 * route.depot + route.type);
  for (const std::vector<int>* list : {&route.sites, &route.first_customer, &route.customers}) {
    for (const int item : *list) hash = Random::mix(hash + 1 + item);
  }
  return hash;
}

Measure random_measure(std::uint64_t seed, int kind) {
  const int first = Random(seed, 100).below(4);
  const int second = Random(seed, 101).below(4);
  switch (kind) {
    case 0: return [=](const RouteView& route) { return mixed_goods(seed, route); };
    case 1: return [=](const RouteView& route) { return std::max(0, count(route.sites) - 1 - first % 3); };
    case 2:  // it asks for more, not for less
      return [=](const RouteView& route) { return std::max(0, 2 + first % 2 - count(route.customers)); };
    case 3:
      return [](const RouteView& route) { return std::is_sorted(route.sites.begin(), route.sites.end()) ? 0 : 1; };
    case 4:
      return [=](const RouteView& route) {
        return (route.depot + route.type + second) % 2 == 0 ? std::count(route.sites.begin(), route.sites.end(), first)
                                                            : 0;
      };
    case 5:  // a crowded stop
      return [](const RouteView& route) {
        const auto is_crowded = [](int start, int end) { return end - start > 1; };
        return std::adjacent_find(route.first_customer.begin(), route.first_customer.end(), is_crowded) !=
                       route.first_customer.end()
                   ? 1
                   : 0;
      };
    default: return [=](const RouteView& route) { return hash_of_route(seed, route) % 3 == 0 ? 1 : 0; };
  }
}

}  // namespace

Instance with_rule(Instance instance, std::function<Verdict(const RouteView&)> function, bool adds_cost) {
  instance.host_rule = std::make_shared<const HostRule>(HostRule{std::move(function), adds_cost, true});
  return instance;
}

int mixed_goods(std::uint64_t seed, const RouteView& route) {
  std::array<int, 3> customers{};
  for (const int customer : route.customers) ++customers[goods_of(seed, customer)];
  return std::min(customers[0], customers[1]);
}

Instance with_random_rule(Instance instance, std::uint64_t seed, bool adds_cost) {
  constexpr int kKinds = 7;
  Random random(seed, 3);
  const Measure excess = random_measure(seed, random.below(kKinds));
  const Measure cost = random_measure(seed + 1, random.below(kKinds));
  const double unit = random.pick(std::vector{1.0, 1.0, 0.001, 500.0, kInfinity});
  const bool forbids = !adds_cost || random.chance(0.5);
  const double toll = adds_cost ? random.pick(std::vector{2.5, 11.0, 60.0}) : 0;
  const auto function = [=](const RouteView& route) {
    return Verdict{forbids && excess(route) > 0 ? unit * excess(route) : 0, toll * cost(route)};
  };
  return with_rule(std::move(instance), function, adds_cost);
}

}  // namespace covtour::core
