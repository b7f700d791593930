#pragma once

// The constants that were set by measurement. None of them decides whether a plan is valid.
namespace covtour::core::tuning {

// Temperatures at the start and the end of an annealing, as multiples of the cost of a typical arc.
struct Cooling {
  double hot;
  double cold;
  // The share of feasible steps that the penalties aim at first. Passing the limits is how routes change their shape.
  double feasible_while_hot;
};

// A step
constexpr double kTroubledRouteChance = 0.5;  // that it starts in a route beyond a limit, if there is one
constexpr double kAnySiteChance = 0.55;       // that a ruin centres on any site of a cover, not on a stop
constexpr double kFavouriteChance = 0.35;     // that such a site is then opened first
constexpr double kReconnectChance = 0.35;     // of a 2-opt or 2-opt*, where no cross exchange was made
constexpr double kChangeDepotChance = 0.02;
constexpr double kSplitChance = 0.01;
constexpr int kNearbyStops = 10;         // among which a 2-opt or 2-opt* picks its second stop
constexpr double kRepickableArcs = 0.4;  // about what picking the sites again can win back
constexpr double kMendableArcs = 1;      // about what a ruin can win back after a move between routes

// Cross exchange. Half of the nearest stops are tried as partners; few exchanges pass once the plan has cooled.
constexpr int kPartnersWhileHot = 9;
constexpr int kPartnersWhenCold = 5;
constexpr double kColdArcs = 0.06;      // the temperature that counts as cold
constexpr double kMendableDemands = 1;  // the overload that an exchange may leave to the ruin, in mean demands

// Ruin
constexpr double kMeanFreedCustomers = 5.5;
constexpr double kFewestRemovedStops = 2.5;
constexpr double kMostRemovedStopsAmongMany = 4.2;  // where most sites are closed, and each insertion has many to try
constexpr double kLongestString = 12;
constexpr double kSplitStringChance = 0.4;
constexpr int kLongestSparedRun = 70;  // of stops, in the middle of a split string
constexpr double kFreeGuestsChance = 0.1;
constexpr int kMostFreedGuests = 8;
constexpr int kCustomersInReach = 48;  // a list of neighbours has the sites of about so many

// Recreate
constexpr int kLongestRunWithoutBlink = 100;  // of insertions
constexpr int kMostChainWork = 100;
constexpr int kLongestChain = 3;
constexpr double kDonated = 0.65;
constexpr double kFading = 0.9;

// Picking sites again
constexpr int kRepickMargin = 1;         // stops on either side of an edited one
constexpr int kMostPricingWork = 20000;  // entries of covers that pricing one stop's alternatives may read

// Penalties
constexpr int kStepsPerReview = 256;  // a power of two
constexpr double kFeasibleWhileHot = 0.15;
constexpr double kFeasibleWhenCold = 0.95;
constexpr double kPenaltyGain = 2.4e-4;        // for each step
constexpr double kUrgentPenaltyGain = 1.8e-3;  // while no plan is feasible

// Evolution
constexpr int kMostCustomersEvolved = 400;
constexpr double kEvolutionShareAtSmallest = 1.05;
constexpr double kEvolutionShareAtLargest = 0.35;
constexpr double kEvolutionShareAmongManySites = 0.75;
constexpr double kFirstStepsPerCustomer = 20;
constexpr double kMostFounderStepsPerCustomer = 2e4;
constexpr double kPopulationFactor = 0.1;        // times the root of the steps for each customer
constexpr double kAmpleFounderStepsPerPair = 4;  // of customers
constexpr double kLargestPopulation = 100;
constexpr double kFoundersShare = 0.25;  // of the budget
constexpr double kChildEffort = 0.45;    // compared with a founder
constexpr double kEliteShare = 0.85;
constexpr double kFirstLeastDistance = 0.25;
constexpr double kKnownDistance = 0.15;  // a plan this near to a member brings nothing new
constexpr double kStepsPerKick = 60;
constexpr Cooling kFromScratch{1.2, 0.05, kFeasibleWhileHot};
constexpr Cooling kFromParents{0.4, 0.05, 0.15};  // not very cold: the regions finish the best plan
constexpr Cooling kFromGoodPlan{0.1, 0.01, kFeasibleWhileHot};

// Regions
constexpr int kFewestRegionCustomers = 100;
constexpr int kMostRegionCustomers = 180;
constexpr int kFewestRegionStops = 60;  // more than one whole route has, however many customers a stop serves
constexpr int kLongestWholeRoute = 30;  // of a route with more stops, a region takes a part
constexpr int kMostClosedSites = 900;
constexpr Cooling kFirstVisits{2, 0.1, kFeasibleWhileHot};
constexpr Cooling kLastVisits{0.13, 0.007, kFeasibleWhileHot};
constexpr double kFeasibleInHaste = 0.9;
constexpr double kAmpleStepsPerCustomer = 5000;
constexpr double kFewestSweeps = 8;
constexpr double kFewestVisitStepsPerCustomer = 10;
constexpr double kMostVisitStepsPerCustomer = 100;

}  // namespace covtour::core::tuning
