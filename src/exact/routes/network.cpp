#include "exact/routes/network.hpp"

namespace covtour::core {

Network::Network(const RouteSpace& space, const Prices& prices, int type)
    : space_(space),
      type_(type),
      element_count_(space.element_count()),
      cut_count_(prices.penalties().size() + 1),
      sites_(problem().node_count()),
      element_bits_(sites_.size() * element_count_, kMostBitsAtSite),
      cut_bits_(sites_.size() * cut_count_, kMostBitsAtSite) {
  std::vector<std::vector<int>> cuts_of_customers(problem().customer_count());
  for (int index = 0; index < count(prices.penalties()); ++index) {
    const auto& [cut, amount] = prices.penalties()[index];
    // To leave out a penalty only lowers the reduced costs.
    const auto has_room = [&](int node) { return count(sites_[node].cuts) < kMostBitsAtSite; };
    if (amount <= 0 || !std::all_of(cut->nodes.begin(), cut->nodes.end(), has_room)) continue;
    for (const int customer : cut->subset) cuts_of_customers[customer].push_back(index);
    for (const int node : cut->nodes) {
      cut_bits_[node * cut_count_ + index] = count(sites_[node].cuts);
      sites_[node].cuts.push_back(index);
      sites_[node].penalties.push_back(amount);
    }
  }
  for (int node = problem().type_count(); node < problem().node_count(); ++node)
    add_services(node, prices, cuts_of_customers);
  add_arcs(prices, false);
  if (space.variables().directed()) add_arcs(prices, true);
}

void Network::add_services(int node, const Prices& prices, const std::vector<std::vector<int>>& cuts_of_customers) {
  const Variables& variables = space_.variables();
  Site& here = sites_[node];
  std::uint8_t* const bits = &element_bits_[node * element_count_];
  for (int bit = 0; bit < count(space_.memory(node)); ++bit) bits[space_.memory(node)[bit]] = bit;
  here.cost = prices.item(type_, node);
  if (space_.is_anchored(node)) here.always = SiteBits{1} << bits[space_.anchor(node)];
  for (const int item : variables.services_at(node)) {
    if (!space_.is_in_routes(item)) continue;
    const int customer = variables.about(item).customer;
    Service service{customer, item, prices.item(type_, item), SiteBits{1} << bits[customer], 0};
    for (const int cut : cuts_of_customers[customer]) {
      if (const int bit = cut_bits_[node * cut_count_ + cut]; bit < kMostBitsAtSite) service.cuts |= SiteBits{1} << bit;
    }
    const bool resident = variables.about(item).forced;
    (resident ? here.residents : here.guests).push_back(service);
    here.always |= resident ? service.element : 0;
    here.earning += !resident && service.cost < 0 ? 1 : 0;
  }
  // Those that earn most for their load come first.
  const auto rank = [&](const Service& guest) {
    return guest.cost >= 0 ? guest.cost
                           : guest.cost / (0.01 + static_cast<double>(problem().customers[guest.customer].load));
  };
  std::stable_sort(here.guests.begin(), here.guests.end(),
                   [&](const Service& a, const Service& b) { return rank(a) < rank(b); });
}

void Network::add_arcs(const Prices& prices, bool backward) {
  const int first_site = problem().type_count();
  const auto cost_of = [&](int from, int to) {
    const Link link = backward ? Link{to, from} : Link{from, to};
    return space_.has_link(type_, link) ? prices.link(type_, link.from, link.to) : kInfinity;
  };
  std::vector<double> promise(sites_.size());  // the cost of a stop with one good guest
  for (int node = first_site; node < count(sites_); ++node) {
    const Site& here = sites_[node];
    for (const Service& guest : here.guests) promise[node] = std::min(promise[node], guest.cost);
    promise[node] += here.cost;
    for (const Service& resident : here.residents) promise[node] += resident.cost;
  }
  const auto is_better = [&](const Arc& a, const Arc& b) { return a.cost + promise[a.to] < b.cost + promise[b.to]; };
  for (int from = 0; from < count(sites_); ++from) {
    if (from < first_site && from != type_) continue;
    std::vector<Arc>& arcs = sites_[from].arcs[backward ? 1 : 0];
    for (int to = first_site; to < count(sites_); ++to) {
      if (const double cost = cost_of(from, to); cost < kInfinity) arcs.push_back({cost, to});
    }
    sites_[from].way_home[backward ? 1 : 0] = cost_of(from, type_);
    const auto many = arcs.begin() + std::min(kManyArcs, count(arcs));
    std::nth_element(arcs.begin(), many, arcs.end(), is_better);
    std::nth_element(arcs.begin(), arcs.begin() + std::min(kFewArcs, count(arcs)), many, is_better);
  }
}

Bundle route_with(int type, std::vector<int> items, const Variables& variables) {
  Bundle route{type, {}, std::move(items)};
  int previous = type;
  for (const int item : route.items) {
    if (variables.is_visit(item)) route.links.push_back({std::exchange(previous, item), item});
  }
  route.links.push_back({previous, type});
  return route;
}

}  // namespace covtour::core
