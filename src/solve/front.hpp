#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "model/front.hpp"
#include "solve/solve.hpp"

namespace covtour::core {

// Which radii a front searches.
struct FrontRadii {
  std::optional<double> most = {};  // no radius is larger
  std::vector<double> given = {};   // in any order
  int points = 0;                   // without given ones, how many to choose; 0 leaves that open
};

// Throws an Error that names the first radius or count that has no meaning.
void validate(const FrontRadii& radii);

// Runs on the calling thread, and returns true to stop. The event's cost and bound are those within the radius; its
// seconds and iterations those of the whole front.
using FrontObserver = std::function<bool(const Event&, double radius)>;

// The limits of time and iterations hold for the whole front, from the clock's start.
// The observer takes the place of the request's on_event.
RadiusFront solve_front(const Instance& instance, const FrontRadii& radii, const Request& request,
                        const FrontObserver& observer = {}, Stopwatch clock = {});

}  // namespace covtour::core
