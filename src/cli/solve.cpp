#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <filesystem>

#include "cli/commands.hpp"

namespace covtour::cli {
namespace {

std::atomic<covtour_solver*> interruptible{nullptr};

// Ctrl-C cancels the solve, which then returns its best plan.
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

// Replacing that file would destroy what the shell has appended to it.
bool is_standard_output(const std::string& path) {
  struct stat named {};
  struct stat output {};
  return stat(path.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &output) == 0 && named.st_dev == output.st_dev &&
         named.st_ino == output.st_ino;
}

// Before the search, so that a typing error does not cost its result.
void require_writable(const std::string& path) {
  std::error_code unresolved;
  const std::filesystem::path folder =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path), unresolved).parent_path();
  const auto is_writable = [](const std::filesystem::path& target) { return access(target.c_str(), W_OK) == 0; };
  // A regular file is replaced, which takes the right to write in its folder.
  const bool is_device = std::filesystem::is_other(path);
  if (std::filesystem::is_directory(path) || (std::filesystem::exists(path) && !is_writable(path)) ||
      (!is_device && !is_writable(folder))) {
    throw Error(COVTOUR_ERROR_FILE,
                fmt::format("cannot write {}: it is a folder, is protected, or its folder does not exist", path));
  }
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
  const bool to_file = !arguments.output.empty() && !is_standard_output(arguments.output);
  if (to_file) require_writable(arguments.output);
  const Instance instance = read_instance(arguments.instance);
  if (!arguments.warm_start.empty()) solver.set_warm_start(Solution::read(instance, arguments.warm_start));
  const Solution solution = run(solver, instance, arguments);
  if (!to_file) {
    print(solution.format(arguments.format));
  } else {
    solution.write(arguments.format, arguments.output);
  }
  if (solution.has_plan()) return kSuccess;
  if (arguments.format != "text" || to_file)
    std::fputs(fmt::format("covtour: no plan: {}\n", solution.reason()).c_str(), stderr);
  return kNoValidPlan;
}

}  // namespace covtour::cli
