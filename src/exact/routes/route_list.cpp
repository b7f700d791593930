#include "exact/routes/route_list.hpp"

namespace covtour::core {

RouteList::RouteList(const Variables& variables, std::vector<Bundle> routes)
    : variables_(&variables), routes_(std::make_shared<const std::vector<Bundle>>(std::move(routes))) {
  for (int route = 0; route < count(*routes_); ++route) members_.push_back({0, route});
}

void RouteList::price(const Prices& prices) {
  const std::vector<Prices::Penalty>& penalties = prices.penalties();
  std::vector<std::vector<int>> cuts_of(variables_->problem().customer_count());
  for (int cut = 0; cut < count(penalties); ++cut) {
    if (penalties[cut].amount <= 0) continue;
    for (const int customer : penalties[cut].cut->subset) cuts_of[customer].push_back(cut);
  }
  std::vector<int> open_in(penalties.size(), kNone);  // the route that has served an odd number
  for (auto& [reduced_cost, index] : members_) {
    const Bundle& route = (*routes_)[index];
    double sum = 0;
    for (const auto [from, to] : route.links) sum += prices.link(route.type, from, to);
    for (const int item : route.items) {
      sum += prices.item(route.type, item);
      if (variables_->is_visit(item)) continue;
      for (const int cut : cuts_of[variables_->about(item).customer]) {
        const bool closes = open_in[cut] == index;
        sum += closes ? penalties[cut].amount : 0;
        open_in[cut] = closes ? kNone : index;
      }
    }
    reduced_cost = sum;
  }
}

double RouteList::least() const {
  double least = 0;
  for (const Member& member : members_) least = std::min(least, member.reduced_cost);
  return least;
}

std::vector<Bundle> RouteList::cheapest(int how_many, double below) const {
  std::vector<std::pair<double, int>> ranked;
  for (const auto& [reduced_cost, route] : members_) {
    if (reduced_cost < below) ranked.emplace_back(reduced_cost, route);
  }
  const auto last = ranked.begin() + std::min(how_many, count(ranked));
  std::partial_sort(ranked.begin(), last, ranked.end());
  std::vector<Bundle> routes;
  for (auto next = ranked.begin(); next != last; ++next) routes.push_back((*routes_)[next->second]);
  return routes;
}

void RouteList::drop_from(double reduced_cost) {
  erase_if(members_, [&](const Member& member) { return member.reduced_cost >= reduced_cost; });
}

}  // namespace covtour::core
