#include <algorithm>
#include <map>
#include <unordered_set>

#include "exact/cuts/cuts.hpp"
#include "run/random.hpp"

namespace covtour::core {
namespace {

// For a set S of sites and a set U of customers, with k = ⌈d(U) / Q⌉ and r = d(U) − (k − 1) Q:
//   x(δ(S)) + 2 Σ_{u∈U} min(1, d_u / r) z(u, outside S) ≥ 2k.
// It also holds with y in place of z. That form is weaker, but the LP cannot dodge it by moving customers.
class CapacityCuts {
 public:
  CapacityCuts(Separation& separation, bool by_services)
      : separation_(separation),
        by_services_(by_services),
        variables_(separation.variables),
        problem_(variables_.problem()),
        load_at_(problem_.node_count()),
        first_share_(problem_.customer_count(), 1) {
    for (int item = problem_.node_count(); item < variables_.item_count(); ++item) {
      const int customer = variables_.about(item).customer;
      load_at_[variables_.about(item).site] += value(item) * static_cast<double>(demand(customer));
      first_share_[customer] -= value(item);
    }
  }

  void separate() {
    for (int site = problem_.type_count(); site < problem_.node_count() && !separation_.should_stop(); ++site) {
      if (separation_.graph.edges(site).empty()) continue;
      grow_from(site, 0);
      grow_from(site, 2 / static_cast<double>(problem_.capacity));
    }
  }

 private:
  struct Choice {
    double violation = 0;
    std::vector<int> sites;
    std::vector<int> customers;
  };

  int item_for(int service) const { return by_services_ ? service : variables_.visit_for(service); }
  double value(int service) const { return separation_.point.items[item_for(service)]; }
  Load demand(int customer) const { return problem_.customers[customer].load; }
  // Rounded up where it is too small for the LP, which only weakens the cut.
  double weight(int customer, Load load) const {
    const Load rest = load - (problem_.routes_for(load) - 1) * problem_.capacity;
    return std::clamp(static_cast<double>(demand(customer)) / static_cast<double>(rest), 1e-4, 1.0);
  }

  // Grows a set from a site, always by the neighbour that adds least to its boundary, less `reward` times its load.
  void grow_from(int seed, double reward) {
    std::vector<double> tie(problem_.node_count());  // by node, its links into the set; -infinity for a member
    std::vector<int> frontier{seed};
    share_ = first_share_;
    sites_.clear();
    customers_.clear();
    boundary_ = 0;
    reached_load_ = 0;
    std::uint64_t hash = 0;
    best_.clear();
    const auto growth = [&](int site) { return 2 * separation_.point.items[site] - 2 * tie[site]; };
    while (!frontier.empty()) {
      const auto next = std::min_element(frontier.begin(), frontier.end(), [&](int a, int b) {
        return growth(a) - reward * load_at_[a] < growth(b) - reward * load_at_[b];
      });
      const int site = std::exchange(*next, frontier.back());
      frontier.pop_back();
      boundary_ += growth(site);
      tie[site] = -kInfinity;
      for (const SupportGraph::Edge& edge : separation_.graph.edges(site)) {
        if (edge.to != 0 && tie[edge.to] == 0) frontier.push_back(edge.to);
        tie[edge.to] += edge.capacity;
      }
      add_site(site);
      hash += Random::mix(site);
      if (seen_.insert(hash).second) choose_customers();
    }
    for (auto& [routes, choice] : best_) add_cut(std::move(choice));
  }

  void add_site(int site) {
    sites_.push_back(site);
    for (const int item : variables_.services_at(site)) {
      const int customer = variables_.about(item).customer;
      const bool was_out = share_[customer] <= 1e-6;
      share_[customer] += value(item);
      if (was_out && share_[customer] > 1e-6 && demand(customer) > 0) {
        customers_.push_back(customer);
        reached_load_ += demand(customer);
      }
    }
  }

  // Tries each prefix of the customers, sorted by their share in the set.
  void choose_customers() {
    if (reached_load_ <= problem_.capacity ||
        boundary_ + separation_.least >= 2 * static_cast<double>(problem_.routes_for(reached_load_)))
      return;
    std::sort(customers_.begin(), customers_.end(),
              [&](int a, int b) { return std::pair(share_[a], a) > std::pair(share_[b], b); });
    Load load = 0;
    int whole = 0;
    for (int size = 1; size <= count(customers_); ++size) {
      load += demand(customers_[size - 1]);
      whole += share_[customers_[size - 1]] > 1 - 1e-7 ? 1 : 0;
      double violation = 2 * static_cast<double>(problem_.routes_for(load)) - boundary_;
      for (int at = size - 1; at >= whole && violation > separation_.least; --at)
        violation -= 2 * weight(customers_[at], load) * (1 - share_[customers_[at]]);
      if (violation <= separation_.least || load <= problem_.capacity) continue;
      Choice& best = best_[problem_.routes_for(load)];
      if (violation > best.violation + 1e-6)
        best = {violation, sites_, {customers_.begin(), customers_.begin() + size}};
    }
  }

  void add_cut(Choice choice) {
    Constraint cut =
        Constraint::on_links(Constraint::Links::boundary, separation_.graph.widened(std::move(choice.sites)), problem_);
    Load load = 0;
    for (const int customer : choice.customers) load += demand(customer);
    for (const int customer : choice.customers) {
      for (int item = variables_.first_service(customer); item < variables_.first_service(customer + 1); ++item) {
        const int site = variables_.about(item).site;
        if (cut.inside[site] != 0) continue;
        if (!variables_.is_omission(item) && separation_.graph.edges(site).empty()) {
          cut.inside[site] = 1;
          cut.nodes.push_back(site);
        } else {
          cut.terms.push_back({item_for(item), 2 * weight(customer, load)});
        }
      }
    }
    cut.lowest = 2 * static_cast<double>(problem_.routes_for(load));
    separation_.cuts.push_back(std::move(cut));
  }

  Separation& separation_;
  bool by_services_;
  const Variables& variables_;
  const Problem& problem_;
  std::vector<double> load_at_;             // by site, the demand that the point serves there
  std::vector<double> first_share_;         // by customer, its share in the empty set: 1 less its values at all sites
  std::unordered_set<std::uint64_t> seen_;  // hashes of the sets that were tried

  std::vector<int> sites_;       // the set S that is growing
  std::vector<int> customers_;   // those with a share in the set
  std::vector<double> share_;    // by customer, 1 less its values outside the set
  std::map<Load, Choice> best_;  // by k, the most violated cut from this seed
  double boundary_ = 0;          // x(δ(S))
  Load reached_load_ = 0;
};

}  // namespace

void separate_rounded_capacity(Separation& separation, bool by_services) {
  if (separation.variables.problem().fewest_routes() > 1) CapacityCuts(separation, by_services).separate();
}

}  // namespace covtour::core
