#include <fmt/format.h>

#include <cstdio>

#include "cli/commands.hpp"

namespace covtour::cli {

ExitCode solve(const SolveArguments& arguments) {
  Solver solver = arguments.solver();
  const InstanceArguments& source = arguments.instance;
  const Output output(arguments.output, source.files_and({}));
  const Output picture(arguments.plot, source.files_and({arguments.output, arguments.warm_start}));
  const Output timeline(arguments.timeline, source.files_and({arguments.output, arguments.warm_start, arguments.plot}));
  format_by_extension(arguments.timeline, {"svg"});  // which refuses a name such as day.png
  const std::string format = arguments.format_among(solution_formats());
  const Instance instance = read_instance(source);
  // A format that cannot hold a plan for this instance is refused before the search.
  if (!arguments.plot.empty()) Solution(instance).format(picture_format(arguments.plot));
  if (format != "text" && format != "json") Solution(instance).format(format);
  if (!arguments.warm_start.empty()) solver.set_warm_start(Solution::read(instance, arguments.warm_start));
  const Solution solution = [&] {
    const Watch watch(solver, arguments);
    return solver.solve(instance);
  }();
  // A solve that found no plan must not overwrite the file that it started from.
  if (solution.has_plan() || !output.replaces(arguments.warm_start)) output.write(solution, format);
  if (!arguments.plot.empty()) picture.write(solution, picture_format(arguments.plot));
  if (!arguments.timeline.empty()) timeline.write(solution, "timeline");
  if (solution.has_plan()) return kSuccess;
  if (format != "text" || output.is_file())
    std::fputs(fmt::format("covtour: no plan: {}\n", solution.reason()).c_str(), stderr);
  return kNoValidPlan;
}

}  // namespace covtour::cli
