#include "io/pictures/svg_labels.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/pictures/svg.hpp"

namespace covtour::core {
namespace {

constexpr int kLongestLabel = 18;
constexpr double kLabelHeight = 11;
constexpr double kDotSpacing = 4;

}  // namespace

void Labels::avoid_symbol(Point at, double radius) {
  taken_.push_back({at.x - radius, at.y - radius, at.x + radius, at.y + radius});
}

void Labels::avoid_line(Point from, Point to) {
  const int dots = 1 + static_cast<int>(std::hypot(to.x - from.x, to.y - from.y) / kDotSpacing);
  for (int dot = 0; dot <= dots; ++dot) {
    const Point at{from.x + (to.x - from.x) * dot / dots, from.y + (to.y - from.y) * dot / dots};
    on_lines_.push_back({at.x - 2, at.y - 2, at.x + 2, at.y + 2});
  }
}

std::string Labels::place(Point at, double gap, const std::string& id, bool bold, const char* colour) {
  const std::string text = shortened(id, kLongestLabel);
  const double width = (bold ? 0.65 : 0.57) * kLabelHeight * static_cast<double>(text.size());
  Box best{};
  int best_east = 0;
  std::ptrdiff_t least_covered = count(on_lines_) + 1;
  for (const auto& [east, south] : {std::pair(1, 0), {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}) {
    const Point middle{at.x + east * (gap + width / 2), at.y + south * (gap + kLabelHeight / 2)};
    const Box box{middle.x - width / 2, middle.y - kLabelHeight / 2, middle.x + width / 2, middle.y + kLabelHeight / 2};
    const auto is_hit = [&](const Box& other) { return box.overlaps(other); };
    if (box.left < left_edge_ || box.right > right_edge_ || std::any_of(taken_.begin(), taken_.end(), is_hit)) continue;
    if (const auto covered = std::count_if(on_lines_.begin(), on_lines_.end(), is_hit); covered < least_covered) {
      least_covered = covered;
      best = box;
      best_east = east;
    }
  }
  if (least_covered > count(on_lines_)) return {};
  taken_.push_back(best);
  const Point base{at.x + best_east * gap, best.bottom - 2};
  const std::string font = fmt::format(R"(font-size="{}" text-anchor="{}"{})", kLabelHeight,
                                       best_east > 0   ? "start"
                                       : best_east < 0 ? "end"
                                                       : "middle",
                                       bold ? R"( font-weight="bold")" : "");
  const std::string halo =
      svg_text(base, text, font + R"( fill="#fff" stroke="#fff" stroke-width="3" aria-hidden="true")");
  return (least_covered > 0 ? halo : "") + svg_text(base, text, fmt::format(R"({} fill="{}")", font, colour));
}

}  // namespace covtour::core
