// Options, callbacks and the solve. Include covtour.hpp.
#ifndef COVTOUR_SOLVER_HPP
#define COVTOUR_SOLVER_HPP

#include <array>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "covtour/front.hpp"
#include "covtour/solution.hpp"

namespace covtour {

struct OptionInfo {
  const char* name;
  std::int32_t type;
  const char* default_value;
  const char* range;
  const char* help;
};

inline std::vector<OptionInfo> options() {
  std::vector<OptionInfo> all(static_cast<std::size_t>(covtour_option_count()));
  std::int32_t index = 0;
  for (OptionInfo& info : all)
    detail::check(
        covtour_option_describe(index++, &info.name, &info.type, &info.default_value, &info.range, &info.help));
  return all;
}

// Valid only during its callback.
class Event {
 public:
  explicit Event(const covtour_event* handle) : handle_(handle) {}
  double figure(std::int32_t figure) const { return detail::get<double>(covtour_event_get_figure, handle_, figure); }
  std::string message() const { return detail::get<const char*>(covtour_event_get_message, handle_); }
  Solution solution() const { return Solution(detail::get<covtour_solution*>(covtour_event_get_solution, handle_)); }

 private:
  const covtour_event* handle_;
};

class Solver {
 public:
  // Returns true to stop the solve. An exception stops it too, and comes out of solve().
  using Callback = std::function<bool(const Event&)>;

  Solver() : handle_(detail::get<covtour_solver*>(covtour_solver_create), covtour_solver_destroy) {}
  covtour_solver* handle() { return handle_.get(); }

  template <typename Value>
  Solver& set(const std::string& name, const Value& value) {
    if constexpr (std::is_integral_v<Value>) {
      detail::check(covtour_solver_set_integer(handle(), name.c_str(), static_cast<std::int64_t>(value)));
    } else if constexpr (std::is_floating_point_v<Value>) {
      detail::check(covtour_solver_set_real(handle(), name.c_str(), static_cast<double>(value)));
    } else {
      detail::check(covtour_solver_set_option(handle(), name.c_str(), std::string(value).c_str()));
    }
    return *this;
  }
  std::string get(const std::string& name) const {
    return detail::get_text(covtour_solver_get_option, handle_.get(), name.c_str());
  }

  // An empty callback removes it.
  Solver& on(std::int32_t event_kind, Callback callback) {
    auto listener = std::make_unique<Listener>(Listener{std::move(callback), nullptr});
    detail::check(covtour_solver_set_callback(handle(), event_kind, listener->callback ? &Listener::call : nullptr,
                                              listener.get()));
    listeners_.at(static_cast<std::size_t>(event_kind - COVTOUR_EVENT_PROGRESS)) = std::move(listener);
    return *this;
  }
  Solver& set_warm_start(const Solution& start) {
    detail::check(covtour_solver_set_warm_start(handle(), start.handle()));
    return *this;
  }
  void clear_warm_start() { detail::check(covtour_solver_set_warm_start(handle(), nullptr)); }

  Solution solve(const Instance& instance) { return run<Solution, covtour_solution>(covtour_solve, instance); }
  Front solve_front(const Instance& instance, const FrontRadii& wanted = {}) {
    const bool are_given = !wanted.radii.empty();
    if (are_given && wanted.points != 0) throw Error(COVTOUR_ERROR_ARGUMENT, "give points or radii, not both");
    if (wanted.max_radius == COVTOUR_NONE) throw Error(COVTOUR_ERROR_ARGUMENT, "the largest radius is negative");
    return run<Front, covtour_front>(covtour_solve_front, instance, wanted.max_radius.value_or(COVTOUR_NONE),
                                     are_given ? detail::length(wanted.radii) : wanted.points,
                                     are_given ? wanted.radii.data() : nullptr);
  }
  void cancel() noexcept { covtour_solver_cancel(handle()); }
  void clear_cancel() { detail::check(covtour_solver_clear_cancel(handle())); }

 private:
  template <typename Result, typename Handle, typename Function, typename... Args>
  Result run(Function function, const Instance& instance, Args... args) {
    const Instance kept = instance.copy();  // with its rule, whatever a callback does to the original
    detail::RuleHolder* rule = detail::RuleHolder::of(kept.handle());
    const std::int64_t failures = rule == nullptr ? 0 : rule->thrown().second;
    Handle* made = nullptr;
    const covtour_error code = function(handle(), kept.handle(), args..., &made);
    Result result(made);
    std::exception_ptr thrown = std::exchange(detail::thrown_by_rule(), nullptr);
    if (code != COVTOUR_ERROR_HOST_RULE) {
      thrown = nullptr;
    } else if (!thrown && rule != nullptr && rule->thrown().second > failures) {
      thrown = rule->thrown().first;
    }
    for (const std::unique_ptr<Listener>& listener : listeners_) {
      if (listener && listener->thrown) thrown = std::exchange(listener->thrown, nullptr);
    }
    if (thrown) std::rethrow_exception(thrown);
    detail::check(code);
    return result;
  }

  struct Listener {
    Callback callback;
    std::exception_ptr thrown;

    static std::int32_t call(const covtour_event* event, void* user) noexcept {
      Listener& listener = *static_cast<Listener*>(user);
      try {
        return listener.thrown || listener.callback(Event(event)) ? 1 : 0;
      } catch (...) {
        listener.thrown = std::current_exception();
        return 1;
      }
    }
  };

  std::unique_ptr<covtour_solver, void (*)(covtour_solver*)> handle_;
  std::array<std::unique_ptr<Listener>, COVTOUR_EVENT_LOG - COVTOUR_EVENT_PROGRESS + 1> listeners_;
};

}  // namespace covtour

#endif
