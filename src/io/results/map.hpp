#pragma once

#include "model/instance.hpp"

namespace covtour::core {

// Where an instance's locations lie: in a plane, or at a longitude from -180 to 180 and a latitude.
class Map {
 public:
  // Refuses an instance without coordinates; `purpose` is for the message.
  Map(const Instance& instance, const char* purpose);

  bool is_geographic() const;
  Point at(int location) const;

 private:
  const Distances& distances_;
};

}  // namespace covtour::core
