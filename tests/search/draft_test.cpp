#include "search/bench.hpp"
#include "search/moves/cross_exchange.hpp"
#include "search/moves/recreate.hpp"
#include "search/moves/route_moves.hpp"
#include "search/moves/ruin.hpp"
#include "search/moves/site_picker.hpp"
#include "search/start/insertion.hpp"

namespace covtour::core {
namespace {

template <typename Rules>
void edit_at_random(Context<Rules>& context) {
  Random& random = context.random;
  Draft<Rules>& draft = context.draft;
  RouteMoves<Rules> moves(context);
  const Problem& problem = context.tables.problem;
  const int customer = random.below(problem.customer_count());
  const int partner = random.below(problem.customer_count());
  if (draft.is_served(customer) && draft.is_served(partner)) {
    const Place place = draft.place_of(customer);
    const Place other = draft.place_of(partner);
    switch (random.below(5)) {
      case 0: moves.reconnect(place, kInfinity); break;
      case 1: moves.change_type(place.route); break;
      case 2: moves.split(place); break;
      case 3:
        if (place.route != other.route)
          CrossExchange<Rules>(context).join(place, other, {kHighestToll, 1000, kInfinity});
        break;
      default: break;
    }
  }
  std::vector<int> freed;
  const int site = random.pick(problem.customers[customer].cover).site;
  Ruin<Rules> ruin(context);
  if (Rules::kFlexible && random.chance(0.3))
    random.chance(0.5) ? ruin.close_site(site, freed) : ruin.free_covered(site, freed);
  ruin.around(site, freed);
  ruin.reconsider_near(site, 3, freed);
  EXPECT_TRUE(Recreate<Rules>(context, true).serve_all(freed, kInfinity, kNone, 50 * random.uniform()));
  if (context.tables.covers.has_choices()) SitePicker<Rules>(context).repick_edits();
  if (Rules::kPriced && random.chance(0.5)) moves.retype_touched();
}

// The full set takes any instance.
template <typename Rules>
Instance random_instance_for(int seed, const TinyShape& shape) {
  if (Rules::kFlexible) return random_tiny_flexible(seed, shape);
  return Rules::kPriced ? random_tiny_day(seed, shape) : random_tiny_instance(seed, shape);
}

template <typename Rules>
void expect_alike(const Rules& rules, int type, const typename Rules::Segment& a, const typename Rules::Segment& b) {
  const auto near = testing::DoubleNear(1e-8);
  EXPECT_THAT(rules.uses(a), testing::Pointwise(near, rules.uses(b)));
  EXPECT_THAT(rules.excesses(a, type), testing::Pointwise(near, rules.excesses(b, type)));
  EXPECT_NEAR(rules.cost(a, type), rules.cost(b, type), 1e-8);
}

// Asking for only some of them leaves the others as the edits left them.
template <typename Rules>
void expect_fresh_segments(Bench<Rules>& bench) {
  const Plan plan = bench.plan();
  const Evaluator evaluator(bench.problem);
  const RouteStore& routes = bench.draft.routes();
  SegmentStore<Rules>& segments = bench.draft.segments();
  auto stored = plan.routes.begin();
  for (int route = 0; route < routes.row_count(); ++route) {
    if (routes.empty(route)) continue;
    const Route& as_stored = *stored++;
    const int* nodes = routes.nodes(route);
    const int type = nodes[0];
    const int end = routes.size(route) + 1;
    const auto path = [&](int first, int last) {
      return evaluator.path(as_stored, {nodes + first, nodes + last}, plan.site_of);
    };
    const auto expect = [&](const typename Rules::Segment& kept, const Evaluator::Path& fresh) {
      expect_alike(segments.rules(), type, kept, Rules::part_of(fresh.segment));
    };
    expect(segments.total(route), evaluator.round_trip(type, path(1, end)));
    const int position = bench.context.random.between(1, routes.size(route));
    EXPECT_EQ(bench.draft.position_of({nodes[position], route}), position);
    if (bench.context.random.chance(0.3))
      expect(segments.prefix(route, position), evaluator.join(type, evaluator.start(type), path(1, position + 1)));
    if (bench.context.random.chance(0.3))
      expect(segments.suffix(route, position), evaluator.join(type, path(position, end), evaluator.end(type)));
  }
}

double penalized(const Score& score, const Penalties& penalties) {
  return score.cost + score.penalty(penalties);
}

template <typename Rules>
class EveryDraft : public testing::Test {};
using SomeRuleSets = testing::Types<RuleSet<LoadRule>, AllRules, Flexible<AllRules>>;
TYPED_TEST_SUITE(EveryDraft, SomeRuleSets, );

TYPED_TEST(EveryDraft, EditsAndUndoAgreeWithAFreshCount) {
  for (int seed = 0; seed < 160 && !this->HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    // The larger ones outgrow their rows.
    const int size = seed % 10 == 0 ? 45 : 14;
    Instance instance = random_instance_for<TypeParam>(seed, {true, true, true, size, size + 2});
    if (size > 14) instance.fleet.capacity = kInfinity;
    if (!is_searchable(instance)) continue;
    Bench<TypeParam> bench(instance, seed);
    bench.context.penalties.fill(seed % 3 == 0 ? 1 : 50);
    Draft<TypeParam> fresh(bench.tables);
    Plan plan = empty_plan(bench.problem);
    complete_by_insertion(bench.problem, plan);
    bench.draft.load(plan);
    for (int step = 0; step < 60; ++step) {
      const Plan before = plan;
      const double former = penalized(bench.draft.score(), bench.context.penalties);
      edit_at_random(bench.context);
      expect_fresh_segments(bench);
      const double rise = bench.context.rise();
      const bool keep = bench.context.random.chance(0.5);
      keep ? bench.draft.commit() : bench.draft.undo();
      bench.draft.store(plan);
      EXPECT_TRUE(keep || plan == before);
      expect_sound(bench.instance, bench.problem, plan);
      expect_fresh_segments(bench);
      fresh.load(plan);
      const Score& score = bench.draft.score();
      EXPECT_NEAR(score.cost, fresh.score().cost, 1e-6);
      EXPECT_THAT(score.excess, testing::Pointwise(testing::DoubleNear(1e-6), fresh.score().excess));
      EXPECT_EQ(score.broken, fresh.score().broken);
      EXPECT_NEAR(penalized(score, bench.context.penalties), former + (keep ? rise : 0), 1e-6);
      if (TypeParam::kSize == AllRules::kSize) {
        EXPECT_EQ(score.feasible(), bench.cost() < kInfinity);
      }
      if (bench.cost() < kInfinity) {
        EXPECT_NEAR(score.cost, bench.cost(), 1e-6 * bench.cost());
      }
    }
  }
}

TYPED_TEST(EveryDraft, AProposalIsPricedAsItTurnsOut) {
  int priced = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = random_instance_for<TypeParam>(seed, {true, true, true, 14, 16});
    if (!is_searchable(instance)) continue;
    Bench<TypeParam> bench(instance, seed);
    Plan plan = empty_plan(bench.problem);
    complete_by_insertion(bench.problem, plan);
    // Two stops that a splice brings to one site become one, which its price leaves out.
    if (plan.routes.size() < 2 || bench.problem.has(Feature::shared_sites)) continue;
    bench.draft.load(plan);
    const RouteStore& routes = bench.draft.routes();
    Random& random = bench.context.random;
    const auto cut = [&](int route) {
      const int first = random.between(1, routes.size(route));
      const int last = random.between(first - 1, routes.size(route));
      return std::array{Piece{route, 1, first - 1, random.chance(0.2)}, Piece{route, first, last, random.chance(0.5)},
                        Piece{route, last + 1, routes.size(route), random.chance(0.2)}};
    };
    std::array proposals{Proposal{0, routes.type(0), cut(0)}, Proposal{1, routes.type(1), cut(1)}};
    std::swap(proposals[0].pieces[random.below(3)], proposals[1].pieces[random.below(3)]);
    Splicer<TypeParam> splicer(bench.context);
    const std::array totals{splicer.total(proposals[0]), splicer.total(proposals[1])};
    splicer.apply(proposals[0], proposals[1], false);
    SCOPED_TRACE(seed);
    for (const int route : {0, 1})
      expect_alike(bench.draft.rules(), routes.type(route), totals[route], bench.draft.segments().total(route));
    ++priced;
  }
  EXPECT_GT(priced, TypeParam::kFlexible ? 30 : 100);
}

TEST(Draft, MergesTwoStopsThatARouteWouldMakeAtOneSite) {
  Instance instance = on_a_line({10});
  instance.sites[0].shared = true;
  instance.sites[0].stop_cost = 3;
  instance.sites[0].opening_cost = 7;
  instance.customers.push_back({"2", kNone, 1, 0, kNone, {{0, 0}}});
  Bench<Flexible<AllRules>> bench(instance, {{{0, {1}, {{1, 0}}}, {0, {1}, {{1, 1}}}}, {1, 1}});
  EXPECT_EQ(bench.draft.score().cost, 2 * (20 + 3) + 7);
  Splicer(bench.context).apply({0, 0, {Piece{0, 1, 1}, Piece{1, 1, 1}}}, {1, 0, {}}, false);
  bench.draft.commit();
  EXPECT_EQ(bench.draft.score().cost, 20 + 3 + 7);
  EXPECT_EQ(bench.cost(), 20 + 3 + 7);
}

TEST(RouteStore, SeesNewNeighboursWhoseNumbersHaveTheSameSum) {
  Bench<> bench(on_a_line({1, 2, 3, 4, 5}), {{{0, {1, 2, 3, 4, 5}}}, {1, 2, 3, 4, 5}});
  bench.reroute(0, {2, 1, 3, 5, 4});
  EXPECT_FALSE(bench.draft.routes().has_committed_neighbours(0, 3));
  bench.reroute(0, {1, 4, 3, 2, 5});
  EXPECT_TRUE(bench.draft.routes().has_committed_neighbours(0, 3));
}

}  // namespace
}  // namespace covtour::core
