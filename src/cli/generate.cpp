#include "cli/commands.hpp"

namespace covtour::cli {

ExitCode generate_ccsp(const GenerateArguments& arguments) {
  print(Instance::generate_ccsp(read_instance(arguments.source), arguments.customers, arguments.cover_size)
            .format("vrp"));
  return kSuccess;
}

ExitCode generate_mdctvrp(const GenerateArguments& arguments) {
  print(Instance::generate_mdctvrp(arguments.customers, arguments.depots, arguments.capacity,
                                   arguments.cover_cost_factor, arguments.seed)
            .format("vrp"));
  return kSuccess;
}

}  // namespace covtour::cli
