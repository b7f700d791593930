#include <fmt/format.h>

#include "cli/commands.hpp"

namespace covtour::cli {

ExitCode check(const CheckArguments& arguments) {
  const Solution solution = Solution::read(read_instance(arguments.instance), arguments.solution);
  const std::vector<Violation> violations = solution.check();
  if (violations.empty()) {
    print(fmt::format("valid: {} route{}, cost {}\n", solution.route_count(), solution.route_count() == 1 ? "" : "s",
                      solution.figure(COVTOUR_FIGURE_COST)));
    return kSuccess;
  }
  std::string text = fmt::format("invalid: {} broken rule{}\n", violations.size(), violations.size() == 1 ? "" : "s");
  for (const Violation& violation : violations) text += "  " + violation.message + "\n";
  print(text);
  return kNoValidPlan;
}

}  // namespace covtour::cli
