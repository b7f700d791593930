#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>

#include "cli/commands.hpp"
#include "cli/system.hpp"

namespace covtour::cli {
namespace {

void add_instance_file(CLI::App& command, InstanceArguments& arguments) {
  command
      .add_option("FILE", arguments.file,
                  "The instance: CSV, .xlsx, JSON, TSPLIB, VRPLIB, GVRP, CCSP, MDCTVRP, Solomon or Cordeau")
      ->required();
  command.add_option("--rounding", arguments.rounding, "Overrule the file's rounding of distances")
      ->check(CLI::IsMember(roundings_by_name()));
}

constexpr const char* kInstanceGroup = "The instance; these overrule the file";

// Such as 16,2. `expected` is for the message.
Reals numbers_in(const std::string& text, const char* flag, const char* expected) {
  Reals figures;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    const std::string part = text.substr(start, end - start);
    if (part.empty() || !CLI::detail::lexical_cast(part, figures.emplace_back()))
      throw CLI::ValidationError(flag, fmt::format("expected {}; found {}", expected, text));
  }
  return figures;
}

void add_parameter_flags(CLI::App& command, InstanceArguments& arguments) {
  const char* group = kInstanceGroup;
  const auto add_parameter = [&](const char* flag, std::int32_t parameter, const char* help) {
    const auto store = [&arguments, parameter](double value) { arguments.parameters[parameter] = value; };
    command.add_option_function<double>(flag, store, help)
        ->type_name("NUMBER")
        ->check(CLI::Number.description(""))
        ->group(group);
  };
  const auto add_switch = [&](const char* flag, std::int32_t parameter, const char* help) {
    const auto store = [&arguments, parameter](std::int64_t uses) {
      arguments.parameters[parameter] = uses > 0 ? 1 : 0;
    };
    command.add_flag_function(flag, store, help)->group(group);
  };
  const auto store_capacity = [&arguments](const std::string& text) {
    arguments.capacity = numbers_in(text, "--capacity", "a number, or one for each dimension as in 16,2");
  };
  command
      .add_option_function<std::string>("--capacity", store_capacity,
                                        "The demand that one vehicle can serve; 16,2 for two dimensions")
      ->type_name("NUMBER,...")
      ->group(group);
  add_parameter("--vehicle-cost", COVTOUR_VEHICLE_COST, "The fixed cost of each route");
  add_parameter("--speed", COVTOUR_VEHICLE_SPEED, "Distance for each unit of time");
  add_parameter("--max-duration", COVTOUR_MAX_DURATION, "The longest time that a route may take");
  add_parameter("--max-distance", COVTOUR_MAX_DISTANCE, "The longest distance that a route may drive");
  add_parameter("--max-stops", COVTOUR_MAX_STOPS, "The most stops of a route");
  add_parameter("--distance-cost", COVTOUR_DISTANCE_COST, "The cost of each unit of a route's distance");
  add_parameter("--time-cost", COVTOUR_TIME_COST, "The cost of each unit of a route's duration");
  add_switch("--open-start", COVTOUR_OPEN_START, "A route begins with its first stop");
  add_switch("--open-end", COVTOUR_OPEN_END, "A route ends with its last stop");
  add_parameter("--cover-cost-factor", COVTOUR_COVER_COST_FACTOR,
                "The cost of each unit of distance from a customer to its stop");
  add_parameter("--prize", COVTOUR_PRIZE,
                "Let each customer go unserved at this cost, unless it has a prize of its own");
}

void add_instance_flags(CLI::App& command, InstanceArguments& arguments) {
  add_instance_file(command, arguments);
  add_parameter_flags(command, arguments);
  const char* group = kInstanceGroup;
  command.add_option("--vehicles", arguments.vehicles, "The most vehicles at each depot")
      ->type_name("INTEGER")
      ->check(CLI::Range(0, std::numeric_limits<int>::max()).description(""))
      ->group(group);
  CLI::Option* radius = command
                            .add_option("--cover-radius", arguments.cover_radius,
                                        "How far a customer may be from its stop; metres for lat and lon")
                            ->type_name("NUMBER")
                            ->check(CLI::Number.description(""))
                            ->group(group);
  command
      .add_option("--cover-nearest", arguments.cover_nearest, "Serve each customer from one of so many nearest sites")
      ->type_name("INTEGER")
      ->check(CLI::Number.description(""))
      ->excludes(radius)
      ->group(group);
  command.add_flag("--shared-sites", arguments.shared_sites, "Let any number of routes stop at each site")
      ->group(group);
  const auto add_repeatable = [&](const char* flag, std::vector<std::string>& values, const char* type,
                                  const char* help) {
    command.add_option(flag, values, help)->type_name(type)->allow_extra_args(false)->group(group);
  };
  add_repeatable("--column", arguments.columns, "ROLE=HEADING",
                 "What a column holds, such as demand=Pupils; repeatable");
  add_repeatable("--sheet", arguments.sheets, "ROLE=NAME",
                 "What a sheet of a workbook holds, such as places=Monday; repeatable");
  add_repeatable("--depot", arguments.depots, "ID", "A depot of a table without a type column; repeatable");
  const auto add_table = [&](const char* flag, std::string& path, const char* help) {
    command.add_option(flag, path, help)->type_name("FILE")->group(group);
  };
  add_table("--covers", arguments.covers, "CSV or .xlsx: rows of customer, site and cost");
  add_table("--matrix", arguments.matrix,
            "Distances: CSV or .xlsx, square or in rows of from, to and distance; or a routing server's reply");
  add_table("--times", arguments.times, "Travel times, in the same forms");
  add_table("--vehicle-types", arguments.vehicle_types, "CSV or .xlsx with a row for each type of vehicle");
  command.add_option("--time-unit", arguments.time_unit, "The unit of times; it allows clock times such as 8:30")
      ->check(CLI::IsMember({"seconds", "minutes", "hours"}))
      ->group(group);
}

void add_search_flags(CLI::App* command, SearchArguments& arguments, const std::vector<std::string>& formats) {
  add_instance_flags(*command, arguments.instance);
  command
      ->add_option("--format", arguments.format, "The form of the result; by default the output's extension, or text")
      ->check(CLI::IsMember(formats));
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
}

CLI::App* add_solve(CLI::App& app, SolveArguments& arguments) {
  CLI::App* command = app.add_subcommand("solve", "Find routes for an instance");
  add_search_flags(command, arguments, solution_formats());
  command->add_option("--plot", arguments.plot, "Also draw the plan in this SVG file")->type_name("FILE");
  command->add_option("--timeline", arguments.timeline, "Also draw each vehicle's day in this SVG file")
      ->type_name("FILE");
  return command;
}

CLI::App* add_front(CLI::App& app, FrontArguments& arguments) {
  CLI::App* command = app.add_subcommand("front", "Show what a longer distance from customer to stop saves");
  add_search_flags(command, arguments, front_formats());
  command->add_option("--plot", arguments.plot, "Also draw the curve in this SVG file")->type_name("FILE");
  FrontRadii& wanted = arguments.radii;
  command->add_option("--max-radius", wanted.max_radius, "Make the covers by this radius, and search up to it")
      ->type_name("NUMBER")
      ->check(CLI::Number.description(""))
      ->excludes("--cover-radius", "--cover-nearest", "--covers");
  CLI::Option* points = command->add_option("--points", wanted.points, "Search so many radii, evenly spread")
                            ->type_name("INTEGER")
                            ->check(CLI::Range(1, std::numeric_limits<int>::max()).description(""));
  const auto store_radii = [&wanted](const std::string& text) {
    wanted.radii = numbers_in(text, "--radii", "numbers such as 200,400,600");
  };
  command->add_option_function<std::string>("--radii", store_radii, "Search these radii")
      ->type_name("NUMBER,...")
      ->excludes(points);
  return command;
}

CLI::App* add_check(CLI::App& app, CheckArguments& arguments) {
  CLI::App* command = app.add_subcommand("check", "Name every rule that a solution breaks");
  add_instance_flags(*command, arguments.instance);
  command->add_option("SOLUTION", arguments.solution, "The solution: JSON, CSV, .xlsx, .sol or .tour")->required();
  return command;
}

CLI::App* add_plot(CLI::App& app, PlotArguments& arguments) {
  CLI::App* command = app.add_subcommand("plot", "Draw a solution");
  add_instance_flags(*command, arguments.instance);
  command->add_option("SOLUTION", arguments.solution, "The solution: JSON, CSV, .xlsx, .sol or .tour")->required();
  command->add_option("-o,--output", arguments.output, "Write the picture to this file")->type_name("FILE");
  command->add_option("--format", arguments.format, "By default the output's extension, or svg")
      ->check(CLI::IsMember(picture_formats()));
  return command;
}

CLI::App* add_convert(CLI::App& app, ConvertArguments& arguments) {
  CLI::App* command =
      app.add_subcommand("convert", "Write an instance in another format, unless that would lose something");
  add_instance_flags(*command, arguments.instance);
  command->add_option("OUTPUT,-o,--output", arguments.output, "Write the instance to this file")->type_name("FILE");
  command->add_option("--format", arguments.format, "By default the output's extension, or json")
      ->check(CLI::IsMember(instance_formats()));
  return command;
}

CLI::App* add_generate_ccsp(CLI::App& generate, GenerateArguments& arguments) {
  CLI::App* command =
      generate.add_subcommand("ccsp", "Derive a CCSP instance from a CVRP file, by the recipe of Maziero et al.");
  add_instance_file(*command, arguments.source);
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

ExitCode run(const std::vector<std::string>& words) {
  SolveArguments solve_arguments;
  FrontArguments front_arguments;
  CheckArguments check_arguments;
  PlotArguments plot_arguments;
  ConvertArguments convert_arguments;
  GenerateArguments generate_arguments;
  CLI::App app("Covering vehicle routing: vehicles stop at some sites and serve nearby customers from there.",
               "covtour");
  app.set_version_flag("--version", "covtour " + version());
  app.require_subcommand(0, 1);
  const CLI::App* solve_command = add_solve(app, solve_arguments);
  const CLI::App* front_command = add_front(app, front_arguments);
  const CLI::App* check_command = add_check(app, check_arguments);
  const CLI::App* plot_command = add_plot(app, plot_arguments);
  const CLI::App* convert_command = add_convert(app, convert_arguments);
  CLI::App& generate =
      *app.add_subcommand("generate", "Write a benchmark instance to standard output")->require_subcommand(1);
  const CLI::App* ccsp_command = add_generate_ccsp(generate, generate_arguments);
  const CLI::App* mdctvrp_command = add_generate_mdctvrp(generate, generate_arguments);
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));  // CLI11 takes them from the back
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? kSuccess : kBadInput;
  }
  if (solve_command->parsed()) return solve(solve_arguments);
  if (front_command->parsed()) return front(front_arguments);
  if (check_command->parsed()) return check(check_arguments);
  if (plot_command->parsed()) return plot(plot_arguments);
  if (convert_command->parsed()) return convert(convert_arguments);
  if (ccsp_command->parsed()) return generate_ccsp(generate_arguments);
  if (mdctvrp_command->parsed()) return generate_mdctvrp(generate_arguments);
  std::fputs(app.help().c_str(), stderr);
  return kBadInput;
}

}  // namespace
}  // namespace covtour::cli

int main(int argc, char** argv) {
  try {
    covtour::cli::os::prepare_streams();
    return covtour::cli::run(covtour::cli::os::arguments(argc, argv));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "covtour: %s\n", error.what());
    const auto* known = dynamic_cast<const covtour::Error*>(&error);
    const bool bad_input =
        known != nullptr && known->code() != COVTOUR_ERROR_INTERNAL && known->code() != COVTOUR_ERROR_MEMORY;
    return bad_input ? covtour::cli::kBadInput : covtour::cli::kInternalFailure;
  }
}
