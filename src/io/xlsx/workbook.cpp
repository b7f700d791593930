#include "io/xlsx/workbook.hpp"

#include <filesystem>
#include <map>

#include "io/base/encoding.hpp"
#include "io/base/text.hpp"
#include "io/xlsx/worksheet.hpp"
#include "model/basics.hpp"

namespace covtour::core {
namespace {

constexpr int kMostSheets = 1000;

struct Relation {
  std::string type;  // the last word of its address, such as "worksheet"
  std::string part;
};
using Relations = std::map<std::string, Relation, std::less<>>;  // by id

// The parts that a part refers to; for an empty name, those of the package.
Relations relations_of(Package& package, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = fmt::format("{}_rels/{}.rels", folder, part.substr(folder.size()));
  Relations relations;
  if (!package.has(list)) return relations;
  const std::unique_ptr<XmlPart> xml = package.read(list);
  for (const pugi::xml_node node : xml->top()) {
    const std::string_view type = attribute_named(node, "Type");
    package.charge(folder.size());
    const std::filesystem::path target = std::filesystem::path(folder) / attribute_named(node, "Target");
    relations.emplace(attribute_named(node, "Id"),
                      Relation{std::string(type.substr(type.rfind('/') + 1)),
                               target.lexically_normal().relative_path().generic_string()});
  }
  return relations;
}

// Empty if there is none.
std::string part_of_type(const Relations& relations, std::string_view type) {
  for (const auto& [id, relation] : relations) {
    if (relation.type == type) return relation.part;
  }
  return {};
}

class XlsxWorkbook : public Workbook {
 public:
  XlsxWorkbook(std::string_view bytes, const std::string& file) : file_(file), package_(bytes, file) {
    const std::string main = main_part();
    const std::unique_ptr<XmlPart> book = package_.read(main);
    if (!is_named(book->top(), "workbook"))
      fail(ErrorKind::format, "{}: this is an Office document, but no workbook", file);
    const Relations relations = relations_of(package_, main);
    for (const pugi::xml_node sheet : child_named(book->top(), "sheets")) {
      if (is_named(sheet, "sheet")) add_tab(sheet, relations);
    }
    context_.awaits_calculation = is_true(attribute_named(child_named(book->top(), "calcPr"), "fullCalcOnLoad"));
    if (const std::string part = part_of_type(relations, "styles"); !part.empty()) {
      const bool counts_from_1904 = is_true(attribute_named(child_named(book->top(), "workbookPr"), "date1904"));
      context_.formats = NumberFormats(package_.read(part)->top(), counts_from_1904);
    }
    if (const std::string part = part_of_type(relations, "sharedStrings"); !part.empty()) {
      const std::unique_ptr<XmlPart> strings = package_.read(part);
      for (const pugi::xml_node item : strings->top()) {
        if (is_named(item, "si")) context_.strings.push_back(string_of(item));
      }
    }
  }

  const std::vector<Tab>& tabs() const override { return tabs_; }

  Sheet read(int tab) override {
    return read_worksheet(package_.read(parts_[tab])->top(), fmt::format("{}[{}]", file_, tabs_[tab].name), context_);
  }

  bool is_blank(int tab) override {
    constexpr std::uint64_t kLargestBlank = 1U << 16U;
    return package_.size_of(parts_[tab]) <= kLargestBlank && read(tab).rows.empty();
  }

 private:
  std::string main_part() {
    std::string part = part_of_type(relations_of(package_, ""), "officeDocument");
    if (part.empty() && package_.has("content.xml"))
      fail(ErrorKind::unsupported, "{}: this is an OpenDocument file (.ods); save it as .xlsx or as CSV", file_);
    if (part.empty()) fail(ErrorKind::format, "{}: this is a zip archive, but no workbook; unpack it", file_);
    if (std::filesystem::path(part).extension() == ".bin")
      fail(ErrorKind::unsupported, "{}: this is a binary workbook (.xlsb); save it as .xlsx or as CSV", file_);
    return part;
  }

  void add_tab(pugi::xml_node sheet, const Relations& relations) {
    const std::string_view name = attribute_named(sheet, "name");
    const auto relation = relations.find(attribute_named(sheet, "id"));
    if (!is_utf8(name)) package_.refuse_as_damaged("the name of a sheet is not UTF-8");
    if (relation == relations.end()) package_.refuse_as_damaged("it lacks the sheet " + in_quotes(name));
    if (relation->second.type != "worksheet") return;
    if (count(tabs_) == kMostSheets)
      fail(ErrorKind::format, "{}: the workbook has more sheets than the limit of {}", file_, kMostSheets);
    const std::string_view state = attribute_named(sheet, "state");
    package_.charge(relation->second.part.size());
    tabs_.push_back({printable(name), !state.empty() && state != "visible"});
    parts_.push_back(relation->second.part);
  }

  const std::string& file_;
  Package package_;
  SheetContext context_{package_};
  std::vector<Tab> tabs_;
  std::vector<std::string> parts_;  // by tab
};

}  // namespace

std::unique_ptr<Workbook> open_xlsx(std::string_view bytes, const std::string& file) {
  return std::make_unique<XlsxWorkbook>(bytes, file);
}

}  // namespace covtour::core
