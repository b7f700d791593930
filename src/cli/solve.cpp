#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <cmath>
#include <csignal>
#include <cstdio>

#include "cli/commands.hpp"

namespace covtour::cli {
namespace {

std::atomic<covtour_solver*> interruptible{nullptr};

// Ctrl-C, a request to end or a closed terminal cancels the solve, which then returns its best plan.
class CancelOnInterrupt {
 public:
  explicit CancelOnInterrupt(Solver& solver) {
    interruptible = solver.handle();
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) {
      if (covtour_solver* running = interruptible) covtour_solver_cancel(running);
    };
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    // Under nohup, the solve is meant to outlive its terminal.
    struct sigaction former {};
    if (sigaction(SIGHUP, nullptr, &former) == 0 && former.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  }
  // The handler stays, so that a second Ctrl-C cannot cut the result short.
  ~CancelOnInterrupt() { interruptible = nullptr; }
  CancelOnInterrupt(const CancelOnInterrupt&) = delete;
  CancelOnInterrupt& operator=(const CancelOnInterrupt&) = delete;
};

constexpr const char* kClearLine = "\r\033[K";

bool show_progress(const Event& event) {
  const double cost = event.figure(COVTOUR_FIGURE_COST);
  const double bound = event.figure(COVTOUR_FIGURE_LOWER_BOUND);
  std::string line = fmt::format("{:.1f} s  ", event.figure(COVTOUR_FIGURE_SECONDS));
  line += std::isfinite(cost) ? fmt::format("cost {:.8g}", cost) : "no plan yet";
  if (std::isfinite(bound)) line += fmt::format("  bound {:.8g}", bound);
  if (std::isfinite(bound) && std::isfinite(cost))
    line += fmt::format("  gap {:.2f}%", 100 * event.figure(COVTOUR_FIGURE_GAP));
  std::fputs((kClearLine + line + "  (Ctrl-C to stop)").c_str(), stderr);
  return false;
}

Solution run(Solver& solver, const Instance& instance, const SolveArguments& arguments) {
  const bool live = isatty(STDERR_FILENO) != 0;
  if (live) solver.on(COVTOUR_EVENT_PROGRESS, show_progress);
  if (arguments.verbose) {
    solver.on(COVTOUR_EVENT_LOG, [live](const Event& event) {
      std::fputs(fmt::format("{}{:7.2f} s  {}\n", live ? kClearLine : "", event.figure(COVTOUR_FIGURE_SECONDS),
                             event.message())
                     .c_str(),
                 stderr);
      return false;
    });
  }
  // The time limit covers reading too.
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - arguments.started;
  solver.set("time_limit", std::max(0.0, std::stod(solver.get("time_limit")) - spent.count()));
  const CancelOnInterrupt cancel(solver);
  Solution solution = solver.solve(instance);
  if (live) std::fputs(kClearLine, stderr);
  return solution;
}

}  // namespace

ExitCode solve(const SolveArguments& arguments) {
  Solver solver;
  for (const auto& [name, value] : arguments.options) solver.set(name, value);
  const InstanceArguments& source = arguments.instance;
  const Output output(arguments.output, source.files_and({}));
  const Output picture(arguments.plot, source.files_and({arguments.output, arguments.warm_start}));
  const Output timeline(arguments.timeline, source.files_and({arguments.output, arguments.warm_start, arguments.plot}));
  format_by_extension(arguments.timeline, {"svg"});  // which refuses a name such as day.png
  std::string format =
      arguments.format.empty() ? format_by_extension(arguments.output, solution_formats()) : arguments.format;
  if (format.empty()) format = "text";
  const Instance instance = read_instance(source);
  // A format that cannot hold a plan for this instance is refused before the search.
  if (!arguments.plot.empty()) Solution(instance).format(picture_format(arguments.plot));
  if (format != "text" && format != "json") Solution(instance).format(format);
  if (!arguments.warm_start.empty()) solver.set_warm_start(Solution::read(instance, arguments.warm_start));
  const Solution solution = run(solver, instance, arguments);
  // The plan that a failed solve started from is worth more than its result.
  if (solution.has_plan() || !output.replaces(arguments.warm_start)) output.write(solution, format);
  if (!arguments.plot.empty()) picture.write(solution, picture_format(arguments.plot));
  if (!arguments.timeline.empty()) timeline.write(solution, "timeline");
  if (solution.has_plan()) return kSuccess;
  if (format != "text" || output.is_file())
    std::fputs(fmt::format("covtour: no plan: {}\n", solution.reason()).c_str(), stderr);
  return kNoValidPlan;
}

}  // namespace covtour::cli
