#include "exact/prover.hpp"

#include <fmt/core.h>

#include <thread>

#include "exact/edge_pricer.hpp"
#include "exact/route_pricer.hpp"
#include "search/tune.hpp"

namespace covtour::core {

double Prover::memory_needed(const Problem& problem) {
  double services = 0;
  for (const Problem::Demand& customer : problem.customers) services += count(customer.cover);
  const double nodes = problem.node_count();
  // Two matrices of prices, the flags of the links and a list of those that price out; then the columns of the LP.
  return nodes * nodes * (16 + 13.0 * problem.depot_count()) + 500 * problem.depot_count() * (services + 10 * nodes);
}

Prover::Prover(const Problem& problem, Run& run, int workers, Trees trees, std::function<bool()> give_up)
    : run_(run), give_up_(std::move(give_up)), variables_(problem), cutoff_(problem, run) {
  const std::shared_ptr<const Plan> best = run.progress().best;
  if (!RoutePricer::suits(problem, best ? *best : Plan{}) || trees == Trees::edges)
    route_tree_.abandon(*route_tree_.take());
  if (trees == Trees::routes) edge_tree_.abandon(*edge_tree_.take());
  const auto stop = [this] { return should_stop(); };
  for (int worker = 0; worker < workers; ++worker) {
    workers_.emplace_back(new Worker{
        {variables_, edge_tree_, [this] { return std::make_unique<EdgePricer>(variables_); }, cutoff_, run, stop},
        {variables_, route_tree_, [this] { return std::make_unique<RoutePricer>(variables_); }, cutoff_, run, stop}});
  }
}

bool Prover::proven() const {
  return proven_;
}

bool Prover::finished() const {
  return proven() || (!edge_tree_.has_work() && !route_tree_.has_work());
}

// Each tree has workers of its own until the other is clearly ahead.
bool Prover::prefers_routes(int worker) const {
  const double edge_gap = cutoff_.value() - edge_tree_.bound();
  const double route_gap = cutoff_.value() - route_tree_.bound();
  if (route_tree_.root() && route_gap < TUNE(BWINS, 0.6) * edge_gap) return true;
  if (route_tree_.root() && edge_gap < TUNE(AWINS, 0.9) * route_gap) return false;
  return (workers_.size() == 1 ? workers_[0]->steps : worker) % 2 == 1;
}

void Prover::work(int worker, const std::function<bool()>& pause) {
  Worker& own = *workers_[worker];
  while (!finished() && !give_up_() && !pause()) {
    Explorer* first = &own.on_edges;
    Explorer* second = &own.on_routes;
    if (prefers_routes(worker)) std::swap(first, second);
    // A node in hand is finished first, because nobody else can; only a lone worker keeps one in each tree.
    if (second->has_node() && !first->has_node() && workers_.size() > 1) std::swap(first, second);
    ++own.steps;
    if (!first->step() && !second->step()) std::this_thread::sleep_for(std::chrono::microseconds(200));
    // The bound first: it holds below every cutoff used so far, and those only fall.
    const double bound = std::max(edge_tree_.bound(), route_tree_.bound());
    run_.raise_bound(cutoff_.reportable(bound));
    if (bound >= cutoff_.value()) proven_ = true;
  }
}

std::string Prover::summary() const {
  return fmt::format("edge tree: bound {:.8g}, {} nodes; route tree: bound {:.8g}, {} nodes",
                     cutoff_.reportable(edge_tree_.bound()), edge_tree_.closed_count(),
                     cutoff_.reportable(route_tree_.bound()), route_tree_.closed_count());
}

}  // namespace covtour::core
