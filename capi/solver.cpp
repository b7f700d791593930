#include <array>
#include <atomic>

#include "handles.hpp"
#include "solve/front.hpp"
#include "solve/front_walks.hpp"
#include "solve/solve.hpp"

using namespace covtour::core;

struct covtour_solver {
  struct Callback {
    covtour_callback function = nullptr;
    void* user = nullptr;
  };

  Options options;
  std::array<Callback, COVTOUR_EVENT_LOG - COVTOUR_EVENT_PROGRESS + 1> callbacks;
  std::unique_ptr<covtour_solution> warm_start;
  std::atomic<bool> solving{false};
  std::atomic<bool> cancelled{false};
  static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may cancel");
};

struct covtour_event {
  const Event& data;
  const std::shared_ptr<const Instance>& instance;
  double radius;
};

namespace {

covtour_solver& idle(covtour_solver* solver) {
  if (required(solver, "solver").solving) fail(ErrorKind::state, "the solver cannot be changed while it is solving");
  return *solver;
}

class Solving {
 public:
  explicit Solving(covtour_solver& solver) : solver_(solver) {
    if (solver.solving.exchange(true))
      fail(ErrorKind::state, "the solver is solving already; use one solver for each solve that runs at a time");
  }
  ~Solving() {
    solver_.cancelled = false;
    solver_.solving = false;
  }
  Solving(const Solving&) = delete;
  Solving& operator=(const Solving&) = delete;

 private:
  covtour_solver& solver_;
};

std::optional<Solution> start_in(const Instance& instance, const covtour_solver& solver) {
  if (!solver.warm_start) return std::nullopt;
  return transfer(solver.warm_start->view(), solver.warm_start->instance(), instance);
}

// Returns true to stop.
bool tell(const covtour_solver& solver, const covtour_event& event) {
  const covtour_solver::Callback& callback = solver.callbacks[static_cast<int>(event.data.kind)];
  if (callback.function == nullptr) return false;
  const DefaultFloatingPoint whatever_the_callback_sets;
  return callback.function(&event, callback.user) != 0;
}

template <typename Number>
covtour_error set_number(covtour_solver* solver, const char* name, Number value) {
  return guarded([&] { set_option(idle(solver).options, required_text(name, "name"), fmt::format("{}", value)); });
}

}  // namespace

int32_t covtour_option_count() {
  int32_t options = 0;
  guarded([&] { options = count(option_table()); });
  return options;
}

covtour_error covtour_option_describe(int32_t index, const char** name, int32_t* type, const char** default_value,
                                      const char** range, const char** help) {
  return guarded([&] {
    require_index(index, count(option_table()), "option");
    const OptionInfo& info = option_table()[index];
    set_if_wanted(name, info.name);
    set_if_wanted(type, static_cast<int32_t>(info.member.index()));
    set_if_wanted(default_value, info.default_value.c_str());
    set_if_wanted(range, info.range.c_str());
    set_if_wanted(help, info.help);
  });
}

covtour_error covtour_solver_create(covtour_solver** solver) {
  return guarded([&] {
    auto*& made = cleared(solver, "solver");
    made = new covtour_solver;
  });
}

void covtour_solver_destroy(covtour_solver* solver) {
  delete solver;
}

covtour_error covtour_solver_set_option(covtour_solver* solver, const char* name, const char* value) {
  return guarded([&] { set_option(idle(solver).options, required_text(name, "name"), required_text(value, "value")); });
}

covtour_error covtour_solver_set_integer(covtour_solver* solver, const char* name, int64_t value) {
  return set_number(solver, name, value);
}

covtour_error covtour_solver_set_real(covtour_solver* solver, const char* name, double value) {
  return set_number(solver, name, value);
}

covtour_error covtour_solver_get_option(const covtour_solver* solver, const char* name, char** text) {
  return guarded([&] {
    char*& made = cleared(text, "text");
    made = export_text(get_option(required(solver, "solver").options, required_text(name, "name")));
  });
}

