#include "search/bench.hpp"
#include "search/moves/cross_exchange.hpp"
#include "search/moves/recreate.hpp"
#include "search/moves/site_picker.hpp"
#include "search/start/savings.hpp"

namespace covtour::core {
namespace {

using RoadRules = RuleSet<LoadRule, DurationRule, RoadRule>;

// Makes every edit that serves the customer, and returns the least rise.
template <typename Rules>
double cheapest_by_trial(Bench<Rules>& bench, int customer) {
  Draft<Rules>& draft = bench.draft;
  double least = kInfinity;
  const auto weigh = [&] {
    least = std::min(least, bench.context.rise());
    draft.undo();
  };
  for (const CoverEntry& entry : bench.problem.customers[customer].cover) {
    if (draft.is_open(entry.site)) {
      draft.serve(customer, bench.tables.covers.entry_of(customer, entry.site), bench.place_at(entry.site).route);
      weigh();
      continue;
    }
    for (int route = 0; route < draft.routes().row_count(); ++route) {
      for (int at = 0; !draft.routes().empty(route) && at <= draft.routes().size(route); ++at) {
        bench.open(customer, entry.site, route, at);
        weigh();
      }
    }
    for (int depot = 0; depot < bench.problem.type_count(); ++depot) {
      if (!draft.ledger().has_vehicle(depot)) continue;
      bench.open(customer, entry.site, draft.start_route(depot), 0);
      weigh();
    }
  }
  return least;
}

template <typename Rules>
void expect_cheapest_insertions(Instance (*draw)(std::uint64_t, TinyShape)) {
  int compared = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Instance instance = draw(seed, {true, true, true, 12, 8});
    for (Customer& customer : instance.customers) customer.home = kNone;
    for (Site& site : instance.sites) site.stop_time *= 1 + seed % 8;
    // The cut-offs take a detour to be 0 at least; a matrix has its own test.
    if (!is_searchable(instance) || instance.distances.has_matrix() || instance.distances.has_times()) continue;
    instance.distances.set_rounding(Rounding::none);
    // With speeds of their own, no type can take over another's route as part of an insertion.
    for (int type = 0; type < count(instance.vehicle_types); ++type)
      instance.vehicle_types[type].own(Term::speed) = 2 + type / 8.0;
    if (!is_searchable(instance)) continue;
    Bench<Rules> bench(instance);
    bench.context.penalties.fill(seed % 2 == 0 ? 2 : 100);
    Plan plan = empty_plan(bench.problem);
    complete_by_savings(bench.problem, plan);
    const int customer = seed % count(instance.customers);
    plan.site_of[customer] = kNone;
    make_sound(bench.problem, plan);
    bench.draft.load(plan);
    const double found = CheapestInsertion<Rules>(bench.context).find(customer, kInfinity).cost;
    EXPECT_NEAR(found, cheapest_by_trial(bench, customer), 1e-3) << "seed " << seed;
    ++compared;
  }
  EXPECT_GT(compared, 300);
}

TEST(CheapestInsertion, FindsWhatTryingEveryWayFinds) {
  expect_cheapest_insertions<RoadRules>(random_tiny_instance);
  expect_cheapest_insertions<AllRules>(random_tiny_day);
}

TEST(CheapestInsertion, TakesAShortcutOrBridgesAMissingRoadRatherThanJoinAStop) {
  for (const auto& [direct, cost] : {std::pair(50.0, 2.0 - 50), {kInfinity, 2.0 - 10 - 1000}}) {
    Instance instance = on_a_line({1, 2, 3});
    instance.distances.set_matrix(4, {0, 10, 10, 10, 10, 0, direct, 1, 10, direct, 0, 1, 10, 1, 1, 0});
    instance.customers[2].cover.push_back({0, 0});
    const Plan plan{{{0, {1, 2}}}, {1, 2, kNone}};
    Bench<RoadRules> by_legs(instance, plan);
    Bench<AllRules> by_routes(instance, plan);
    for (const Insertion found : {Insertion(CheapestInsertion(by_legs.context).find(2, 0)),
                                  Insertion(CheapestInsertion(by_routes.context).find(2, 0))}) {
      EXPECT_EQ(found.position, 1);
      EXPECT_EQ(found.cost, cost);
    }
  }
}

TEST(CheapestInsertion, CopesWithCoversTooWideForTheTable) {
  Bench<RoadRules> bench(random_covering_instance(1, 300, 90, 25));
  ASSERT_EQ(bench.tables.covers[299].into, nullptr);
  Plan plan = empty_plan(bench.problem);
  complete_by_savings(bench.problem, plan);
  for (int customer = 290; customer < 300; ++customer) {
    Plan without = plan;
    without.site_of[customer] = kNone;
    make_sound(bench.problem, without);
    bench.draft.load(without);
    bench.context.penalties.fill(1e4);
    const CoverTable::Cover& cover = bench.tables.covers[customer];
    const int* sites = bench.tables.covers.sites() + cover.first;
    const int closed = *std::find_if(sites, sites + cover.size, [&](int site) { return !bench.draft.is_open(site); });
    const Insertion found = CheapestInsertion(bench.context).find(customer, kInfinity, closed);
    ASSERT_EQ(bench.tables.covers.sites()[found.entry], closed);
    bench.draft.open(customer, found.entry, found.route == kNone ? bench.draft.start_route(0) : found.route,
                     found.position);
    EXPECT_NEAR(bench.context.rise(), found.cost, 1e-2);
  }
}

TEST(Recreate, GoesOnWhileAHomeThatIsStillToOpenCanPayForTheRest) {
  // Customer 2 walks to site 0 at a cost of 100. Its home will open for customer 3, whichever of 1 and 3 comes first.
  Instance instance = on_a_line({10, 12, 9});
  instance.customers[2].cover = {{0, 100}, {2, 0}};
  instance.customers[2].home = 2;
  instance.customers.push_back({"4", kNone, 1, 0, kNone, {{2, 0}}});
  for (int seed = 0; seed < 10; ++seed) {
    Bench<> bench(instance, {{{0, {1}}}, {1, kNone, 1, kNone}}, seed);
    std::vector<int> freed{1, 3};
    ASSERT_TRUE(Recreate<AllRules>(bench.context, true).serve_all(freed, 0)) << "seed " << seed;
    EXPECT_LE(bench.cost(), 30);
  }
}

template <typename Rules>
void expect_cheapest_sites() {
  constexpr int kStops = 5;
  constexpr int kChoices = 3;
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Instance instance = random_covering_instance(seed, kStops * kChoices, 1, kInfinity);
    instance.customers.resize(kStops);
    for (int customer = 0; customer < kStops; ++customer) {
      std::vector<CoverEntry>& cover = instance.customers[customer].cover = {{}, {}, {}};
      for (int at = 0; at < kChoices; ++at) cover[at] = {customer * kChoices + at, seed % 2 * 100 * random.uniform()};
    }
    for (Site& site : instance.sites) site.stop_cost = seed % 3 * 50 * random.uniform();
    const auto plan_for = [&](int choices) {
      std::vector<int> stops(kStops);
      for (int stop = 0; stop < kStops; ++stop, choices /= kChoices)
        stops[stop] = 1 + stop * kChoices + choices % kChoices;
      return Plan{{{0, stops}}, stops};
    };
    Bench<Rules> bench(instance);
    const int route = bench.draft.start_route(0);
    for (int stop = 0; stop < kStops; ++stop) bench.open(stop, 1 + stop * kChoices, route, stop);
    SitePicker<Rules>(bench.context).repick_edits();
    double cheapest = kInfinity;
    for (int choices = 0; choices < 3 * 3 * 3 * 3 * 3; ++choices)
      cheapest = std::min(cheapest, feasible_cost(bench.problem, plan_for(choices)));
    EXPECT_NEAR(bench.context.rise(), cheapest, 1e-3) << "seed " << seed;
    EXPECT_NEAR(bench.cost(), cheapest, 1e-6) << "seed " << seed;
  }
}

