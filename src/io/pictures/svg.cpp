#include "io/pictures/svg.hpp"

#include "io/base/encoding.hpp"
#include "io/base/text.hpp"

namespace covtour::core {
namespace {

// Text that stays text in XML. Characters that XML cannot hold become spaces.
std::string xml_text(std::string_view text) {
  std::string xml;
  for (const char letter : printable(text)) {
    switch (letter) {
      case '<': xml += "&lt;"; break;
      case '>': xml += "&gt;"; break;
      case '&': xml += "&amp;"; break;
      case '"': xml += "&quot;"; break;
      default: xml += letter;
    }
  }
  for (const char* no_character : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = xml.find(no_character, at)) != std::string::npos;) xml.replace(at, 3, "   ");
  }
  return xml;
}

std::string element(std::string_view name, const std::string& attributes, std::string_view tip) {
  return tip.empty() ? fmt::format("<{} {}/>\n", name, attributes)
                     : fmt::format("<{0} {1}><title>{2}</title></{0}>\n", name, attributes, xml_text(tip));
}

std::string circle(const char* kind, Point at, double radius, const std::string& paint, std::string_view tip) {
  return element("circle",
                 fmt::format(R"(class="{}" cx="{:.1f}" cy="{:.1f}" r="{:.2f}" {})", kind, at.x, at.y, radius, paint),
                 tip);
}

}  // namespace

std::string shortened(std::string_view text, int most_letters) {
  std::size_t cut = 0;
  int letters = 0;
  for (std::size_t at = 0; at < text.size() && letters <= most_letters; ++at) {
    if (!continues_character(text[at]) && ++letters == most_letters) cut = at;
  }
  return letters <= most_letters ? std::string(text) : std::string(text.substr(0, cut)) + "…";
}

std::string svg_start(double width, double height, int font_size) {
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="{2}">
<rect width="100%" height="100%" fill="#fff"/>
)svg",
      width, height, font_size);
}

std::string svg_text(Point at, std::string_view text, std::string_view attributes) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}{}>{}</text>\n", at.x, at.y, attributes.empty() ? "" : " ",
                     attributes, xml_text(text));
}

std::string svg_box(const char* kind, Point corner, double width, double height, std::string_view colour,
                    std::string_view tip) {
  return element("rect",
                 fmt::format(R"(class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}")", kind,
                             corner.x, corner.y, width, height, colour),
                 tip);
}

std::string svg_title(std::string_view tip) {
  return "<title>" + xml_text(tip) + "</title>";
}

std::string depot_symbol(Point at, double size, std::string_view tip) {
  const double half = std::max(5.0, 1.3 * size);
  return element(
      "rect",
      fmt::format(
          R"(class="depot" x="{0:.1f}" y="{1:.1f}" width="{2:.1f}" height="{2:.1f}" fill="#111" stroke="#fff" stroke-width="1.5")",
          at.x - half, at.y - half, 2 * half),
      tip);
}

std::string stop_symbol(Point at, double size, std::string_view colour, std::string_view tip) {
  return circle("stop", at, size, fmt::format(R"(fill="{}" stroke="#fff" stroke-width="{:.2f}")", colour, size / 4),
                tip);
}

std::string customer_symbol(Point at, double size, std::string_view colour, std::string_view tip) {
  return circle("customer", at, 0.45 * size, fmt::format(R"(fill="{}")", colour), tip);
}

std::string unused_site_symbol(Point at, double size, std::string_view tip) {
  return circle("unused-site", at, 0.8 * size,
                fmt::format(R"(fill="none" stroke="#aaa" stroke-width="{:.2f}")", size / 6), tip);
}

std::string unserved_symbol(Point at, double size, std::string_view tip) {
  const double arm = std::max(3.0, size);
  return element(
      "path",
      fmt::format(
          R"(class="unserved" d="M{0:.1f} {1:.1f}l{2:.1f} {2:.1f}m0 -{2:.1f}l-{2:.1f} {2:.1f}" stroke="#d00" stroke-width="1.5")",
          at.x - arm, at.y - arm, 2 * arm),
      tip);
}

std::string assignment_line(Point from, Point to, double size, std::string_view colour) {
  return element(
      "line",
      fmt::format(
          R"(class="assignment" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" stroke="{}" stroke-width="{:.2f}" stroke-dasharray="{:.1f}")",
          from.x, from.y, to.x, to.y, colour, size / 5, size / 2),
      {});
}

}  // namespace covtour::core
