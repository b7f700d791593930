#include "solve/methods.hpp"

#include <algorithm>
#include <array>

#include "model/error.hpp"
#include "solve/auto_method.hpp"
#include "solve/exact_method.hpp"
#include "solve/paper_formulations.hpp"
#include "solve/paper_heuristics.hpp"

namespace covtour::core {
namespace {

constexpr double kMegabyte = 1U << 20U;

// Each method lists what it honours, so a new feature is refused until a method adds it.
constexpr Features kOfEveryMethod{Feature::vehicle_capacity, Feature::vehicle_limit, Feature::depot_capacity,
                                  Feature::missing_roads,    Feature::vehicle_cost,  Feature::stop_costs,
                                  Feature::cover_costs};
constexpr Features kOfBrkga = kOfEveryMethod | Features{Feature::asymmetric_distances};
constexpr Features kOfCcsp = kOfEveryMethod | Features{Feature::homes, Feature::host_rule};
constexpr Features kOfMdctvrp = kOfBrkga | kOfCcsp | Features{Feature::several_depots};
constexpr Features kOfExact =
    kOfMdctvrp | Features{Feature::duration_limit, Feature::time_windows,    Feature::travel_times,
                          Feature::vehicle_types,  Feature::load_dimensions, Feature::distance_cost,
                          Feature::time_cost,      Feature::distance_limit,  Feature::stop_limit,
                          Feature::open_routes,    Feature::site_access,     Feature::site_capacity,
                          Feature::prizes};
constexpr Features kOfAuto = kOfExact | Features{Feature::shared_sites, Feature::host_costs};

constexpr std::array kMethods{
    Method{"auto", solve_auto, kOfAuto},
    Method{"exact", solve_exact, kOfExact},
    Method{"brkga", solve_brkga, kOfBrkga},
    Method{"matheuristic", solve_matheuristic, kOfBrkga | Features{Feature::host_rule, Feature::host_costs}},
    Method{"ccsp1", solve_ccsp1, kOfCcsp},
    Method{"ccsp2", solve_ccsp2, kOfCcsp},
    Method{"ccsp1s", solve_ccsp1s, kOfCcsp.without({Feature::homes})},
    Method{"mdctvrp", solve_mdctvrp, kOfMdctvrp},
};

}  // namespace

const Method& find_method(const std::string& name) {
  return *std::find_if(kMethods.begin(), kMethods.end(), [&](const Method& method) { return name == method.name; });
}

void require_features(const Method& method, const Problem& problem) {
  const Features refused = problem.features.without(method.features);
  if (!refused.empty())
    fail(ErrorKind::unsupported, "method {} cannot honour {}; method auto can", method.name, refused.names());
}

std::vector<std::string> method_names() {
  std::vector<std::string> names(kMethods.size());
  std::transform(kMethods.begin(), kMethods.end(), names.begin(), [](const Method& method) { return method.name; });
  return names;
}

bool fits_in_memory(const Task& task, double bytes) {
  return bytes / kMegabyte <= task.options.memory_limit;
}

void require_memory(const Task& task, double bytes, const char* purpose) {
  if (fits_in_memory(task, bytes)) return;
  fail(ErrorKind::unsupported,
       "method {} would need about {:.0f} MB for {}, more than the memory_limit of {} MB; raise that, or use method "
       "auto",
       task.options.method, bytes / kMegabyte, purpose, task.options.memory_limit);
}

}  // namespace covtour::core