TEST(SitePicker, FindsTheCheapestSitesForARoutesOrder) {
  expect_cheapest_sites<RuleSet<LoadRule>>();
  expect_cheapest_sites<AllRules>();
}

TEST(SitePicker, KeepsToTheDurationLimitAndLeavesASiteThatBreaksIt) {
  for (const int first_site : {1, 2}) {
    for (const auto& [stop_time, cost] : {std::pair(9, 2 * 10), {11, 2 * 14}}) {
      Instance instance = on_a_line({10, 14});
      instance.customers = {{"0", kNone, 1, 0, kNone, {{0, 0}, {1, 0}}}};
      instance.sites[0].stop_time = stop_time;
      instance.fleet.max_duration = 30;
      Bench<> bench(instance);
      bench.open(0, first_site, bench.draft.start_route(0), 0);
      SitePicker<AllRules>(bench.context).repick_edits();
      EXPECT_EQ(bench.cost(), cost);
    }
  }
}

TEST(EjectionChain, CrossesAFullRoute) {
  // Three routes of one stop. Customer 3 may pass from the first to the second, and customer 4 from there to the third.
  Instance instance = on_a_line({10, 20, 30});
  instance.customers.push_back({"3", kNone, 2, 0, kNone, {{0, 0}, {1, 0.5}}});
  instance.customers.push_back({"4", kNone, 2, 0, kNone, {{1, 0}, {2, 0.25}}});
  instance.customers.push_back({"5", kNone, 2, 0, kNone, {{0, 0}}});
  instance.customers.push_back({"6", kNone, 3, 0, kNone, {{0, 0}}});
  instance.fleet.capacity = 3;
  Bench<> bench(instance, {{{0, {1}}, {0, {2}}, {0, {3}}}, {1, 2, 3, 1, 2, kNone, kNone}});
  EjectionChain<AllRules> chain(bench.context);
  EXPECT_EQ(chain.serve(6, kInfinity), kInfinity);
  EXPECT_EQ(chain.serve(5, 0.7), kInfinity);
  ASSERT_EQ(chain.serve(5, 1), 0.5 + 0.25);
  EXPECT_THAT(bench.plan().site_of, testing::ElementsAre(1, 2, 3, 2, 3, 1, kNone));
  EXPECT_EQ(bench.context.rise(), 0.5 + 0.25);
}

TEST(CrossExchange, SwapsStringsOfEqualLoadBetweenFullRoutes) {
  Instance instance = on_a_line({10, -11, -12, 13, -10, 11, 12, -13});
  instance.fleet.capacity = 4;
  const Plan crossed{{{0, {1, 2, 3, 4}}, {0, {5, 6, 7, 8}}}, {1, 2, 3, 4, 5, 6, 7, 8}};
  double cheapest = kInfinity;
  for (int seed = 0; seed < 20; ++seed) {
    Bench<> bench(instance, crossed, seed);
    if (CrossExchange<AllRules>(bench.context).join(bench.place_at(1), bench.place_at(6), {0, 0, 0}) == kNone) continue;
    EXPECT_LT(bench.cost(), feasible_cost(bench.problem, crossed));
    cheapest = std::min(cheapest, bench.cost());
  }
  EXPECT_EQ(cheapest, 2 * 13 + 2 * 13);
}

}  // namespace
}  // namespace covtour::core
