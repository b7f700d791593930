#include "cli/search.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <cstdio>

#include "cli/output.hpp"
#include "cli/system.hpp"

namespace covtour::cli {
namespace {

std::atomic<covtour_solver*> interruptible{nullptr};

// The handler stays, so that a second Ctrl-C cannot cut the result short.
void cancel_on_interrupt(Solver& solver) {
  interruptible = solver.handle();
  os::on_interrupt([] {
    if (covtour_solver* running = interruptible) covtour_solver_cancel(running);
  });
}

constexpr const char* kClearLine = "\r\033[K";

// The start of a progress line: the time and, in a front, the radius.
std::string position(const Event& event, bool is_log) {
  const double radius = event.figure(COVTOUR_FIGURE_RADIUS);
  return fmt::format(is_log ? "{:7.2f} s  " : "{:.1f} s  ", event.figure(COVTOUR_FIGURE_SECONDS)) +
         (std::isfinite(radius) ? fmt::format("radius {:.6g}  ", radius) : "");
}

bool show_progress(const Event& event) {
  const double cost = event.figure(COVTOUR_FIGURE_COST);
  const double bound = event.figure(COVTOUR_FIGURE_LOWER_BOUND);
  std::string line = position(event, false);
  line += std::isfinite(cost) ? fmt::format("cost {:.8g}", cost) : "no plan yet";
  if (std::isfinite(bound)) line += fmt::format("  bound {:.8g}", bound);
  if (std::isfinite(bound) && std::isfinite(cost))
    line += fmt::format("  gap {:.2f}%", 100 * event.figure(COVTOUR_FIGURE_GAP));
  std::fputs((kClearLine + line + "  (Ctrl-C to stop)").c_str(), stderr);
  return false;
}

}  // namespace

Solver SearchArguments::solver() const {
  Solver made;
  for (const auto& [name, value] : options) made.set(name, value);
  return made;
}

std::string SearchArguments::format_among(const std::vector<std::string>& formats) const {
  const std::string chosen = format.empty() ? format_by_extension(output, formats) : format;
  return chosen.empty() ? "text" : chosen;
}

Watch::Watch(Solver& solver, const SearchArguments& arguments) : is_live_(os::has_terminal()) {
  if (is_live_) solver.on(COVTOUR_EVENT_PROGRESS, show_progress);
  if (arguments.verbose) {
    solver.on(COVTOUR_EVENT_LOG, [start = is_live_ ? kClearLine : ""](const Event& event) {
      std::fputs((start + position(event, true) + event.message() + '\n').c_str(), stderr);
      return false;
    });
  }
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - arguments.started;
  solver.set("time_limit", std::max(0.0, std::stod(solver.get("time_limit")) - spent.count()));
  cancel_on_interrupt(solver);
}

Watch::~Watch() {
  interruptible = nullptr;
  if (is_live_) std::fputs(kClearLine, stderr);
}

}  // namespace covtour::cli
