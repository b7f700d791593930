#pragma once

// The constants that were set by measurement. None of them decides whether a plan is valid.
namespace covtour::core::tuning {

// Temperatures at the start and the end of an annealing, as multiples of the cost of a typical arc.
struct Cooling {
  double hot;
  double cold;
  // The share of feasible steps that the penalties aim at. Passing the limits is how routes change their shape.
  double feasible_while_hot;
  double feasible_when_cold = 0.95;
  bool follows_spacing = false;  // whether the unit is the spacing of the stops instead

  double feasible_at(double used) const {
    return feasible_while_hot + (feasible_when_cold - feasible_while_hot) * used;
  }
};

// A step
constexpr double kInfeasibleRouteChance = 0.5;  // that it starts in a route beyond a limit, if there is one
constexpr double kAnySiteChance = 0.55;         // that a ruin centres on any site of a cover, not on a stop
constexpr double kFavouriteChance = 0.35;       // that such a site is then opened first
constexpr double kReconnectChance = 0.3;        // of a 2-opt or 2-opt*, where no cross exchange was made
constexpr double kChangeDepotChance = 0.02;
constexpr double kChangeTypeChance = 0.05;  // in its place, where vehicles differ
constexpr double kRenewRouteChance = 0.02;  // of a step that empties a route or starts one
constexpr double kEmptyingShare = 0.5;      // of those
constexpr double kRestartShare = 0.5;       // of the steps that empty one: they also start one
constexpr double kDownsizeChance = 0.3;  // that a ruin's routes get their cheapest types before they are filled again
constexpr double kSplitChance = 0.005;
constexpr int kMostCustomersShaken = 20;
constexpr double kShakeChance = 0.25;  // of a step that serves customers at random, in a problem so small
constexpr double kForgoInShakeChance = 0.3;
constexpr int kNearbyStops = 10;         // among which a 2-opt or 2-opt* picks its second stop
constexpr double kRepickableArcs = 0.4;  // about what picking the sites again can win back
constexpr double kRepairableArcs = 1;    // about what a ruin can win back after a move between routes

// Cross exchange. Half of the nearest stops are tried as partners; few exchanges pass once the plan has cooled.
constexpr int kPartnersWhileHot = 8;
constexpr int kPartnersWhenCold = 5;
constexpr double kExchangeArcs = 0.8;       // the most that an exchange may add beyond what would be accepted
constexpr double kColdArcs = 0.06;          // the temperature that counts as cold
constexpr double kRepairableDemands = 1.2;  // the overload that an exchange may leave to the ruin, in mean demands

// Ruin
constexpr double kMeanFreedCustomers = 7;
constexpr double kMeanFreedWithWindows = 11;
constexpr double kFewestRemovedStops = 2.5;
constexpr double kMostRemovedStopsAmongMany = 7;  // where most sites are closed, and each insertion has many to try
constexpr double kLongestString = 12;
constexpr double kSplitStringChance = 0.4;
constexpr int kLongestSparedRun = 70;       // of stops, in the middle of a split string
constexpr double kFreeGuestsChance = 0.07;  // that customers of the stops that remain are freed too
constexpr int kLongestEmptiedRoute = 30;
constexpr double kWaitingProximity = 0.2;  // what a unit of waiting between two sites counts as, in driving
constexpr double kWarpProximity = 1;
constexpr int kMostFreedGuests = 8;
constexpr int kCustomersInReach = 48;  // a list of neighbours has the sites of about so many

// Shared sites and prizes
constexpr double kWholeSiteChance = 0.2;  // that a ruin closes its centre's site, or gathers customers for a closed one
constexpr int kMostGathered = 10;
constexpr int kDrawsForServed = 3;             // more, while the customer drawn for a step is forgone
constexpr int kMostReconsidered = 12;          // forgone customers in a step
constexpr int kMostReconsideredForRoute = 36;  // more, if it starts a route
constexpr int kCustomersPerCrowding = 4;       // for each so many to a site, as many again are reconsidered
constexpr double kOverlookChance = 0.2;        // of each, on average
constexpr double kCreditChance = 0.5;          // that a recreate may serve customers at a loss
constexpr double kLongStringChance = 0.01;

// The step that seats customers by a flow
constexpr double kFlowCustomersPerSite = 3;  // from which it is used
constexpr double kFlowExchangeChance = 0.5;  // of a step that reorders stops
constexpr int kFlowExchangeTries = 8;
constexpr double kFlowRuinAfterExchange = 0.2;
constexpr double kFlowOpeningChance = 0.25;  // of a ruin that also makes a stop
constexpr double kFlowNewRouteChance = 0.1;  // that such a stop starts a route
constexpr int kFlowMostRemoved = 4;          // stops
constexpr int kFlowMostCandidates = 8;       // sites that are tried for one new stop
constexpr double kFlowBlinkChance = 0.05;
constexpr double kFlowFirstPenalty = 3;  // for a vehicle's worth of customers without a seat, in trips

// Recreate
constexpr int kWindowOrderShare = 2;          // of each insertion order by windows, beside 11 of the plain ones
constexpr int kLongestRunWithoutBlink = 200;  // of insertions
constexpr double kFading = 0.9;               // of a customer's remembered detours, at each scan for it
constexpr double kLongestMemory = 2;          // the longest remembered detour, in longest roads
constexpr int kMostChainWork = 10;            // customers that one ejection chain may try to pass on
constexpr int kLongestChain = 3;              // routes

// The host's rule
constexpr int kHostActiveSteps = 32;  // after an objection, in which the host is asked about each insertion
constexpr int kHostAsksPerRoute = 3;  // about new stops for one customer
constexpr double kHostExcessPerCustomer = 0.05;
constexpr double kHostBlindChance = 0.5;  // that such a step also makes the moves that do not ask
constexpr double kHostReverseChance = 0.05;

// Picking sites again
constexpr int kRepickMargin = 1;         // stops on either side of an edited one
constexpr int kMostPricingWork = 20000;  // entries of covers that pricing one stop's alternatives may read

// Penalties
constexpr int kStepsPerReview = 256;    // of the penalties; a power of two
constexpr int kStepsPerRecount = 1024;  // of the score and the typical arc; a multiple of that
constexpr double kFeasibleWhileHot = 0.15;
constexpr double kPenaltyGain = 2.4e-4;        // for each step
constexpr double kUrgentPenaltyGain = 1.8e-3;  // while no plan is feasible

// Evolution. Its share of the budget falls with the size of the problem, and the regions get the rest.
constexpr int kMostCustomersEvolved = 400;
constexpr int kMostCustomersAtFullShare = 110;
constexpr double kFullEvolutionShare = 0.92;
constexpr double kLeastEvolutionShare = 0.4;
constexpr double kEvolutionShareAmongManySites = 0.75;  // at least; a region then takes long to set up
// With windows a cooling must be long to find the layout, and regions seldom change it.
constexpr double kEvolutionShareWithWindows = 0.9;
constexpr double kPopulationFactorWithWindows = 0.06;  // for more customers than the next
constexpr int kMostCustomersCooledQuickly = 130;
constexpr double kFirstStepsPerCustomer = 20;  // of the round that gives an early plan
constexpr double kFoundersShare = 0.3;         // of the evolution's budget
constexpr double kMostFounderStepsPerCustomer = 2e4;
constexpr double kAmpleFounderStepsPerPair = 4;  // of customers; with more steps, there are more founders
constexpr double kPopulationFactor = 0.12;       // times the root of the steps for each customer
constexpr double kLargestPopulation = 100;
constexpr double kEliteShare = 0.85;          // of the population, from which a child's first parent comes
constexpr double kFirstLeastDistance = 0.25;  // between members; it falls to 0 with the budget
constexpr double kStepsPerKick = 60;          // a long route gets a Lin-Kernighan kick for so many steps
constexpr Cooling kFromGoodPlan{0.1, 0.01, kFeasibleWhileHot};
struct Breeding {
  Cooling founder;
  Cooling child;              // not very cold: the regions finish the best plan
  double child_effort;        // compared with a founder
  double most_donated_share;  // of the second parent's routes
  double softest_start = 1;   // a founder's penalties start at a random share of the usual ones, down to this
};
constexpr Breeding kUsualBreeding{{1.2, 0.05, kFeasibleWhileHot}, {0.4, 0.05, kFeasibleWhileHot}, 0.5, 0.65};
constexpr Breeding kBreedingWithWindows{{2.5, 0.05, kFeasibleWhileHot}, kUsualBreeding.child, 0.5, 0.65};
// Long routes seldom change their layout. A founder that starts overloaded ends with fewer routes that go far.
constexpr Breeding kBreedingOfLongRoutes{{1.2, 0.05, 0.03}, {0.45, 0.06, 0.03}, 0.2, 0.35, 0.05};
constexpr double kFewestStopsBredAsLong = 8;
constexpr double kFewestStepsAfterSoftStart = 3000;  // with fewer, the penalties would not recover

// The first plan of a large problem
constexpr double kSavingsShape = 1.2;  // what the leg that joins two routes counts for (Gaskell 1967)

// Regions
constexpr int kFewestRegionCustomers = 100;
constexpr int kUsualRegionCustomers = 210;
constexpr int kMostRegionCustomers = 600;  // where routes are long
constexpr int kRegionCustomersWithWindows = 300;
constexpr double kRoutesPerRegion = 10;  // it has the customers of so many, within those limits
constexpr int kFewestRegionStops = 60;   // more than one whole route has, however many customers a stop serves
constexpr int kLongestWholeRoute = 30;   // of a route with more stops, a region takes a part
// Long routes run side by side, and can only trade stops all along if a region has them whole.
constexpr double kWholeRoutesChance = 0.6;
constexpr double kMostMeanStopsTakenWhole = 100;  // of the plan's routes
constexpr int kMostStopsTakenWhole = 130;
constexpr int kMostClosedSites = 900;
constexpr int kUnservedPerCustomer = 3;  // so many forgone customers count as one that is served
constexpr double kUnservedCentreChance = 0.2;
constexpr double kSeveralDiscsChance = 0.5;
constexpr int kMostDiscs = 3;
constexpr double kOwnStopChance = 0.3;  // that a further disc lies around a stop of the region's routes, not on a leg
constexpr int kDrawsNearLeg = 300;      // of stops, for the centre of such a disc
constexpr int kRoutesPerVisit = 40;     // a round has more visits than workers while each has so many to choose from
constexpr int kMostVisitsPerWorker = 32;
constexpr double kAmpleStepsPerCustomer = 5000;  // with fewer, a schedule starts cooler
constexpr double kFewestVisitStepsPerCustomer = 10;

// The one cooling of a large plan. The longer the routes, the more of the budget it gets, and reheating has the rest.
constexpr double kFewestCoolingStepsPerCustomer = 200;  // with fewer, there is only reheating
constexpr double kFewestCoolingSweeps = 40;             // visits to each customer
constexpr double kMostCoolingVisitSteps = 30;           // for each customer; a longer visit soon gains nothing
struct Phases {
  double stops_per_route;
  double cooling_share;
  double hot;              // the cooling's first temperature
  double cold;             // and its last
  double skipped_heating;  // the share of the reheating's course
};
constexpr Phases kOfShortRoutes{12, 0.6, 1.2, 0.06, 0.3};
constexpr Phases kOfLongRoutes{50, 0.9, 1.8, 0.035, 0.7};
constexpr Phases kWithWindows{0, 0.85, 3.4, 0.06, 0.6};
constexpr double kFeasibleAtFirst = 0.2;
constexpr double kFeasibleAtLast = 0.55;
constexpr double kCoarseCold = 0.08;  // the last temperature of a coarse level
constexpr double kCoarseShare = 0.3;  // of a level's budget, for those above it
constexpr int kStopsPerRun = 3;
constexpr int kFewestRunsPerRoute = 6;
constexpr double kMostRunsPerStop = 0.4;  // a level that is no coarser is not worth its time
constexpr double kMostRunLoad = 0.15;     // as a share of the largest vehicle

// Reheating. Each visit is a cooling of its own, and they go from the first to the last over the run.
constexpr Cooling kFirstVisits{2, 0.1, kFeasibleWhileHot};
constexpr Cooling kLastVisits{0.1, 0.007, kFeasibleWhileHot};
constexpr double kFeasibleInHaste = 0.9;  // the share of feasible steps where steps are scarce
constexpr double kFewestReheatingSweeps = 12;
constexpr double kMostReheatingVisitSteps = 100;

}  // namespace covtour::core::tuning
