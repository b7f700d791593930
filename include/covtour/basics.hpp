// Errors, the version, and the calls into the C ABI. Include covtour.hpp.
#ifndef COVTOUR_BASICS_HPP
#define COVTOUR_BASICS_HPP

#include <array>
#include <cstdint>
#include <exception>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "covtour/covtour.h"

namespace covtour {

class Error : public std::runtime_error {
 public:
  Error(covtour_error code, const std::string& message) : std::runtime_error(message), code_(code) {}
  covtour_error code() const { return code_; }
  const char* name() const { return covtour_error_name(code_); }

 private:
  covtour_error code_;
};

using Indices = std::vector<std::int32_t>;
using Reals = std::vector<double>;

namespace detail {

// What the host's rule threw during this thread's call.
inline std::exception_ptr& thrown_by_rule() {
  static thread_local std::exception_ptr thrown;
  return thrown;
}

inline void check(covtour_error code) {
  if (code == COVTOUR_OK) return;
  const std::exception_ptr thrown = std::exchange(thrown_by_rule(), nullptr);
  if (thrown && code == COVTOUR_ERROR_HOST_RULE) std::rethrow_exception(thrown);
  throw Error(code, covtour_last_error());
}

// Calls a function whose last argument receives the result.
template <typename Result, typename Function, typename... Args>
Result get(Function function, Args... args) {
  Result result{};
  check(function(args..., &result));
  return result;
}

template <typename Function, typename... Args>
std::string get_text(Function function, Args... args) {
  const std::unique_ptr<char, void (*)(char*)> text(get<char*>(function, args...), covtour_text_destroy);
  return text.get();
}

template <typename Container>
std::int32_t length(const Container& items) {
  return static_cast<std::int32_t>(items.size());
}

inline std::vector<const char*> pointers(const std::vector<std::string>& texts) {
  std::vector<const char*> all;
  all.reserve(texts.size());
  for (const std::string& text : texts) all.push_back(text.c_str());
  return all;
}

inline std::size_t square(std::int32_t count) {
  return static_cast<std::size_t>(count) * static_cast<std::size_t>(count);
}

inline void require_fit(bool fits, const char* arrays) {
  if (!fits) throw Error(COVTOUR_ERROR_ARGUMENT, std::string("the lengths of ") + arrays + " do not fit");
}

}  // namespace detail

inline std::string version() {
  return covtour_version();
}

// Major, minor and patch.
inline std::array<std::int32_t, 3> version_numbers() {
  std::array<std::int32_t, 3> numbers{};
  covtour_get_version(numbers.data(), &numbers[1], &numbers[2]);
  return numbers;
}

}  // namespace covtour

#endif
