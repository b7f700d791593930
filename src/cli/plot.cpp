#include <cstdio>

#include "cli/commands.hpp"

namespace covtour::cli {

ExitCode plot(const PlotArguments& arguments) {
  const InstanceArguments& source = arguments.instance;
  const Output output(arguments.output, source.files_and({arguments.solution}));
  const Solution solution = Solution::read(read_instance(source), arguments.solution);
  output.write(solution, arguments.format.empty() ? picture_format(arguments.output) : arguments.format);
  if (const std::vector<Violation> violations = solution.check(); !violations.empty()) {
    const std::string warning = "covtour: the plan is not valid: " + violations.front().message +
                                "; was it solved with other flags? `covtour check` names every broken rule\n";
    std::fputs(warning.c_str(), stderr);
  }
  return kSuccess;
}

}  // namespace covtour::cli
