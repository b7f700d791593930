#pragma once

#include <string>
#include <vector>

#include "model/distances.hpp"

namespace covtour::core {

// Puts each label on the side of its place where it covers least of the lines. One that would cover a symbol or an
// earlier label on every side is left out.
class Labels {
 public:
  Labels(double left_edge, double right_edge) : left_edge_(left_edge), right_edge_(right_edge) {}

  void avoid_symbol(Point at, double radius);
  void avoid_line(Point from, Point to);
  std::string place(Point at, double gap, const std::string& id, bool bold, const char* colour);

 private:
  struct Box {
    double left;
    double top;
    double right;
    double bottom;

    bool overlaps(const Box& other) const {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }
  };

  double left_edge_;
  double right_edge_;
  std::vector<Box> taken_;
  std::vector<Box> on_lines_;
};

}  // namespace covtour::core
