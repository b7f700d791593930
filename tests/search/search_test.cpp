#include "model/checker.hpp"
#include "search/annealer.hpp"
#include "search/regional_search.hpp"
#include "search/savings.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

bool solvable(const Problem& problem) {
  return !problem.depots.empty() && std::none_of(problem.customers.begin(), problem.customers.end(),
                                                 [](const Problem::Customer& each) { return each.cover.empty(); });
}

// Only the limits that a search may pass for a while can be broken.
void expect_sound(const Instance& instance, const Problem& problem, const Plan& plan) {
  Solution solution;
  solution.routes = to_solution_routes(problem, plan);
  for (const Violation& violation : check(instance, solution).violations) {
    EXPECT_THAT(violation.rule,
                testing::AnyOf(Rule::vehicle_capacity, Rule::depot_capacity, Rule::duration, Rule::no_road))
        << violation.message;
  }
}

void edit_at_random(Draft& draft, Neighbours& neighbours, Random& random) {
  const Penalties penalties;
  RouteMoves moves(draft, neighbours, random);
  const int site = draft.site_of(random.below(draft.problem().customer_count()));
  const int other = draft.site_of(random.below(draft.problem().customer_count()));
  switch (random.below(5)) {
    case 0: moves.reconnect(site, kInfinity); break;
    case 1: moves.change_depot(site); break;
    case 2: moves.split(site); break;
    case 3:
      if (draft.route_of(site) != draft.route_of(other))
        CrossExchange(draft).join(site, other, {kInfinity, 0, 1000}, random);
      break;
    default: break;
  }
  std::vector<int> freed;
  Ruin(draft, neighbours, random).around(site, freed);
  Recreate(draft, penalties, random).serve_all(freed, kInfinity);
  SitePicker(draft).repick_edits();
}

TEST(Draft, IncrementalScoresAndUndoAgreeWithAFreshCount) {
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = random_tiny_instance(seed, {true, true, true, 14, 16});
    const Problem problem = prepare(instance);
    if (!solvable(problem)) continue;
    const Roads roads(problem);
    Neighbours neighbours(problem, roads);
    Random random(seed);
    Plan plan = empty_plan(problem);
    complete_by_savings(problem, plan);
    Draft draft(problem, roads);
    Draft fresh(problem, roads);
    draft.load(plan);
    for (int step = 0; step < 60; ++step) {
      const Plan before = plan;
      edit_at_random(draft, neighbours, random);
      const bool keep = random.chance(0.5);
      keep ? draft.commit() : draft.undo();
      draft.store(plan);
      ASSERT_TRUE(keep ||
                  (plan.site_of == before.site_of && !(plan.routes < before.routes) && !(before.routes < plan.routes)));
      expect_sound(instance, problem, plan);
      fresh.load(plan);
      ASSERT_NEAR(draft.score().cost, fresh.score().cost, 1e-6) << "seed " << seed;
      ASSERT_NEAR(draft.score().overtime, fresh.score().overtime, 1e-6);
      ASSERT_EQ(draft.score().overload, fresh.score().overload);
      ASSERT_EQ(draft.score().feasible(), feasible_cost(problem, plan) < kInfinity) << "seed " << seed;
    }
  }
}

TEST(Budget, AFewStepsAfterASlowSetUpSayNothingOfTheSpeed) {
  const Problem problem;
  core::Run run(problem, {});
  const Budget budget(run, kNoLimit, 1e6);
  const double first_guess = budget.total_steps();
  run.count_iterations(32);
  EXPECT_EQ(budget.total_steps(), first_guess);
  run.count_iterations(1'000'000'000'000);
  EXPECT_GT(budget.total_steps(), first_guess);
}

TEST(Regions, KeepEveryRuleWhileTheyImproveThePlan) {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    const bool long_routes = seed % 2 == 0;
    Instance instance = random_covering_instance(seed, 700, 1 + seed % 4, long_routes ? 900 : 60, 1 + seed % 3);
    instance.cover_cost_factor = 0.3;
    if (seed % 3 == 1) instance.fleet.max_duration = long_routes ? 6000 : 3000;
    for (Depot& depot : instance.depots) depot.capacity = 1.3 * 3500 / count(instance.depots);
    for (int site = 0; site < 700; site += 1 + seed % 5) instance.customers[site].home = site;
    instance.sites[5].required = true;
    const Problem problem = prepare(instance);
    Plan first = empty_plan(problem);
    complete_by_savings(problem, first);
    core::Run run(problem, {});
    search_by_regions({problem, {}, 3, seed, run}, empty_plan(problem), Budget(run, 20000, kInfinity));
    ASSERT_LT(run.best_cost(), feasible_cost(problem, first)) << "seed " << seed;
    Solution solution;
    solution.routes = to_solution_routes(problem, *run.progress().best);
    EXPECT_NEAR(valid_cost(instance, solution), run.best_cost(), 1e-6);
  }
}

TEST(Regions, HoldSeveralRoutesHoweverManyCustomersAStopServes) {
  Instance instance = on_a_line({100, -100, 101, -101});
  instance.customers.clear();
  for (int index = 0; index < 800; ++index)
    instance.customers.push_back({std::to_string(index), kNone, 1, 0, kNone, {{index % 4, 0}}});
  instance.fleet.capacity = 400;
  const Problem problem = prepare(instance);
  Plan crossed{{{0, {1, 2}}, {0, {3, 4}}}, {}};
  for (int index = 0; index < 800; ++index) crossed.site_of.push_back(1 + index % 4);
  core::Run run(problem, {});
  search_by_regions({problem, {}, 2, 1, run}, crossed, Budget(run, 500, kInfinity));
  EXPECT_EQ(run.best_cost(), 4 * 101);
}

TEST(Regions, CopeWithEveryMixOfFeatures) {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const Instance instance = random_tiny_instance(seed, {true, true, true, 12, 12});
    const Problem problem = prepare(instance);
    if (!solvable(problem)) continue;
    core::Run run(problem, {});
    search_by_regions({problem, {}, 2, seed, run}, empty_plan(problem), Budget(run, 300, kInfinity));
    if (const auto best = run.progress().best) expect_sound(instance, problem, *best);
  }
}

}  // namespace
}  // namespace covtour::core
