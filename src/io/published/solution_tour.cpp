#include "io/published/solution_tour.hpp"

#include <algorithm>

#include "io/published/solution_sol.hpp"

namespace covtour::core {
namespace {

constexpr std::string_view kTourSection = "TOUR_SECTION";

bool starts_tour(const Line& line) {
  return upper_case(line.text.substr(0, kTourSection.size())) == kTourSection;
}

// Writes the tours as the lines of a .sol file, whose reader knows who is served where.
class TourTranslator {
 public:
  explicit TourTranslator(const Instance& instance)
      : instance_(instance), is_depot_(instance.distances.size()), is_site_(instance.distances.size()) {
    for (const Depot& depot : instance.depots) is_depot_[depot.location] = true;
    for (const Site& site : instance.sites) is_site_[site.location] = true;
  }

  void add(const Line& line, std::string_view word) {
    const int id = line.integer(word, "a node's id", -1, kMostNodes);
    if (id == -1) return end_tour(line);
    const bool is_copy = id > count(is_depot_) && instance_.depots.size() == 1 && instance_.depots[0].vehicles > 1;
    const int location = is_copy ? instance_.depots[0].location : id - 1;
    if (location < 0 || location >= count(is_depot_) || !(is_depot_[location] || is_site_[location]))
      line.fail("node {} is no depot and no site; the instance has the nodes 1 to {}", id, is_depot_.size());
    tour_.push_back(location);
  }

  void end_tour(const Line& line) {
    if (tour_.empty()) return;
    const auto is_depot = [&](int location) { return is_depot_[location]; };
    const auto first = std::find_if(tour_.begin(), tour_.end(), is_depot);
    if (first == tour_.end()) line.fail("the tour that ends here visits no depot");
    std::rotate(tour_.begin(), first, tour_.end());
    for (auto depot = tour_.begin(), next = depot; depot != tour_.end(); depot = next) {
      next = std::find_if(depot + 1, tour_.end(), is_depot);
      if (next == depot + 1) continue;
      ++routes_;
      text_ += fmt::format("Depot #{0}: {1}\nRoute #{0}:", routes_, *depot);
      std::for_each(depot + 1, next, [&](int location) { text_ += fmt::format(" {}", location); });
      text_ += '\n';
    }
    tour_.clear();
  }

  const std::string& text() const { return text_; }

 private:
  const Instance& instance_;
  std::vector<bool> is_depot_;  // by location
  std::vector<bool> is_site_;
  std::vector<int> tour_;  // locations
  int routes_ = 0;
  std::string text_;
};

}  // namespace

bool looks_like_tour(const std::vector<Line>& lines) {
  return std::any_of(lines.begin(), lines.end(), starts_tour);
}

Solution read_solution_tour(const Instance& instance, const std::vector<Line>& lines) {
  const auto heading = std::find_if(lines.begin(), lines.end(), starts_tour);
  TourTranslator translator(instance);
  for (auto line = heading; line != lines.end() && upper_case(line->text) != "EOF"; ++line) {
    std::string_view text = line == heading ? trim(line->text.substr(kTourSection.size())) : line->text;
    if (line == heading && !text.empty() && text.front() == ':') text.remove_prefix(1);
    for (const std::string_view word : split_words(text)) translator.add(*line, word);
  }
  translator.end_tour(lines.back());
  if (translator.text().empty()) heading->fail("the tour has no stop");
  std::vector<Line> translated = split_lines(translator.text(), *heading->file);
  for (Line& line : translated) line.number = heading->number;
  Solution solution = read_solution_sol(instance, translated);
  solution.sol_numbers = SolNumbers::none;
  return solution;
}

}  // namespace covtour::core
