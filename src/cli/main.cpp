#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>

#include "cli/commands.hpp"

namespace covtour::cli {
namespace {

void add_instance_flags(CLI::App& command, InstanceArguments& arguments) {
  command.add_option("FILE", arguments.file, "The instance: TSPLIB, CVRPLIB, GVRP, CCSP, MDCTVRP or Cordeau")
      ->required();
  command.add_option("--rounding", arguments.rounding, "Overrule the file's rounding of distances")
      ->check(CLI::IsMember({"none", "nearest"}));
}

CLI::App* add_solve(CLI::App& app, SolveArguments& arguments) {
  CLI::App* command = app.add_subcommand("solve", "Find routes for an instance");
  add_instance_flags(*command, arguments.instance);
  command->add_option("--format", arguments.format, "The form of the result")
      ->check(CLI::IsMember({"text", "json", "sol"}))
      ->capture_default_str();
  command->add_option("-o,--output", arguments.output, "Write the result to this file")->type_name("FILE");
  command->add_option("--warm-start", arguments.warm_start, "Start from this solution, repairing it if need be")
      ->type_name("FILE");
  command->add_flag("-v,--verbose", arguments.verbose, "Show the solver's log");
  for (const OptionInfo& option : options()) {
    std::string flag = std::string("--") + option.name;
    std::replace(flag.begin(), flag.end(), '_', '-');
    const auto store = [&arguments, option](const std::string& value) { arguments.options[option.name] = value; };
    command->add_option_function<std::string>(flag, store, option.help)
        ->type_name(option.type == COVTOUR_OPTION_CHOICE ? option.range
                    : option.type == COVTOUR_OPTION_REAL ? "NUMBER"
                                                         : "INTEGER")
        ->default_str(option.default_value)
        ->group("Solver options");
  }
  return command;
}

CLI::App* add_check(CLI::App& app, CheckArguments& arguments) {
  CLI::App* command = app.add_subcommand("check", "Name every rule that a solution breaks");
  add_instance_flags(*command, arguments.instance);
  command->add_option("SOLUTION", arguments.solution, "The solution: JSON or .sol")->required();
  return command;
}

CLI::App* add_generate_ccsp(CLI::App& generate, GenerateArguments& arguments) {
  CLI::App* command =
      generate.add_subcommand("ccsp", "Derive a CCSP instance from a CVRP file, by the recipe of Maziero et al.");
  add_instance_flags(*command, arguments.source);
  command->add_option("--customers", arguments.customers, "How many of the first nodes keep their demand")->required();
  command->add_option("--cover-size", arguments.cover_size, "How many nodes each site covers, counting itself")
      ->required();
  return command;
}

CLI::App* add_generate_mdctvrp(CLI::App& generate, GenerateArguments& arguments) {
  CLI::App* command = generate.add_subcommand("mdctvrp", "Draw a random MDCTVRP instance");
  command->option_defaults()->always_capture_default();
  command->add_option("--customers", arguments.customers, "The number of customers")->required()->default_str("");
  command->add_option("--depots", arguments.depots, "The number of depots");
  command->add_option("--capacity", arguments.capacity, "The vehicle capacity; demands are 1 to 30");
  command->add_option("--cover-cost-factor", arguments.cover_cost_factor,
                      "The cost of each unit of distance to a stop");
  command->add_option("--seed", arguments.seed, "Seed of the random numbers");
  return command;
}

ExitCode run(int argc, char** argv) {
  SolveArguments solve_arguments;
  CheckArguments check_arguments;
  GenerateArguments generate_arguments;
  CLI::App app("Covering vehicle routing: vehicles stop at some sites and serve nearby customers from there.",
               "covtour");
  app.set_version_flag("--version", "covtour " + version());
  app.require_subcommand(0, 1);
  const CLI::App* solve_command = add_solve(app, solve_arguments);
  const CLI::App* check_command = add_check(app, check_arguments);
  CLI::App& generate =
      *app.add_subcommand("generate", "Write a benchmark instance to standard output")->require_subcommand(1);
  const CLI::App* ccsp_command = add_generate_ccsp(generate, generate_arguments);
  const CLI::App* mdctvrp_command = add_generate_mdctvrp(generate, generate_arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? kSuccess : kBadInput;
  }
  if (solve_command->parsed()) return solve(solve_arguments);
  if (check_command->parsed()) return check(check_arguments);
  if (ccsp_command->parsed()) return generate_ccsp(generate_arguments);
  if (mdctvrp_command->parsed()) return generate_mdctvrp(generate_arguments);
  std::fputs(app.help().c_str(), stderr);
  return kBadInput;
}

}  // namespace
}  // namespace covtour::cli

int main(int argc, char** argv) {
  try {
    return covtour::cli::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "covtour: %s\n", error.what());
    const auto* known = dynamic_cast<const covtour::Error*>(&error);
    const bool bad_input =
        known != nullptr && known->code() != COVTOUR_ERROR_INTERNAL && known->code() != COVTOUR_ERROR_MEMORY;
    return bad_input ? covtour::cli::kBadInput : covtour::cli::kInternalFailure;
  }
}
