#include <fmt/format.h>

#include <cstdio>

#include "cli/commands.hpp"

namespace covtour::cli {

ExitCode front(const FrontArguments& arguments) {
  Solver solver = arguments.solver();
  const InstanceArguments& source = arguments.instance;
  const Output output(arguments.output, source.files_and({arguments.warm_start}));
  const Output picture(arguments.plot, source.files_and({arguments.output, arguments.warm_start}));
  format_by_extension(arguments.plot, {"svg"});  // which refuses a name such as front.png
  const std::string format = arguments.format_among(front_formats());
  const Instance instance = read_instance(source);
  if (!arguments.warm_start.empty()) solver.set_warm_start(Solution::read(instance, arguments.warm_start));
  const Front found = [&] {
    const Watch watch(solver, arguments);
    return solver.solve_front(instance, arguments.radii);
  }();
  output.write(found, format);
  if (!arguments.plot.empty()) picture.write(found, "svg");
  if (!found.points().empty()) return kSuccess;
  if (format != "text" || output.is_file())
    std::fputs(fmt::format("covtour: no plan: {}\n", found.misses().back().reason).c_str(), stderr);
  return kNoValidPlan;
}

}  // namespace covtour::cli
