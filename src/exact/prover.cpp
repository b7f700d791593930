#include "exact/prover.hpp"

#include <fmt/format.h>

#include <thread>

#include "run/parallel.hpp"

namespace covtour::core {
namespace {

constexpr double kAheadAt = 0.7;                 // a tree is ahead if its gap is below this share of the other's
constexpr double kEdgesAheadOfRootAt = 0.4;      // the same for the edge tree, while the route tree is at its root
constexpr int kEdgeNodesWithoutRival = 50;       // that it must close to be ahead of a route tree without a bound
constexpr double kShareWhenAhead = 0.95;         // of the work
constexpr double kShareBeforeFirstBound = 0.85;  // the route tree's, with a single worker

bool routes_suit(const Problem& problem, const Run& run) {
  const std::shared_ptr<const Plan> best = run.progress().best;
  return RouteSpace::suits(problem, best ? *best : Plan{});
}

}  // namespace

double Prover::memory_needed(const Problem& problem, const Run& run, Trees trees) {
  const double nodes = problem.node_count();
  const double labels = trees != Trees::edges && routes_suit(problem, run) ? 8e8 : 0;
  // Two matrices of prices, the flags of the links and a list of those that price out; then the columns of the LP.
  return labels + nodes * nodes * (16 + 13.0 * problem.type_count()) +
         500 * problem.type_count() * (problem.service_count() + 10 * nodes);
}

Prover::Prover(const Problem& problem, Run& run, int workers, Trees trees, std::function<bool()> give_up)
    : run_(run), give_up_(std::move(give_up)), variables_(problem), cutoff_(problem, run) {
  proof_.workers = workers;
  if (!routes_suit(problem, run) || trees == Trees::edges) route_tree_.abandon(*route_tree_.take());
  if (trees == Trees::routes) edge_tree_.abandon(*edge_tree_.take());
  for (int worker = 0; worker < workers; ++worker)
    workers_.emplace_back().reset(new Worker{{proof_, edge_tree_}, {proof_, route_tree_}});
}

bool Prover::finished() const {
  return proven() || (!edge_tree_.has_work() && !route_tree_.has_work());
}

// The share of a worker's time that goes to the route tree. Until one tree is clearly ahead, each has its own workers.
double Prover::share_of_routes(int worker) const {
  const double edge_gap = cutoff_.value() - edge_tree_.bound();
  const double route_gap = cutoff_.value() - route_tree_.bound();
  const bool alone = started_ == 1;
  if (route_gap < kAheadAt * edge_gap) return kShareWhenAhead;
  const double edges_ahead_at = route_tree_.closed_count() > 0 ? kAheadAt : kEdgesAheadOfRootAt;
  if (edge_tree_.closed_count() > (route_tree_.bound() > 0 ? 0 : kEdgeNodesWithoutRival) &&
      edge_gap < edges_ahead_at * route_gap)
    return 1 - kShareWhenAhead;
  if (alone) return route_tree_.bound() > 0 ? 0.5 : kShareBeforeFirstBound;
  // Nobody else can go on with a node that a worker holds in the other tree, and it keeps that tree's bound down.
  const Worker& own = *workers_[worker];
  if (worker % 2 == 0) return own.on_edges.has_node() ? 0.5 : 1;
  return own.on_routes.has_node() ? 0.5 : 0;
}

bool Prover::step(int worker) {
  Worker& own = *workers_[worker];
  const double share = share_of_routes(worker);
  const auto step_on = [&](Explorer& explorer, double weight) {
    const double before = explorer.work();
    const bool worked = explorer.step();
    return worked ? std::optional(weight * (explorer.work() - before)) : std::nullopt;
  };
  const auto on_routes = [&] { return step_on(own.on_routes, 1 - share); };
  const auto on_edges = [&] { return step_on(own.on_edges, -share); };
  const bool routes_first = share == 1 || (share > 0 && own.lead_of_routes <= 0);
  // The pricing of several types brings many short jobs, which a worker in a long LP would miss.
  const bool stands_by =
      share == kShareWhenAhead && routes_first && variables_.problem().type_count() > 1 && route_tree_.has_work();
  bool worked = !own.on_routes.has_node() && share != 1 - kShareWhenAhead && crew_.help();
  if (!worked) {
    const std::optional<double> lead = routes_first ? on_routes() : on_edges();
    own.lead_of_routes += lead.value_or(0);
    worked = lead || (!stands_by && (routes_first ? on_edges() : on_routes())) || crew_.help();
  }
  // The bound first: it holds below every cutoff used so far, and those only fall.
  const double bound = std::max(edge_tree_.bound(), route_tree_.bound());
  run_.raise_bound(cutoff_.reportable(bound));
  if (bound >= cutoff_.value()) proven_ = true;
  return worked;
}

void Prover::work(const std::function<bool()>& pause) {
  const int workers = count(workers_);
  started_ = 0;
  parallel_for(workers, [&](int worker) {
    ++started_;
    try {
      // A worker that has long been idle gives up its thread if another worker has not started: that one may hold the
      // only open node.
      for (int naps = 0; !finished() && !should_stop() && !pause() && (naps < 250 || started_ == workers);) {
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
