#include "mip/pool/route_pool.hpp"

#include <algorithm>

#include "rules/evaluator.hpp"
#include "rules/host_judge.hpp"
#include "run/random.hpp"

namespace covtour::core {
namespace {

auto customers_in(const std::vector<Assignment>& served) {
  return [&served](int site, auto visit) {
    for (const Assignment& each : served) {
      if (each.site == site) visit(each.customer);
    }
  };
}

Evaluator::Path evaluate(const Evaluator& evaluator, const Route& route, const std::vector<Assignment>& served) {
  return evaluator.round_trip(route.type, evaluator.path_through(route.type, route.stops, customers_in(served)));
}

double host_cost(const Problem& problem, const Route& route, const std::vector<Assignment>& served) {
  HostJudge host(problem);
  host.start(route.type);
  host.add_sites(route.stops, customers_in(served));
  return host.verdict().cost_or_infinity();
}

}  // namespace

int& RoutePool::slot_for(std::uint64_t hash) {
  const std::size_t mask = table_.size() - 1;
  std::size_t at = hash & mask;
  while (table_[at] != kNone && entries_[table_[at]].hash != hash) at = (at + 1) & mask;
  return table_[at];
}

int RoutePool::add(const Route& route, const std::vector<Assignment>& served) {
  // A sum, so that the order does not matter. Should two different routes ever share a hash, one of them is lost.
  std::uint64_t hash = Random::mix(1 + route.type);
  for (const int site : route.stops) hash += Random::mix(1 + site);
  for (const Assignment& each : served) hash += Random::mix(1 + problem_.node_count() + each.customer);
  const Evaluator evaluator(problem_);
  const Evaluator::Path path = evaluate(evaluator, route, served);
  double cost = evaluator.cost_of(path);
  if (cost < kInfinity && problem_.has(Feature::host_rule)) cost += host_cost(problem_, route, served);
  if (cost == kInfinity) return kNone;

  if (const int twin = slot_for(hash); twin != kNone) {
    if (stops(twin).end() - stops(twin).begin() != count(route.stops) ||
        this->served(twin).end() - this->served(twin).begin() != count(served))
      return kNone;
    if (Entry& kept = entries_[twin]; cost < kept.cost) {
      kept.cost = cost;
      std::copy(route.stops.begin(), route.stops.end(), &stops_[kept.first_stop]);
      std::copy(served.begin(), served.end(), &served_[kept.first_served]);
    }
    return twin;
  }
  if (full()) return kNone;
  entries_.push_back({route.type, cost, path.segment.load, stops_.size(), served_.size(), hash});
  stops_.insert(stops_.end(), route.stops.begin(), route.stops.end());
  served_.insert(served_.end(), served.begin(), served.end());
  if (2 * entries_.size() > table_.size()) {
    table_.assign(4 * table_.size(), kNone);
    for (int index = 0; index + 1 < size(); ++index) slot_for(entries_[index].hash) = index;
  }
  return slot_for(hash) = size() - 1;
}

std::vector<int> RoutePool::add(const Plan& plan) {
  std::vector<int> indices;
  std::vector<Assignment> served;
  for (const Route& route : plan.routes) {
    served.clear();
    for (const int site : route.stops)
      for_each_served(problem_, plan.site_of, site, [&](int customer) { served.push_back({customer, site}); });
    if (const int index = add(route, served); index != kNone) indices.push_back(index);
  }
  return indices;
}

Plan RoutePool::plan_of(const std::vector<int>& indices) const {
  Plan plan = empty_plan(problem_);
  for (const int index : indices) {
    plan.routes.push_back({entries_[index].depot, {stops(index).begin(), stops(index).end()}});
    for (const auto& [customer, site] : served(index)) {
      int& chosen = plan.site_of[customer];
      if (chosen == kNone || problem_.cover_cost(customer, site) < problem_.cover_cost(customer, chosen)) chosen = site;
    }
  }
  make_sound(problem_, plan);
  return plan;
}

}  // namespace covtour::core