covtour_error covtour_solver_set_callback(covtour_solver* solver, int32_t event_kind, covtour_callback callback,
                                          void* user) {
  return guarded([&] {
    auto& callbacks = idle(solver).callbacks;
    if (event_kind < COVTOUR_EVENT_PROGRESS || event_kind > COVTOUR_EVENT_LOG)
      fail(ErrorKind::argument, "{} is no COVTOUR_EVENT constant", event_kind);
    callbacks[event_kind - COVTOUR_EVENT_PROGRESS] = {callback, user};
  });
}

covtour_error covtour_solver_set_warm_start(covtour_solver* solver, const covtour_solution* solution) {
  return guarded([&] { idle(solver).warm_start = solution == nullptr ? nullptr : solution->clone(); });
}

covtour_error covtour_solve(covtour_solver* solver, const covtour_instance* instance, covtour_solution** solution) {
  return guarded([&] {
    auto*& made = cleared(solution, "solution");
    const std::shared_ptr<const Instance> data = required(instance, "instance").share();
    const Solving solving(required(solver, "solver"));
    const std::optional<Solution> start = start_in(*data, *solver);
    const auto on_event = [&](const Event& event) { return tell(*solver, {event, data, kInfinity}); };
    made = new covtour_solution(
        data, solve(*data, {solver->options, start ? &*start : nullptr, &solver->cancelled, on_event}));
  });
}

covtour_error covtour_solve_front(covtour_solver* solver, const covtour_instance* instance, double max_radius,
                                  int32_t count, const double* radii, covtour_front** front) {
  return guarded([&] {
    auto*& made = cleared(front, "front");
    std::shared_ptr<const Instance> data = required(instance, "instance").share();
    const Solving solving(required(solver, "solver"));
    const Stopwatch clock;
    FrontRadii wanted{{}, {}, count};
    if (max_radius != COVTOUR_NONE) wanted.most = max_radius;
    if (radii != nullptr && count > 0) wanted.given.assign(radii, radii + count);
    validate(wanted);
    if (wanted.most) data = std::make_shared<Instance>(with_covers_by_radius(*data, max_radius));
    const std::optional<Solution> start = start_in(*data, *solver);
    const auto observer = [&](const Event& event, double radius) { return tell(*solver, {event, data, radius}); };
    const Request request{solver->options, start ? &*start : nullptr, &solver->cancelled, {}};
    made = new covtour_front{data, solve_front(*data, wanted, request, observer, clock)};
  });
}

covtour_error covtour_solver_cancel(covtour_solver* solver) {
  if (solver == nullptr) return guarded([&] { required(solver, "solver"); });
  solver->cancelled = true;
  return COVTOUR_OK;
}

covtour_error covtour_solver_clear_cancel(covtour_solver* solver) {
  return guarded([&] { idle(solver).cancelled = false; });
}

covtour_error covtour_event_get_figure(const covtour_event* event, int32_t figure, double* value) {
  return guarded([&] {
    const Progress& progress = required(event, "event").data.progress;
    const std::optional<double> found =
        figure == COVTOUR_FIGURE_RADIUS
            ? event->radius
            : common_figure(figure, progress.cost, progress.lower_bound, progress.seconds, progress.iterations);
    if (!found) fail(ErrorKind::argument, "{} is no figure that an event has", figure);
    required(value, "value") = *found;
  });
}

covtour_error covtour_event_get_message(const covtour_event* event, const char** message) {
  return guarded([&] { required(message, "message") = required(event, "event").data.message.c_str(); });
}

covtour_error covtour_event_get_solution(const covtour_event* event, covtour_solution** solution) {
  return guarded([&] {
    auto*& made = cleared(solution, "solution");
    const covtour_event& handle = required(event, "event");
    made = new covtour_solution(handle.instance, handle.data.best_solution());
  });
}
