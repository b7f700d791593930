#include "exact/prover.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <thread>

#include "exact/edge_pricer.hpp"
#include "exact/route_pricer.hpp"

namespace covtour::core {
namespace {

constexpr double kRoutesAheadAt = 0.6;  // their gap over that of the edges; a route node takes longer
constexpr double kEdgesAheadAt = 0.9;

bool routes_suit(const Problem& problem, const Run& run) {
  const std::shared_ptr<const Plan> best = run.progress().best;
  return RoutePricer::suits(problem, best ? *best : Plan{});
}

}  // namespace

double Prover::memory_needed(const Problem& problem, const Run& run, Trees trees) {
  const double nodes = problem.node_count();
  const double labels = trees != Trees::edges && routes_suit(problem, run) ? 3e8 : 0;
  // Two matrices of prices, the flags of the links and a list of those that price out; then the columns of the LP.
  return labels + nodes * nodes * (16 + 13.0 * problem.depot_count()) +
         500 * problem.depot_count() * (problem.service_count() + 10 * nodes);
}

Prover::Prover(const Problem& problem, Run& run, int workers, Trees trees, std::function<bool()> give_up)
    : run_(run), give_up_(std::move(give_up)), variables_(problem), cutoff_(problem, run) {
  if (!routes_suit(problem, run) || trees == Trees::edges) route_tree_.abandon(*route_tree_.take());
  if (trees == Trees::routes) edge_tree_.abandon(*edge_tree_.take());
  const auto stop = [this] { return should_stop(); };
  for (int worker = 0; worker < workers; ++worker) {
    workers_.emplace_back().reset(
        new Worker{{variables_, edge_tree_, [this, stop] { return std::make_unique<EdgePricer>(variables_, stop); },
                    cutoff_, run, stop},
                   {variables_, route_tree_, [this, stop] { return std::make_unique<RoutePricer>(variables_, stop); },
                    cutoff_, run, stop}});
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
  if (route_tree_.root() && route_gap < kRoutesAheadAt * edge_gap) return true;
  if (route_tree_.root() && edge_gap < kEdgesAheadAt * route_gap) return false;
  return (workers_.size() == 1 ? workers_[0]->steps : worker) % 2 == 1;
}

bool Prover::step(int worker) {
  Worker& own = *workers_[worker];
  Explorer* first = &own.on_edges;
  Explorer* second = &own.on_routes;
  if (prefers_routes(worker)) std::swap(first, second);
  // A node in hand is finished first, because nobody else can; only a lone worker keeps one in each tree.
  if (second->has_node() && !first->has_node() && workers_.size() > 1) std::swap(first, second);
  ++own.steps;
  const bool worked = first->step() || second->step();
  // The bound first: it holds below every cutoff used so far, and those only fall.
  const double bound = std::max(edge_tree_.bound(), route_tree_.bound());
  run_.raise_bound(cutoff_.reportable(bound));
  if (bound >= cutoff_.value()) proven_ = true;
  return worked;
}

void Prover::work(const std::function<bool()>& pause) {
  const int workers = count(workers_);
  std::atomic<int> started{0};
  tbb::parallel_for(0, workers, [&](int worker) {
    ++started;
    try {
      // A worker that waits long for a node gives way to one that has had no thread: it may hold that node.
      for (int naps = 0; !finished() && !should_stop() && !pause() && (naps < 250 || started == workers);) {
        naps = step(worker) ? 0 : std::min(naps + 1, 250);
        if (naps > 0) std::this_thread::sleep_for(std::chrono::microseconds(200));
      }
    } catch (...) {
      failed_ = true;  // or the others would wait for this worker's node for ever
      throw;
    }
  });
}

std::string Prover::summary() const {
  return fmt::format("edge tree: bound {:.8g}, {} nodes; route tree: bound {:.8g}, {} nodes",
                     cutoff_.reportable(edge_tree_.bound()), edge_tree_.closed_count(),
                     cutoff_.reportable(route_tree_.bound()), route_tree_.closed_count());
}

}  // namespace covtour::core
