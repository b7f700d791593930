#include "exact/cuts/subset_row_cuts.hpp"

#include <map>

#include "exact/routes/route_space.hpp"

namespace covtour::core {
namespace {

constexpr double kLeastViolation = 0.05;
constexpr int kMostNewCutsOfCustomer = 5;
constexpr int kSeedsOfFive = 300;
constexpr double kWorthOfFive = 0.7;

using Subset = std::vector<int>;  // customers, ascending

Constraint subset_row(Subset subset) {
  Constraint cut;
  cut.highest = std::floor(count(subset) / 2.0);
  cut.subset = std::move(subset);
  return cut;
}

class SubsetFinder {
 public:
  SubsetFinder(const Variables& variables, const std::vector<UsedBundle>& in_use)
      : in_use_(in_use),
        routes_of_(variables.problem().customer_count()),
        customers_of_(in_use.size()),
        served_(in_use.size()) {
    for (int route = 0; route < count(in_use); ++route) {
      if (in_use[route].bundle->links.empty() || in_use[route].value > 1 - 1e-6) continue;
      for (const int item : in_use[route].bundle->items) {
        if (variables.is_visit(item)) continue;
        routes_of_[variables.about(item).customer].push_back(route);
        customers_of_[route].push_back(variables.about(item).customer);
      }
    }
  }

  // The violated subsets, each with its violation under full memory.
  std::map<Subset, double> violated() {
    std::map<Subset, double> found;
    std::vector<std::pair<double, Subset>> seeds;
    for (int first = 0; first < count(routes_of_); ++first) {
      add(first);
      const std::vector<double> pairs = gains();
      for (int second = first + 1; second < count(routes_of_); ++second) {
        if (pairs[second] < kLeastPair || pairs[second] > 1 - kLeastViolation) continue;
        add(second);
        const std::vector<double> thirds = gains();
        const auto third = static_cast<int>(std::max_element(thirds.begin(), thirds.end()) - thirds.begin());
        if (activity_ + thirds[third] > 1 + kLeastViolation) found[sorted_with(third)] = activity_ + thirds[third] - 1;
        if (thirds[third] > 0) seeds.emplace_back(-activity_ - thirds[third], sorted_with(third));
        remove(second);
      }
      remove(first);
    }
    sort_unique(seeds);
    const int stride = std::max(1, count(seeds) / kSeedsOfFive);
    for (int seed = 0; seed < count(seeds); seed += stride) grow_to_five(seeds[seed].second, found);
    return found;
  }

 private:
  static constexpr double kLeastPair = 0.1;

  void add(int customer) {
    members_.push_back(customer);
    for (const int route : routes_of_[customer]) activity_ += ++served_[route] % 2 == 0 ? in_use_[route].value : 0;
  }
  void remove(int customer) {
    members_.erase(std::find(members_.begin(), members_.end(), customer));
    for (const int route : routes_of_[customer]) activity_ -= served_[route]-- % 2 == 0 ? in_use_[route].value : 0;
  }
  // What each other customer would add to the activity.
  std::vector<double> gains() const {
    std::vector<double> gains(routes_of_.size());
    for (int route = 0; route < count(served_); ++route) {
      if (served_[route] % 2 == 0) continue;
      for (const int customer : customers_of_[route]) gains[customer] += in_use_[route].value;
    }
    for (const int member : members_) gains[member] = -1;
    return gains;
  }
  Subset sorted_with(int customer) const {
    Subset subset = members_;
    subset.push_back(customer);
    std::sort(subset.begin(), subset.end());
    return subset;
  }
  int best_to_add() const {
    const std::vector<double> all = gains();
    return static_cast<int>(std::max_element(all.begin(), all.end()) - all.begin());
  }

  // Adds two customers greedily, then swaps each member in turn for the best other customer.
  void grow_to_five(const Subset& three, std::map<Subset, double>& found) {
    constexpr int kSwaps = 7;
    if (routes_of_.size() < 5) return;
    for (const int customer : three) add(customer);
    add(best_to_add());
    add(best_to_add());
    for (int swap = 0; swap < kSwaps; ++swap) {
      remove(members_.front());
      add(best_to_add());
    }
    Subset five = members_;
    std::sort(five.begin(), five.end());
    // A cut on five customers needs more memory than one on three, so its violation counts for less.
    if (activity_ > 2 + 2 * kLeastViolation) found[five] = (activity_ - 2) * kWorthOfFive;
    for (const int customer : five) remove(customer);
  }

