#pragma once

#include <string>
#include <string_view>

#include "model/distances.hpp"

namespace covtour::core {

// At most so many characters, the last of them an ellipsis.
std::string shortened(std::string_view text, int most_letters);

// The opening tag, and a white ground.
std::string svg_start(double width, double height, int font_size = 13);

std::string svg_text(Point at, std::string_view text, std::string_view attributes = {});

std::string svg_box(const char* kind, Point corner, double width, double height, std::string_view colour,
                    std::string_view tip = {});
// A title element, which is shown under the mouse.
std::string svg_title(std::string_view tip);

// The symbols of a plan. `size` is a stop's radius, and `tip` is shown under the mouse.
std::string depot_symbol(Point at, double size, std::string_view tip = {});
std::string stop_symbol(Point at, double size, std::string_view colour, std::string_view tip = {});
std::string customer_symbol(Point at, double size, std::string_view colour, std::string_view tip = {});
std::string unused_site_symbol(Point at, double size, std::string_view tip = {});
std::string unserved_symbol(Point at, double size, std::string_view tip = {});
std::string assignment_line(Point from, Point to, double size, std::string_view colour);

}  // namespace covtour::core
