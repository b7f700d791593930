#include "io/roads/driven_places.hpp"

namespace covtour::core {

std::vector<bool> driven_locations(const Instance& instance, int size) {
  std::vector<bool> is_driven(size);
  const auto mark = [&](const auto& elements) {
    for (const auto& element : elements) {
      if (element.location < size) is_driven[element.location] = true;
    }
  };
  mark(instance.depots);
  mark(instance.sites);
  return is_driven;
}

void fill_left_out(const Instance& instance, const std::vector<bool>& is_left_out, bool holds_times,
                   std::vector<double>& matrix) {
  const int size = count(is_left_out);
  Distances straight;
  if (!holds_times && count(instance.distances.points()) == size)
    straight.set_points(instance.distances.points(), instance.distances.metric());
  for (int place = 0; place < size; ++place) {
    for (int other = 0; is_left_out[place] && other < size; ++other) {
      const double distance = straight.size() > 0 ? straight.between(place, other) : kInfinity;
      matrix[place * is_left_out.size() + other] = matrix[other * is_left_out.size() + place] = distance;
    }
  }
}

}  // namespace covtour::core
