// Cost against the longest distance from a customer to its stop. Include covtour.hpp.
#ifndef COVTOUR_FRONT_HPP
#define COVTOUR_FRONT_HPP

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "covtour/solution.hpp"

namespace covtour {

// Which radii a front searches.
struct FrontRadii {
  std::optional<double> max_radius = {};  // the covers are first made by it
  std::int32_t points = 0;                // how many radii to choose; 0 leaves that to the library
  Reals radii = {};                       // in the place of `points`
};

struct FrontPoint {
  double radius;  // the plan's longest walk
  // These two hold among the plans within the radius; the solution's own hold among all plans.
  std::int32_t status;
  double lower_bound;
  Solution solution;
};

// A radius without a plan.
struct FrontMiss {
  double radius;
  std::int32_t status;
  std::string reason;
};

class Front {
 public:
  // Takes ownership.
  explicit Front(covtour_front* handle) : handle_(handle, covtour_front_destroy) {}
  const covtour_front* handle() const { return handle_.get(); }

  // By rising radius and strictly falling cost.
  std::vector<FrontPoint> points() const {
    std::int32_t count = 0;
    detail::check(covtour_front_get_counts(handle(), &count, nullptr));
    std::vector<FrontPoint> all;
    for (std::int32_t index = 0; index < count; ++index) {
      FrontPoint& point = all.emplace_back(FrontPoint{0, 0, 0, Solution(nullptr)});
      point.solution = Solution(detail::get<covtour_solution*>(covtour_front_get_point, handle(), index, &point.radius,
                                                               &point.status, &point.lower_bound));
    }
    return all;
  }
  std::vector<FrontMiss> misses() const {
    std::vector<FrontMiss> all(
        static_cast<std::size_t>(detail::get<std::int32_t>(covtour_front_get_counts, handle(), nullptr)));
    std::int32_t index = 0;
    for (FrontMiss& miss : all)
      miss.reason = detail::get<const char*>(covtour_front_get_miss, handle(), index++, &miss.radius, &miss.status);
    return all;
  }
  std::int32_t stop_reason() const { return detail::get<std::int32_t>(covtour_front_get_stop_reason, handle()); }

  std::string format(const std::string& format) const {
    return detail::get_text(covtour_front_format, handle(), format.c_str());
  }
  void write(const std::string& format, const std::string& path) const {
    detail::check(covtour_front_write(handle(), format.c_str(), path.c_str()));
  }

 private:
  std::unique_ptr<covtour_front, void (*)(covtour_front*)> handle_;
};

}  // namespace covtour

#endif
