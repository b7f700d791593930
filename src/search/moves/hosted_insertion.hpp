#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "search/moves/cheapest_insertion.hpp"
#include "search/tuning.hpp"

namespace covtour::core {

// The cheapest way to serve a customer, with the price of the host's rule. The scans cannot see that price. So the host
// is asked about what they find and, if it objects, about the next cheapest ways: a few in each route.
template <typename Rules>
class HostedInsertion {
 public:
  HostedInsertion(Context<Rules>& context, CheapestInsertion<Rules>& blind)
      : context_(context), draft_(context.draft), host_(context.draft.host()), blind_(blind) {}

  // Asks about the touched routes, and returns their price. Further customers may win all of it back: a rule can demand
  // more on a route, as well as less.
  double judge_touched() {
    forbidden_.clear();
    double sum = 0;
    for (const int route : draft_.routes().touched()) {
      const Verdict verdict = host_.verdict(route);
      if (verdict.excess > 0) forbidden_.emplace_back(route, price(verdict));
      sum += price(verdict);
    }
    return sum;
  }

  // No edit may have followed judge_touched().
  Insertion find(int customer, double limit, int only_site) {
    Insertion best{limit};
    const Insertion first = blind_.find(customer, limit, only_site);
    if (first.entry != kNone) ask(customer, first, best);
    if (forbidden_.empty() && (first.entry == kNone || best.cost <= first.cost)) return best;

    const auto most_gain = [&](int route) {
      const auto is_it = [&](const std::pair<int, double>& each) { return each.first == route; };
      const auto found = std::find_if(forbidden_.begin(), forbidden_.end(), is_it);
      return found == forbidden_.end() ? 0 : found->second;
    };
    ways_.clear();
    blind_.list_ways([&](int route) { return best.cost + most_gain(route); }, ways_);
    std::sort(ways_.begin(), ways_.end(), [](const Insertion& a, const Insertion& b) {
      return std::tie(a.cost, a.route, a.position, a.entry, a.type) <
             std::tie(b.cost, b.route, b.position, b.entry, b.type);
    });
    for (const Insertion& way : ways_) {
      if (way.cost - most_gain(way.route) < best.cost) ask(customer, way, best);
    }
    return best;
  }

 private:
  double price(const Verdict& verdict) const { return host_.price(verdict, context_.penalties); }

  void ask(int customer, Insertion way, Insertion& best) {
    const Newcomer newcomer{customer, context_.tables.covers.sites()[way.entry], way.position};
    const int type = way.type != kNone ? way.type : draft_.routes().type(way.route);
    way.cost += price(host_.verdict_with(way.route, type, newcomer));
    if (way.route != kNone) way.cost -= price(host_.verdict(way.route));
    if (way.cost < best.cost) best = way;
  }

  Context<Rules>& context_;
  Draft<Rules>& draft_;
  HostVerdicts<Rules::kFlexible>& host_;
  CheapestInsertion<Rules>& blind_;                // it does not see the host's rule
  std::vector<std::pair<int, double>> forbidden_;  // the touched routes that the host forbids, and their prices
  std::vector<Insertion> ways_;
};

}  // namespace covtour::core