  const std::vector<UsedBundle>& in_use_;
  std::vector<std::vector<int>> routes_of_;  // by customer, the fractional routes that serve it
  std::vector<std::vector<int>> customers_of_;
  std::vector<int> served_;  // by route, how many of the members it serves
  Subset members_;
  double activity_ = 0;  // the left-hand side of the cut on the members
};

// Marks the sites that a cut must remember for a route to keep its coefficient: those between the two services of each
// pair. Of an odd number of services it leaves out the first or the last, whichever marks fewer new sites.
void mark_memory(const Variables& variables, const Bundle& route, const Subset& subset, std::vector<char>& inside) {
  std::vector<int> sites;
  std::vector<int> positions;
  for (const int item : route.items) {
    if (variables.is_visit(item)) {
      sites.push_back(item);
    } else if (std::binary_search(subset.begin(), subset.end(), variables.about(item).customer)) {
      positions.push_back(count(sites) - 1);
    }
  }
  const auto for_each_site = [&](int first, auto visit) {
    for (int at = first; at + 1 < count(positions); at += 2)
      std::for_each(sites.begin() + positions[at], sites.begin() + positions[at + 1] + 1, visit);
  };
  int saved = 0;
  for_each_site(0, [&](int site) { saved += 1 - inside[site]; });
  for_each_site(1, [&](int site) { saved -= 1 - inside[site]; });
  for_each_site(positions.size() % 2 == 1 && saved > 0 ? 1 : 0, [&](int site) { inside[site] = 1; });
}

}  // namespace

SubsetRows separate_subset_rows(const Variables& variables, const std::vector<UsedBundle>& in_use,
                                const std::vector<SharedConstraint>& present, int how_many, bool limit_memory) {
  const Problem& problem = variables.problem();
  std::vector<std::pair<double, Subset>> ranked;
  for (const auto& [subset, violation] : SubsetFinder(variables, in_use).violated())
    ranked.emplace_back(-violation, subset);
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> cuts_at(problem.node_count());
  for (const SharedConstraint& cut : present) {
    for (const int site : cut->nodes) ++cuts_at[site];
  }
  std::vector<int> new_cuts_of(problem.customer_count());
  SubsetRows rows;
  for (auto next = ranked.begin(); next != ranked.end() && count(rows.added) < how_many; ++next) {
    const Subset& subset = next->second;
    const auto has_enough = [&](int customer) { return new_cuts_of[customer] >= kMostNewCutsOfCustomer; };
    if (std::any_of(subset.begin(), subset.end(), has_enough)) continue;
    const auto old =
        std::find_if(present.begin(), present.end(), [&](const auto& cut) { return cut->subset == subset; });
    Constraint cut = old == present.end() ? subset_row(subset) : **old;
    if (limit_memory) {
      std::vector<char> inside = cut.inside;
      inside.resize(problem.node_count());
      for (const UsedBundle& used : in_use) {
        if (!used.bundle->links.empty()) mark_memory(variables, *used.bundle, subset, inside);
      }
      std::vector<int> sites = first_numbers(problem.node_count());
      erase_if(sites, [&](int site) { return inside[site] == 0 || (!cut.inside.empty() && cut.inside[site] != 0); });
      if (sites.empty() ||
          std::any_of(sites.begin(), sites.end(), [&](int site) { return cuts_at[site] >= kMostBitsAtSite; }))
        continue;
      for (const int site : sites) ++cuts_at[site];
      cut.nodes.insert(cut.nodes.end(), sites.begin(), sites.end());
      cut.inside = std::move(inside);
    }
    for (const int customer : subset) ++new_cuts_of[customer];
    if (old != present.end()) rows.replaced.push_back(*old);
    rows.added.push_back(std::make_shared<const Constraint>(std::move(cut)));
  }
  return rows;
}

SharedConstraint with_full_memory(const Constraint& cut) {
  return std::make_shared<const Constraint>(subset_row(cut.subset));
}

}  // namespace covtour::core
