#include "search/state/host_verdicts.hpp"

#include <algorithm>

#include "run/random.hpp"
#include "search/tuning.hpp"

namespace covtour::core {
namespace {

constexpr std::size_t kRememberedVerdicts = 1U << 14U;

// The host's unit is unknown, and many rules give only 0 or 1. A longer route counts for more, so that taking customers
// off a forbidden route is a gain, and merging two such routes is none.
double graded_excess(double excess, int customers) {
  if (excess == 0) return 0;
  return (excess == kInfinity ? 1 : std::clamp(excess, 1e-9, 1e9)) * (1 + tuning::kHostExcessPerCustomer * customers);
}

}  // namespace

template <bool kShared>
HostVerdicts<kShared>::HostVerdicts(const Tables& tables, const RouteStore& routes, const StopStore<kShared>& stops)
    : tables_(tables),
      routes_(routes),
      stops_(stops),
      judge_(tables.problem),
      has_rule_(judge_.has_rule()),
      active_steps_(has_rule_ ? tuning::kHostActiveSteps : 0) {
  if (!has_rule_) return;
  Random random(0);
  keys_.resize(tables.problem.node_count() + tables.problem.customer_count());
  for (std::uint64_t& key : keys_) key = random.next();
  for (int pin = 0; pin < count(tables.pins); ++pin)
    pin_at_.resize(tables.pins[pin].exit + 1 - tables.first_pinned, pin);
  memory_.resize(kRememberedVerdicts);
}

template <bool kShared>
template <typename Serve, typename EndStop, typename AddPin>
void HostVerdicts<kShared>::walk(int route, const Newcomer& newcomer, Serve serve, EndStop end_stop,
                                 AddPin add_pin) const {
  const int size = route == kNone ? 0 : routes_.size(route);
  const int* nodes = route == kNone ? nullptr : routes_.nodes(route);
  for (int at = 0;; ++at) {
    if (at == newcomer.position) {
      serve(newcomer.customer);
      end_stop(newcomer.site);
    }
    if (at == size) return;
    const int node = nodes[at + 1];
    if (tables_.is_pinned(node)) {
      const Pin& pin = tables_.pins[pin_at_[node - tables_.first_pinned]];
      add_pin(pin, node);
      at += pin.exit - pin.entry;
      continue;
    }
    if (node == newcomer.site) serve(newcomer.customer);
    stops_.for_each_customer(stops_.at(node, route), serve);
    end_stop(node);
  }
}

template <bool kShared>
Verdict HostVerdicts<kShared>::ask(int route, int type, const Newcomer& newcomer) {
  judge_.start(type);
  walk(
      route, newcomer, [&](int customer) { judge_.serve(customer); }, [&](int site) { judge_.end_stop(site); },
      [&](const Pin& pin, int node) { judge_.add_stops(pin.stops, node != pin.entry); });
  const Verdict verdict = judge_.verdict();
  return {graded_excess(verdict.excess, count(judge_.view().customers)), verdict.cost};
}

template <bool kShared>
Verdict HostVerdicts<kShared>::verdict_with(int route, int type, const Newcomer& newcomer) {
  if (newcomer.customer == kNone && routes_.empty(route)) return {};
  // The customers of a stop are added up, since they have no order.
  std::uint64_t hash = keys_[type];
  const std::uint64_t* customer_keys = &keys_[tables_.problem.node_count()];
  const auto end_stop = [&](int site) {
    hash = (hash + keys_[site]) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 32U;
  };
  walk(
      route, newcomer, [&](int customer) { hash += customer_keys[customer]; }, end_stop,
      [&](const Pin& /*pin*/, int node) { end_stop(node); });
  Remembered& known = memory_[hash % kRememberedVerdicts];
  if (known.hash != hash) known = {hash, ask(route, type, newcomer)};
  if (known.verdict.excess + known.verdict.cost > 0) active_steps_ = tuning::kHostActiveSteps;
  return known.verdict;
}

template <bool kShared>
double HostVerdicts<kShared>::price_of_touched(const Penalties& penalties) const {
  double sum = 0;
  for (const int route : routes_.touched()) sum += route < count(committed_) ? price(committed_[route], penalties) : 0;
  return sum;
}

template <bool kShared>
double HostVerdicts<kShared>::rise(const Penalties& penalties) {
  pending_.clear();
  double sum = 0;
  for (const int route : routes_.touched()) sum += price(pending_.emplace_back(verdict(route)), penalties);
  return sum - price_of_touched(penalties);
}

template <bool kShared>
void HostVerdicts<kShared>::book(int route, const Verdict& verdict) {
  if (route >= count(committed_)) committed_.resize(route + 1);
  const Verdict former = std::exchange(committed_[route], verdict);
  score_.cost += verdict.cost - former.cost;
  score_.excess += verdict.excess - former.excess;
  score_.broken += static_cast<int>(verdict.excess > 0) - static_cast<int>(former.excess > 0);
  costly_routes_ += static_cast<int>(verdict.cost > 0) - static_cast<int>(former.cost > 0);
}

template <bool kShared>
void HostVerdicts<kShared>::commit() {
  for (int at = 0; at < count(pending_); ++at) book(routes_.touched()[at], pending_[at]);
}

template <bool kShared>
void HostVerdicts<kShared>::recount() {
  committed_.clear();
  score_ = {};
  costly_routes_ = 0;
  for (int route = 0; has_rule_ && route < routes_.row_count(); ++route) book(route, verdict(route));
}

template class HostVerdicts<false>;
template class HostVerdicts<true>;

}  // namespace covtour::core
