#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "io/base/text.hpp"

namespace covtour::core {

// A TSPLIB-style file cut into keys and sections, which may come in any order. It remembers which were asked for, so
// that none is skipped in silence.
class TsplibFile {
 public:
  struct Section {
    Line heading;
    std::vector<Line> rows;
  };

  // There is at least one line.
  explicit TsplibFile(const std::vector<Line>& lines);

  // A key's line holds only its value. Both give null if the file has none.
  const Line* key(const std::string& name);
  const Section* section(const std::string& name);
  // Whether there is such a key or section. It does not count as asked for.
  bool has(const std::string& name) const;
  // The section NAME_SECTION, or null. It refuses a file that has the key NAME too.
  const Section* section_in_place_of_key(const std::string& name);
  const Line& required_key(const std::string& name);
  const Section& required_section(const std::string& name);
  // The first word of a key's value, in upper case.
  static std::string keyword(const Line& value);

  void refuse_unused(const std::string& type) const;

  int dimension() const { return dimension_; }
  // The index, from 0, of the node with this id.
  int node(const Line& line, std::string_view word) const {
    return line.integer(word, "a node's id", 1, dimension_) - 1;
  }
  // A section with one row for each node: the rows in the nodes' order, each without its id.
  std::vector<Line> rows_by_node(const Section& section) const {
    return numbered_rows(section, "node", "DIMENSION", dimension_);
  }
  // The same for other things, of which the key `size_key` says that there are `size`.
  static std::vector<Line> numbered_rows(const Section& section, const char* thing, const char* size_key, int size);

 private:
  const std::string& file_;
  std::map<std::string, Line> keys_;
  std::map<std::string, Section> sections_;
  std::set<std::string> used_;
  int dimension_ = 0;
};

}  // namespace covtour::core
